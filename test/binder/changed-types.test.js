// @long: it type-checks each project several times.
// A declared type leaves no trace at run time, so tsc has to notice that one has changed.
import test from "ava";
import { compile } from "beanwire/compiler";
import { createProject, tsconfig } from "../compiler/project.js";
import { emit, generate, printed, runWithBinders, typeErrors } from "./programs.js";

const strictest = { noUnusedLocals: true, verbatimModuleSyntax: true };

// Each pair has one shape, so that only their identity tells them apart.
const types = `import { Bean, defineValue } from "beanwire";
  @Bean() export class Before {}
  @Bean() export class After {}
  export interface BeforePort { open(): void }
  export interface AfterPort { open(): void }
  @Bean() export class One implements BeforePort { open() {} }
  @Bean() export class Two implements AfterPort { open() {} }
  export interface Repo<T> { find(): T | undefined }
  @Bean() export class Befores implements Repo<Before> { find() { return undefined; } }
  @Bean() export class Afters implements Repo<After> { find() { return undefined; } }
  export const Described = defineValue<any>("Described", { unmatched: "assign" });`;

const members = {
  field: "@Inject() part!: Before;",
  private: "@Inject() private readonly part!: Before; get() { return this.part; }",
  lazy: "@Inject({ lazy: true }) part!: Before;",
  optional: "@Inject({ optional: true }) part?: Before;",
  all: "@Inject({ all: true }) parts!: Before[];",
  interface: "@Inject() part!: BeforePort;",
  "all-of-interface": "@Inject({ all: true }) parts!: readonly BeforePort[];",
  generic: "@Inject() part!: Repo<Before>;",
  setter: "@Inject({ optional: true }) set part(_: Before) {}",
  method: "@Inject() setUp(_: Before, _count = 1, _options: object = {}) {}",
  overloaded: "take(): void; take(_: Before): void; @Inject() take(_?: Before) {}",
  "earlier-overload": "take(_: Before): void; take(): void; @Inject() take(_?: Before) {}",
  "overloaded-constructor": "constructor(_: Before); constructor(); constructor(_?: Before) {}",
  constructor: "constructor(_: Before, _options: object = {}) {}",
  symbol: "@Inject() private [key]!: Before; get() { return this[key]; }",
  "local-symbol": "@Inject() [local]!: Before;",
  described: "@Described({}) part!: Before;",
  setting: '@Value("port") port!: /* Before */ number;',
  "setting-list": '@Value("ports") ports!: /* Before */ number[];',
};

const onlyIn = {
  standard: {
    "hash-field": "@Inject() #part!: Before; get() { return this.#part; }",
    "hash-accessor": "@Inject() accessor #part!: BeforePort; get() { return this.#part; }",
    "hash-method": "@Inject() #take(_: One, _other: Before) {} get() { return this.#take; }",
  },
  legacy: { parameter: "constructor(@Inject({ optional: true }) _?: Before) {}" },
};

const imports = `// @ts-ignore
  import { Bean, Inject, Value } from "beanwire";
  // @ts-ignore
  import { Described } from "./types.js";
  // @ts-ignore
  import type * as types from "./types.js";
  export const key = Symbol();
  const local = Symbol(); void local;`;

function sourceOf(text) {
  const qualified = text.replace(/\b((Before|After)(Port)?|Repo|One)\b(?! \*)/g, "types.$1");
  return `${imports}\n${qualified}`;
}

for (const mode of ["standard", "legacy"]) {
  test(`tsc notices a changed type on every kind of member (${mode})`, async (t) => {
    const sources = {
      ...Object.fromEntries(
        Object.entries({ ...members, ...onlyIn[mode] }).map(([name, member]) => [
          name,
          `@Bean() export class Host { ${member} }`,
        ]),
      ),
      "private-constructor": `export class Host {
        @Value("a") a = 1; private constructor(readonly part: Before) {} }`,
      "private-parameter": `export class Host {
        @Value("a") a = 1; private constructor(_: Before) {} }`,
      "plain-base": `class Base { constructor(_: Before) {} }
        @Bean() export class Host extends Base {}`,
      "generic-host": "@Bean() export class Host<T> { held?: T; @Inject() part!: Before; }",
      inherited: `export abstract class Base<T> { @Inject() part!: Repo<T>; }
        export class Host extends Base<Before> {}`,
    };
    const project = createProject(t, {
      "tsconfig.json": tsconfig({ experimentalDecorators: mode === "legacy" }),
      "types.ts": types,
    });
    const writeAll = (edit) =>
      Object.entries(sources).forEach(([name, text]) =>
        project.write(`${name}.ts`, sourceOf(edit(text))),
      );
    writeAll((text) => text);
    t.deepEqual(await generate(project), []);
    t.deepEqual(typeErrors(project, strictest), []);

    writeAll((text) => text.replace("/* Before */ number", "string").replaceAll("Before", "After"));
    const noticed = typeErrors(project)
      .filter((error) => error.includes("The binder is out of date"))
      .map((error) => error.split(".")[0]);
    t.deepEqual([...new Set(noticed)].sort(), Object.keys(sources).sort());

    t.deepEqual(await generate(project), []);
    t.deepEqual(typeErrors(project, strictest), []);
  });
}

