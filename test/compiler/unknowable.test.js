import test from "ava";
import { compile } from "beanwire/compiler";
import { createProject, tsconfig } from "./project.js";

const needs = `
  import { Container, Inject, token, type Token, type TypedToken } from "beanwire";
  import { loadBeans } from "beanwire/config";
  export const URL = token<string>("URL");
  export abstract class Mailer {}
  export class Host {
    @Inject("name") name: unknown;
    @Inject(URL) url: unknown;
    @Inject(Mailer) mailer: unknown;
  }`;

const everything = ['"name"', "URL", "Mailer"];

const missing = test.macro(async (t, code, expected, options) => {
  const project = createProject(t, {
    "app.ts": `${needs}\n${code}`,
    "library.d.ts": 'export const app: import("beanwire").Container;',
    "tsconfig.json": tsconfig(options),
  });
  const { diagnostics } = await compile({ project: project.folder });
  t.deepEqual(
    diagnostics.map(({ message }) => /provides (.*),/.exec(message)?.[1]),
    expected,
  );
});

test.serial(
  "a container that stays in sight hides nothing",
  missing,
  "function setUp(c: Container) { c.resolve(Host); } setUp(new Container());",
  everything,
);

test.serial(
  "a computed string may be any string token",
  missing,
  "declare const id: string; new Container().register(id, { useValue: 1 });",
  ["URL", "Mailer"],
);

test.serial(
  "a computed typed token may be any symbol",
  missing,
  "export const add = (id: TypedToken<1>) => new Container().register(id, { useValue: 1 });",
  ['"name"', "Mailer"],
);

test.serial(
  "a token of any kind may be every token",
  missing,
  "declare const id: Token; new Container().register(id, { useValue: 1 });",
  [],
);

test.serial(
  "a wiring file may provide any string, and the tokens that it is given",
  missing,
  'loadBeans(new Container(), "", { classes: {}, tokens: { url: URL } });',
  ["Mailer"],
);

test.serial(
  "code that is handed the container and cannot be read may register anything",
  missing,
  "declare function install(options: object): void; const container = new Container(); install({ container });",
  [],
);

test.serial(
  "a container that a library makes may hold anything",
  missing,
  "declare function makeApp(): Promise<Container>; (await makeApp()).resolve(Host);",
  [],
);

test.serial(
  "a container that a library exports may hold anything",
  missing,
  'import { app } from "./library.js";',
  [],
);

test.serial(
  "a parent container may hold anything",
  missing,
  "declare const parent: never; new Container({ parent });",
  [],
);

test.serial("a library leaves its tokens to the program that uses it", missing, "", [], {
  declaration: true,
});

test.serial("scopes that different containers give are not set against each other", async (t) => {
  const project = createProject(t, {
    "app.ts": `
      import { Container, Inject } from "beanwire";
      export class Session {}
      export class Cache { @Inject(Session) session!: Session; }
      export const web = () => new Container().register(Session, { scope: "scoped" });
      export const job = () => new Container().register(Cache, { scope: "singleton" });`,
  });
  t.deepEqual((await compile({ project: project.folder })).diagnostics, []);
});
