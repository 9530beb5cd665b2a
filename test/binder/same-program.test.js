// Adding binder files must leave a working program as it is.
import test from "ava";
import fc from "fast-check";
import { createProject, tsconfig } from "../compiler/project.js";
import { consoleTypes, emit, generate, printed, runWithBinders, typeErrors } from "./programs.js";

const INDEX = 'import "./beanwire.generated.js";';
const metadata = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** What main.ts prints, and what it prints once it imports the index first. */
async function beforeAndAfter(t, files) {
  const project = createProject(t, files);
  emit(project);
  const before = await printed(project);
  project.write("main.ts", `${INDEX}\n${files["main.ts"]}`);
  return [before, await runWithBinders(t, project)];
}

const defaults = {
  "guard.ts": `import { Bean, Inject } from "beanwire";
    export class Retry { times = 0; }
    const five = Object.assign(new Retry(), { times: 5 });
    @Bean({ scope: "transient" }) export class Guard {
      later = -1;
      constructor(readonly retry: Retry = five, readonly names: string[] = ["root"]) {}
      @Inject() setUp(retry: Retry = five) { this.later = retry.times; }
    }`,
  "main.ts": `import { Container } from "beanwire";
    import { Guard } from "./guard.js";
    const container = new Container();
    for (const { retry, names, later } of [1, 2].map(() => container.resolve(Guard))) {
      console.log([retry.times, names, later].join());
    }`,
};

for (const [mode, options, line] of [
  ["standard decorators", {}, "5,root,5"],
  ["legacy decorators", { experimentalDecorators: true }, "5,root,5"],
  ["metadata", metadata, "0,root,0"],
]) {
  test(`a parameter with a default gets what reflection gives it, with ${mode}`, async (t) => {
    const outputs = await beforeAndAfter(t, { ...defaults, "tsconfig.json": tsconfig(options) });
    t.deepEqual(outputs, Array(2).fill([line, line]));
  });
}

test("metadata for an `import type` does not set a fresh binder aside", async (t) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({ ...metadata, verbatimModuleSyntax: true }),
    "clock.ts": "export class Clock {}",
    "signup.ts": `import { Bean, Inject } from "beanwire";
      import type { Clock } from "./clock.js";
      @Bean() export class Signup { @Inject() other!: Clock; constructor(readonly clock: Clock) {} }`,
    "main.ts": `${INDEX} import { Container } from "beanwire"; import { Signup } from "./signup.js";
      const { clock, other } = new Container().resolve(Signup);
      console.log(clock.constructor.name, other.constructor.name);`,
  });
  t.deepEqual(await runWithBinders(t, project), ["Clock Clock"]);
});

test("a CommonJS project compiles and runs with binders", async (t) => {
  const project = createProject(t, {
    ...consoleTypes,
    "package.json": "{}",
    "tsconfig.json": tsconfig({ module: "CommonJS", target: "ES2019" }),
    "user.service.ts": `import { Bean, Inject } from "beanwire";
      export class Clock {}
      @Bean() export class Users { @Inject() clock!: Clock; }`,
    "main.ts": `import "./beanwire.generated"; import { Container } from "beanwire";
      import { Users } from "./user.service";
      console.log(new Container().resolve(Users).clock.constructor.name);`,
  });
  t.deepEqual(await runWithBinders(t, project), ["Clock"]);
  t.deepEqual(typeErrors(project), []);
  t.regex(project.read("user.service.binder.ts"), /from "\.\/user\.service";/);
  t.regex(project.read("beanwire.generated.ts"), /import "\.\/user\.service\.binder";/);
});

for (const [title, imports, ending] of [
  ["an alias", 'import "@/a.b";', ""],
  ["the index alone", 'import "./beanwire.generated";', ""],
  ["a style sheet beside an ending", 'import "./style"; import "./a.b.js";', ".js"],
]) {
  test(`the ending of imports is taken from ${title}`, async (t) => {
    const paths = { "@/*": ["./*"] };
    const project = createProject(t, {
      "tsconfig.json": tsconfig({ module: "ESNext", moduleResolution: "Bundler", paths }),
      "a.b.ts": 'import { Bean } from "beanwire"; @Bean() export class A {}',
      "main.ts": imports,
    });
    await generate(project);
    t.true(project.read("a.b.binder.ts").includes(`from "./a.b${ending}";`));
  });
}

test("a cycle is entered where the program enters it, after the program's set-up", async (t) => {
  const outputs = await beforeAndAfter(t, {
    "setup.ts": 'Object.assign(globalThis, { region: "north" });',
    "users.ts": `import { Bean, Inject } from "beanwire"; import { Accounts } from "./accounts.js";
      const { region } = globalThis;
      @Bean() export class Users { region = region; @Inject(Accounts) accounts!: Accounts; }`,
    "accounts.ts": `import { Bean, Inject } from "beanwire"; import { Users } from "./users.js";
      @Bean() export class Accounts { @Inject(() => Users) users!: Users; }`,
    "main.ts": `import "./setup.js"; import { Container } from "beanwire";
      import { Users } from "./users.js";
      console.log(new Container().resolve(Users).accounts.users.region);`,
  });
  t.deepEqual(outputs, [["north"], ["north"]]);
});

