// @long: it builds a project for each target and module format.
// The plugin beside tsc, as with ts-loader and Rollup's TypeScript plugin, for any target.
import { join } from "node:path";
import test from "ava";
import * as beanwire from "beanwire/plugin";
import { rollup } from "rollup";
import ts from "typescript";
import { printed } from "../../binder/programs.js";
import { createProject, tsconfig } from "../project.js";

/** Builds main.ts into out/, a file for each module, and answers with the plugin's warnings. */
async function build(project, { isFirst = true, plugin = true } = {}) {
  const given = JSON.parse(project.read("tsconfig.json")).compilerOptions;
  const { options } = ts.convertCompilerOptionsFromJson(given, project.folder);
  const compiled = (code, fileName, module) =>
    ts.transpileModule(code, { fileName, compilerOptions: { ...options, module } }).outputText;
  const typescript = {
    name: "typescript",
    resolveId: (id, from) => from && join(from, "..", id.replace(/\.js$/, ".ts")),
    transform(code, id) {
      const path = id.replace(project.folder, "out").replace(/ts$/, "js");
      if (isFirst) project.write(path, compiled(code, id, options.module));
      return compiled(code, id, ts.ModuleKind.ESNext);
    },
  };
  const own = plugin ? [beanwire.rollup({ project: project.folder })] : [];
  const warnings = [];
  const bundle = await rollup({
    input: project.path("main.ts"),
    external: /^beanwire/,
    treeshake: false,
    plugins: isFirst ? [...own, typescript] : [typescript, ...own],
    onwarn: ({ plugin, message }) => plugin && warnings.push(message),
  });
  if (!isFirst) await bundle.write({ dir: project.path("out") });
  return warnings;
}

const app = {
  "clock.ts": "export class Clock {}",
  "nameless.ts": `import { Bean } from "beanwire"; import type { Clock } from "./clock.js";
    @Bean() export default class { constructor(readonly clock: Clock) {} }`,
  "main.ts": `"use strict";
    import { Bean, Container, Inject } from "beanwire";
    import { Clock } from "./clock.js";
    import Nameless from "./nameless.js";
    class Plain { @Inject() clock!: Clock; }
    @Bean() class App { static count = 0; @Inject() clock!: Clock; }
    function local() { @Bean() class App { @Inject() clock!: Plain; } return App; }
    const container = new Container();
    for (const type of [Plain, App, local(), Nameless]) {
      console.log(container.resolve<any>(type).clock.constructor.name);
    }
    console.log(Plain.name, App.name);
    export * from "./clock.js";`,
};

for (const experimentalDecorators of [true, false]) {
  for (const [target, module, isFirst] of [
    ["ES2017", "ESNext", true],
    ["ES2017", "ESNext", false],
    ["ES2021", "CommonJS", true],
    ["ES2022", "CommonJS", true],
    ["ES2022", "ESNext", false],
  ]) {
    const mode = experimentalDecorators ? "legacy" : "standard";
    test.serial(
      `${isFirst ? "before" : "after"} tsc, for ${target} and ${module} (${mode})`,
      async (t) => {
        const project = createProject(t, {
          ...app,
          "package.json": module === "CommonJS" ? "{}" : '{ "type": "module" }',
          "tsconfig.json": tsconfig({ target, module, experimentalDecorators }),
        });
        t.deepEqual(await build(project, { isFirst }), []);
        t.deepEqual(await printed(project), ["Clock", "Clock", "Plain", "Clock", "Plain App"]);
        t.is(project.read("out/main.js").includes("static {"), target === "ES2022");
      },
    );
  }
}

const modules = { module: "ESNext", experimentalDecorators: true };

test.serial("a class that cannot be bound gets a warning", async (t) => {
  const bean = (name) => `import { Bean } from "beanwire"; @Bean() export class ${name} {}`;
  const project = createProject(t, {
    "tsconfig.json": tsconfig({ ...modules, target: "ES5" }, { files: ["inside.ts"] }),
    "inside.ts": bean("Inside"),
    "main.ts": `${bean("Outside")} export * from "./inside.js";`,
  });
  const warnings = (await build(project, { isFirst: false })).join("\n");
  t.regex(warnings, /main\.ts:1:\d+ warning not-bound: Outside .* tsconfig does not reach/);
  t.regex(warnings, /inside\.ts:1:\d+ warning not-bound: Inside .* an earlier plugin/);
});

const ordered = {
  "tsconfig.json": tsconfig(modules),
  "base.ts": `import { Bean } from "beanwire"; import type { Heir } from "./heir.js";
    console.log("base");
    @Bean() export class Base { constructor(readonly heir: Heir) {} }`,
  "heir.ts": `import { Base } from "./base.js";
    console.log("heir");
    export class Heir { static base = Base; }`,
  "setup.ts": 'console.log("setup");',
};

test.serial("a class that is named only as a type is not loaded out of its turn", async (t) => {
  const main = 'import { Base } from "./base.js"; import "./setup.js"; import "./heir.js";';
  const project = createProject(t, { ...ordered, "main.ts": `${main} new Base(null!);` });
  await build(project, { plugin: false });
  t.deepEqual(await printed(project), ["base", "setup", "heir"]);
  project.write(
    "main.ts",
    `${main} import { Container } from "beanwire";
      console.log(new Container().resolve(Base).heir.constructor.name);`,
  );
  t.deepEqual(await build(project), []);
  t.deepEqual(await printed(project), ["base", "setup", "heir", "Heir"]);
});

test.serial("an import that would crash on a cycle is left out, with a warning", async (t) => {
  const main = 'import { Base } from "./base.js"; new Base(null!);';
  const project = createProject(t, { ...ordered, "main.ts": main });
  t.regex((await build(project)).join(), /module-order: A binder here needs Heir/);
  t.deepEqual(await printed(project), ["base"]);
});
