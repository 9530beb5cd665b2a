// A binder imports the user's classes, whose names may be those of its own variables and types.
// @long: it type-checks a project
import test from "ava";
import { createProject } from "../compiler/project.js";
import { consoleTypes, runWithBinders, typeErrors } from "./programs.js";

const NAMES = [
  "Type",
  "Link",
  "Context",
  "Same",
  "Values",
  "wiring",
  "host",
  "scope",
  "bean",
  "use0Link",
];

test("a generic class may have any name", async (t) => {
  const project = createProject(t, {
    ...consoleTypes,
    "classes.ts": `import { Bean, Inject, defineValue } from "beanwire";
      ${NAMES.map((name) => `@Bean() export class ${name}<T = string> { name = "${name}"; held?: T }`).join("\n")}
      const InjectType = defineValue("InjectType", { type: Type });
      export class User {
        @Inject() use0!: use0Link;
        ${NAMES.map((name, at) => `@Inject() of${at}!: ${name};`).join("\n")}
        @InjectType({ name: "made" }) made!: Type;
      }`,
    "main.ts": `import "./beanwire.generated.js";
      import { Container } from "beanwire";
      import { User } from "./classes.js";
      const container = new Container();
      container.resolve(User);
      console.log(Object.values(container.resolve(User)).map(({ name }) => name).join());`,
  });
  t.deepEqual(await runWithBinders(t, project), [["use0Link", ...NAMES, "made"].join()]);
  t.deepEqual(typeErrors(project), []);
});