test("modules run in the same order with the index, whatever imports what [long]", async (t) => {
  const names = [..."abcdefg"];
  const imports = fc.shuffledSubarray(names, { maxLength: 3 });
  const module = fc.record({ imports, isBean: fc.boolean(), named: fc.constantFrom(...names) });
  const graph = fc.tuple(imports, fc.array(module, { minLength: 7, maxLength: 7 }));
  const importing = (list) => list.map((name) => `import "./${name}.js";`).join(" ");
  for (const [first, modules] of fc.sample(graph, { seed: 7, numRuns: 8 })) {
    const sources = modules.map(({ imports, isBean, named }, at) => [
      `${names[at]}.ts`,
      `import { Bean } from "beanwire"; import type { Other } from "./${named}.js";
        ${importing(imports)} console.log("${names[at]}");
        ${isBean ? "@Bean()" : ""} export class Part { constructor(other: Other) {} }
        export class Other {}`,
    ]);
    const main = importing([...first, ...names.toReversed()]);
    const [before, after] = await beforeAndAfter(t, {
      ...Object.fromEntries(sources),
      "main.ts": main,
    });
    t.deepEqual(after, before, JSON.stringify([first, modules]));
  }
});

test("a module that resolves while it loads has its binders by then", async (t) => {
  const project = createProject(t, {
    "signup.ts": `import { Bean, Inject } from "beanwire";
      export interface Mailer { name: string }
      @Bean() export class Signup { @Inject() mailer!: Mailer; }`,
    "smtp.ts": `import { Bean } from "beanwire"; import type { Mailer } from "./signup.js";
      @Bean() export class Smtp implements Mailer { name = "smtp"; }`,
    "start.ts": `import { Container } from "beanwire"; import { Signup } from "./signup.js";
      console.log(new Container().resolve(Signup).mailer.name);`,
    "main.ts": `${INDEX} import "./start.js"; import "./smtp.js";`,
  });
  t.deepEqual(await runWithBinders(t, project), ["smtp"]);
});

test("the index gives no program another's set-up, and warns where that changes the order", async (t) => {
  const project = createProject(t, {
    "setup.ts": 'console.log("setup");',
    "clock.ts": 'import { Bean } from "beanwire"; @Bean() export class Clock {}',
    "main.ts": `${INDEX} import "./setup.js"; import "./clock.js";`,
    "worker.ts": `${INDEX} import "./clock.js";`,
  });
  t.deepEqual(await generate(project), [
    "module-order: This import makes clock.ts run before setup.ts, which it would otherwise follow.",
  ]);
  t.notRegex(project.read("beanwire.generated.ts"), /setup/);
  project.write("main.ts", `import "./setup.js"; import "./clock.js"; ${INDEX}`);
  t.deepEqual(await generate(project), []);
});

test("an index that would start another program is warned about", async (t) => {
  const project = createProject(t, {
    "main.ts": `${INDEX} import { Bean, Container } from "beanwire";
      @Bean() export class App {}
      new Container().resolve(App);`,
    "worker.ts": INDEX,
  });
  t.deepEqual(await generate(project), [
    "module-order: This import also runs the program main.ts, which exports an annotated class.",
  ]);
});

test("so is one that would run a script, though not a module that only sets itself up", async (t) => {
  const exporting = (name, code) => `import { Bean, Container } from "beanwire";
    @Bean() export class ${name} {}
    ${code}`;
  const project = createProject(t, {
    "main.ts": INDEX,
    "log.ts": exporting(
      "Log",
      "const own = new Container(); export const log = () => own.resolve(Log);",
    ),
  });
  t.deepEqual(await generate(project), []);
  for (const script of [
    "new Container().resolve(Reset);",
    "async function main() { await new Container().register(Reset).start(); } void main();",
  ]) {
    project.write("reset.ts", exporting("Reset", script));
    t.deepEqual(await generate(project), [
      "module-order: This import also runs the program reset.ts, which exports an annotated class.",
    ]);
  }
});

for (const [mode, options] of [
  ["standard decorators", {}],
  ["metadata", metadata],
]) {
  test(`a setting of null reaches a member whose type allows it, with ${mode}`, async (t) => {
    const outputs = await beforeAndAfter(t, {
      "tsconfig.json": tsconfig(options),
      "http.ts": `import { Value } from "beanwire";
        export class Http {
          @Value("none", { default: null }) proxy!: string | null;
          @Value("none") hosts!: number[] | null;
          @Value("limit") limit!: number | null;
          timeout: unknown;
          @Value("none") setTimeout(value: number | null) { this.timeout = value; }
        }`,
      "main.ts": `import { Container } from "beanwire"; import { Http } from "./http.js";
        const container = new Container({ settings: { none: null, limit: 5 } });
        for (const round of [1, 2]) console.log(Object.values(container.resolve(Http)).map(String).join());`,
    });
    t.deepEqual(outputs, Array(2).fill(Array(2).fill("null,null,5,null")));
  });
}

test("a library's class is not imported for a constructor that is called by hand", async (t) => {
  const outputs = await beforeAndAfter(t, {
    "node_modules/db/package.json": '{ "name": "db" }',
    "node_modules/db/index.d.ts":
      "export class Pool { name: string } export function open(): Pool;",
    "node_modules/db/index.js": 'exports.open = () => ({ name: "pool" });',
    "users.ts": `import { Bean } from "beanwire"; import type { Pool } from "db";
      @Bean() export class Users { constructor(readonly pool: Pool) {} }`,
    "main.ts": `import { Container } from "beanwire"; import { open } from "db";
      import { Users } from "./users.js";
      const container = new Container().register(Users, { useFactory: () => new Users(open()) });
      console.log(container.resolve(Users).pool.name);`,
  });
  t.deepEqual(outputs, [["pool"], ["pool"]]);
});
