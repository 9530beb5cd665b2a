// A further bean for an interface changes no class that has a binder, and must be noticed even so.
import { symlinkSync } from "node:fs";
import test from "ava";
import esbuild from "esbuild";
import { createProject, tsconfig } from "../compiler/project.js";
import { consoleTypes, emit, generate, printed, runWithBinders, typeErrors } from "./programs.js";

const head = `import { Bean, Container, Inject, SuppressWarnings } from "beanwire";
  import type { Plugin } from "./plugins.js";`;

const sources = {
  ...consoleTypes,
  "plugins.ts": `import { Bean } from "beanwire";
    export interface Plugin { name: string; run(): void }
    @Bean() export class Zip implements Plugin { name = "zip"; run() {} }`,
  // None of these is a further bean: they were there when the binders were generated.
  "others.ts": `${head}
    const Replace = (type: any, _?: unknown): any => class Wrapper extends type {};
    const Service = (type: any, context?: any): void => Bean()(type, context);
    @Bean() export class Alike { name = ""; run() {} }
    @Bean() @SuppressWarnings("not-exported") class Local { name = ""; run() {} }
    @Bean() @Replace export class Replaced { name = ""; run() {} }
    @Service export class Wrapped { name = ""; run() {} }
    @Bean() @SuppressWarnings("unregistered-bean") export default class { name = ""; run() {} }
    export class ByHand { name = ""; run() {} } Bean()(ByHand);
    @Bean() export class Idle { name = ""; }
    export class Plain implements Plugin { name = ""; run() {} }
    export const inUse: unknown[] = [Alike, Local, Plain];`,
  "later.ts": "export {};",
  "host.ts": `${head} export class Host { @Inject({ all: true }) plugins!: Plugin[]; }`,
  "main.ts": `import "./beanwire.generated.js"; import "./later.js"; import { Host } from "./host.js"; ${head}
    console.log(new Container().resolve(Host).plugins.length);`,
};

const warning = (name) => [
  `The binders are out of date if ${name} implements Plugin: they do not know that bean.`,
  `Run beanwire generate. If it is not the project's, first write @SuppressWarnings("outdated-binder") on Host.`,
  "1",
];

async function generated(t, more = {}) {
  const project = createProject(t, { ...sources, ...more });
  t.deepEqual(await runWithBinders(t, project), ["1"]);
  return project;
}

function after(project, name, text) {
  project.write(name, text);
  emit(project);
  return printed(project);
}

for (const experimentalDecorators of [true, false]) {
  const mode = experimentalDecorators ? "legacy" : "standard";

  test(`the runtime notices each kind of further bean (${mode})`, async (t) => {
    const project = await generated(t, { "tsconfig.json": tsconfig({ experimentalDecorators }) });
    t.deepEqual(typeErrors(project), []);
    const edited = (from, to) =>
      after(project, "others.ts", sources["others.ts"].replace(from, to));
    t.deepEqual(await edited("export class Plain", "@Bean() export class Plain"), warning("Plain"));
    t.deepEqual(await edited("Idle {", "Idle implements Plugin { run() {}"), warning("Idle"));
    project.write("others.ts", sources["others.ts"]);

    const added = (text) => after(project, "later.ts", `${head} @Bean() export class ${text}`);
    t.deepEqual(await added("Clock { now() {} }"), ["1"]);
    t.deepEqual(await added('FakePlugin implements Plugin { name = ""; run() {} }'), ["1"]);
    t.deepEqual(
      await added('Tar implements Plugin { name = ""; run = () => {}; }'),
      warning("Tar"),
    );
    t.deepEqual(await runWithBinders(t, project), ["2"]);
  });
}

const outsider = `import { Bean } from "beanwire"; @Bean() class Job { name = ""; run() {} }`;

test("@SuppressWarnings silences it for a bean that is not the project's", async (t) => {
  const host = sources["host.ts"].replace("export", '@SuppressWarnings("outdated-binder") export');
  const project = await generated(t, { "host.ts": host });
  t.deepEqual(await after(project, "later.ts", outsider), ["1"]);
});

test("a library says nothing of its user's beans", async (t) => {
  const manifest = { type: "module", peerDependencies: { beanwire: "*" } };
  const project = await generated(t, { "package.json": JSON.stringify(manifest) });
  t.deepEqual(await after(project, "later.ts", outsider), ["1"]);
});

test("a built library's inner beans are no further ones", async (t) => {
  const manifest = {
    name: "acme",
    type: "module",
    main: "built/index.js",
    peerDependencies: { beanwire: "*" },
  };
  const project = createProject(t, {
    ...sources,
    "tsconfig.json": tsconfig({}, { include: ["*.ts"] }),
    "later.ts": 'import "acme";',
    "acme/package.json": JSON.stringify(manifest),
    "acme/tsconfig.json": tsconfig({ declaration: true, outDir: "built" }),
    "acme/index.ts": outsider,
  });
  symlinkSync(project.path("acme"), project.path("node_modules/acme"), "junction");
  emit(project, "acme/tsconfig.json");
  t.deepEqual(await runWithBinders(t, project), ["1"]);
});

for (const minify of [true, false]) {
  test(`a ${minify ? "minified" : "plain"} bundle with current binders gives no warning`, async (t) => {
    const namesake = `${head} @Bean() @SuppressWarnings("unregistered-bean") export class Alike { name = ""; run() {} }`;
    const project = createProject(t, { ...sources, "later.ts": namesake });
    t.deepEqual(await generate(project), []);
    const [entryPoints, outfile] = [[project.path("main.ts")], project.path("bundle.js")];
    await esbuild.build({
      entryPoints,
      outfile,
      minify,
      bundle: true,
      format: "esm",
      target: "es2022",
    });
    t.deepEqual(await printed(project, "bundle.js"), ["1"]);
  });
}

test("a bean with a binder of another project's is no further one", async (t) => {
  const bound = `${outsider} import { attachBinder } from "beanwire/binder"; attachBinder(Job, { format: 1 });`;
  const project = await generated(t);
  t.deepEqual(await after(project, "later.ts", outsider), warning("Job"));
  t.deepEqual(await after(project, "later.ts", bound), ["1"]);
});