test("types that cannot be written out again still give binders that compile", async (t) => {
  const project = createProject(t, {
    "host.ts": `import { Bean, Inject, Value } from "beanwire";
      interface Hidden { open(): void }
      export class Box<T> { held?: T }
      type Boxed = Box<{ a: 1 }>;
      export type Boxes = Box<string>[];
      export enum Level { Low, High }
      export const Anonymous = class {};
      @Bean() export class Opener implements Hidden { open() {} }
      export class Base<T> { @Inject() box!: Box<T>; @Inject() other!: Box<string>; }
      export class Narrower extends Base<number> { declare other: Box<"a">; }
      @Bean() export class Host<T extends object> {
        @Inject() private hidden!: Hidden;
        @Inject({ all: true }) protected each!: Hidden[];
        @Inject() boxed!: Boxed;
        @Inject({ all: true }) boxes!: Boxes;
        @Inject() anonymous!: InstanceType<typeof Anonymous>;
        @Inject() #open!: Box<T>;
        @Value("a") level!: Level;
        @Value("a") readonly fixed = 8080;
        @Value("a") side?: "left" | "right" | null;
        @Value("a") anything: any;
        @Value("a") map!: Map<string, unknown>;
        @Inject() get wide(): Opener | string { return ""; }
        set wide(_: Opener) {}
        constructor(readonly own: Box<T>) { void [this.hidden, this.#open]; }
      }
      export class Namesake { @Inject() #open!: Opener; get() { return this.#open; } }`,
  });
  await generate(project);
  t.regex(project.read("host.binder.ts"), /checkTypes</);
  t.deepEqual(typeErrors(project, { ...strictest, declaration: true }), []);
});

test("a type that tsc cannot be made to check is warned of, until the advice is followed", async (t) => {
  const source = (host) =>
    `import { Bean, Inject } from "beanwire"; @Bean() export class Part {} ${host}`;
  const ports = `interface In { open(): void } interface Out { open(): void }
    @Bean() export class A implements In { open() {} } @Bean() export class B implements Out { open() {} }`;
  const cases = {
    "export the symbol": [
      "const key = Symbol(); export class Host { @Inject() private [key]!: Part; }",
      ["const key", "export const key"],
    ],
    "declare the parameter in an overload": [
      "export class Host { take(): void; @Inject() take(_?: Part) {} }",
      ["take()", "take(_?: Part)"],
    ],
    "give the getter the setter's type": [
      "export class Host { get part(): object { return {}; } @Inject() set part(_: Part) {} }",
      ["object", "Part"],
    ],
    "export the interface": [
      `${ports} export class Host { @Inject() port!: In; }`,
      ["interface In", "export interface In"],
    ],
  };
  const project = createProject(t);
  const fixes = async (textOf) => {
    Object.values(cases).forEach((one, at) => project.write(`${at}.ts`, source(textOf(...one))));
    const { diagnostics } = await compile({ project: project.folder });
    return diagnostics.map(({ code, fix }) => [
      code,
      Object.keys(cases).find((one) => fix.includes(one)),
    ]);
  };
  t.deepEqual(
    await fixes((text) => text),
    Object.keys(cases).map((one) => ["unchecked-type", one]),
  );
  t.deepEqual(await fixes((text, edit) => text.replace(...edit)), []);
  t.deepEqual(
    await fixes((text) =>
      text.replace("@Inject()", `@Inject(${text.includes("port!") ? "A" : "Part"})`),
    ),
    [],
  );
});

const main = `import "./beanwire.generated.js"; import { Container } from "beanwire";
  import { Host } from "./beans.js";
  const container = new Container();
  for (const round of [1, 2]) {
    try { console.log(JSON.stringify(container.resolve(Host))); } catch ({ code }) { console.log(code); }
  }`;

async function afterChange(t, source, from, to) {
  const project = createProject(t, { "beans.ts": source, "main.ts": main });
  await runWithBinders(t, project);
  project.write("beans.ts", source.replace(from, to));
  emit(project);
  return printed(project);
}

test("the runtime notices that an interface's bean is no longer one", async (t) => {
  const source = `import { Bean, Inject } from "beanwire";
    export interface Mailer {}
    @Bean() export class Smtp implements Mailer {} export class Queue implements Mailer {}
    export class Host { @Inject() mailer!: Mailer; }`;
  const lines = await afterChange(t, source, /(@Bean\(\)) (.*\{\}) export/, "$2 $1 export");
  t.is(lines[0], "The binder of Host is out of date: Smtp is no longer a @Bean.");
  t.deepEqual(lines.slice(-2), ["UNKNOWN_TYPE", "UNKNOWN_TYPE"]);
});

test("the runtime notices that nested keys have changed their order", async (t) => {
  const source = `import { defineValue } from "beanwire";
    export class Query { sort: object[] = []; }
    const InjectQuery = defineValue("InjectQuery", { type: Query });
    export class Host { @InjectQuery({ sort: [{ a: 1, b: 2 }] }) query!: Query; }`;
  const lines = await afterChange(t, source, "a: 1, b: 2", "b: 2, a: 1");
  t.regex(lines.join("\n"), /The binder of Host is out of date/);
  t.deepEqual(
    lines.filter((line) => line.startsWith("{")),
    Array(2).fill('{"query":{"sort":[{"b":2,"a":1}]}}'),
  );
});
