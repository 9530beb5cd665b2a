import test from "ava";
import ts from "typescript";
import { createProject } from "../compiler/project.js";

const app = `import { Bean, Container, Inject, defineValue, providerOf, ref, token } from "beanwire";
  const URL = token<string>("URL");
  abstract class Mailer {}
  class Job {}
  class Person { url = ""; }
  const InjectPerson = defineValue("InjectPerson", { type: Person });
  @Bean({ as: Mailer, args: [URL] }) class Smtp { constructor(url: string) {} }
  @Bean({ scope: "scoped" }) class Signup {
    @Inject(Mailer) mailer!: Mailer;
    @Inject(providerOf(Job)) newJob!: () => Job;
    @Inject('say "hi"') greeting!: string;
    @InjectPerson({ url: ref(URL) }) admin!: Person;
  }
  export const container = new Container()
    .register(URL, { useValue: "https://example.test" })
    .register('say "hi"', { useFactory: () => "hi" })
    .register(Smtp)
    .register(Signup);`;

const sorted = (items) =>
  items.map((item) => JSON.stringify(item, Object.keys(item).sort())).sort();

test.serial("graph --json gives the graph that the running container has", async (t) => {
  const compilerOptions = { target: "es2022", module: "esnext" };
  const compiled = ts.transpileModule(app, { compilerOptions }).outputText;
  const project = createProject(t, { "app.ts": app, "compiled.js": compiled });
  const { container } = await import(project.path("compiled.js"));
  const found = JSON.parse((await project.run(["graph", "--json"])).stdout);
  t.is(found.beans.length, 7);
  t.deepEqual(sorted(found.beans), sorted(container.graph().beans));
  t.deepEqual(sorted(found.edges), sorted(container.graph().edges));
});

test.serial("graph prints Mermaid, or DOT", async (t) => {
  const project = createProject(t, { "app.ts": app });
  t.regex((await project.run(["graph"])).stdout, /^flowchart LR\n[^]*-\.->\|"Signup\.newJob"\|/);
  t.regex(
    (await project.run(["graph", "--format", "dot"])).stdout,
    /^digraph beans {\n[^]*say \\"hi\\"/,
  );
});

test.serial(
  "docs lists the documented annotations and their uses, with text kept as text",
  async (t) => {
    const project = createProject(t, {
      "src/api.ts": `import { Deprecated, defineAnnotation } from "beanwire";
      /** Answers requests. */
      const Route = defineAnnotation<{ value: string; method?: string }>("Route", {
        target: ["method"], defaults: { method: "GET" }, documented: true,
      });
      const Unused = defineAnnotation("Unused", { documented: true, inherited: true });
      const Hidden = defineAnnotation("Hidden");
      class Api {
        /** Lists <b>all</b> | some. */
        @Route("/a|b") @Hidden() list() {}
        @Deprecated("Use \`list\`.") old() {}
      }`,
    });
    t.is(
      (await project.run(["docs"])).stdout,
      `# Annotations

## @Deprecated

Targets: class, field, setter, method, annotation. Retention: runtime.

| Element | Members | Description | File |
| --- | --- | --- | --- |
| \`Api.old\` | \`\` value: "Use \`list\`." \`\` |  | src/api.ts |

## @Route

Answers requests.

Targets: method. Retention: runtime.

| Element | Members | Description | File |
| --- | --- | --- | --- |
| \`Api.list\` | \`value: "/a\\|b"\`, \`method: "GET"\` | Lists \\<b\\>all\\</b\\> \\| some. | src/api.ts |

## @Unused

Targets: any. Retention: runtime. Inherited.

Not used.
`,
    );
  },
);
