// @long: each case runs a compiler, before and after it is mended.
// What generating binders and the bundler plugin say. Each program is built and run once mended.
import { writeFileSync } from "node:fs";
import test from "ava";
import { compile } from "beanwire/compiler";
import * as beanwire from "beanwire/plugin";
import esbuild from "esbuild";
import { rollup } from "rollup";
import ts from "typescript";
import { createProject, tsconfig } from "../../compiler/project.js";
import { attempt } from "../../support/command.js";

const INDEX = 'import "./beanwire.generated.js";';
const IMPORTS = 'import { Bean, Container, Inject } from "beanwire";';
const CLOCK = `${IMPORTS} @Bean() export class Clock { name = "a" }`;
const PRINT = "console.log(new Container().resolve(Host).clock.name);";
const HOST = `${IMPORTS} import { Clock } from "./clock.js"; export class Host { @Inject() clock!: Clock }`;
const program = {
  "clock.ts": CLOCK,
  "host.ts": HOST,
  "main.ts": `${IMPORTS} import { Host } from "./host.js"; ${PRINT}`,
};

/** Bundles and runs the entry. Gives all that the build and the program say. */
async function output(project, { plugin, entry = "main.ts" } = {}) {
  try {
    const { warnings } = await esbuild.build({
      absWorkingDir: project.folder,
      entryPoints: [entry],
      outfile: "out/main.js",
      bundle: true,
      packages: "external",
      format: "esm",
      target: "es2022",
      logLevel: "silent",
      plugins: plugin ? [beanwire.esbuild(plugin)] : [],
    });
    const { stdout, stderr } = await attempt(project.folder, [process.execPath, "out/main.js"]);
    return [...warnings.map(({ text }) => text), stdout, stderr].join("").trim();
  } catch (error) {
    return error.message;
  }
}

const textOf = ({ diagnostics }) =>
  diagnostics.map(({ message, fix }) => `${message} ${fix}`).join("\n");

/** Writes the binders, and gives the findings. It spares the time that a command takes to start. */
async function generate(project) {
  const result = await compile({ project: project.folder });
  for (const { path, text } of result.files) writeFileSync(path, text);
  return textOf(result);
}

async function generateByCommand(project, path) {
  return textOf(JSON.parse((await project.run(["generate", "--json", "-p", path])).stdout));
}

function includes(t, text, part) {
  t.true(text.includes(part), `"${part}" is not in:\n${text}`);
}

test.serial("a declared type with no binder: generate one, or build with the plugin", async (t) => {
  const project = createProject(t, program);
  includes(t, await output(project), "or generate a binder (beanwire generate, beanwire/plugin)");
  includes(
    t,
    await generate(project),
    'Run beanwire generate and import "./beanwire.generated.js" first, build with beanwire/plugin',
  );
  t.is(await output(project, { plugin: {} }), "a");
  project.write("main.ts", INDEX + program["main.ts"]);
  t.is(await generate(project), "");
  t.is(await output(project), "a");
});

test.serial("a binder that is out of date: generate again", async (t) => {
  const project = createProject(t, { ...program, "main.ts": INDEX + program["main.ts"] });
  await generate(project);
  project.write("host.ts", HOST.replace("clock!: Clock", "clock!: Clock; @Inject() other!: Clock"));
  includes(
    t,
    await output(project),
    "Run beanwire generate. Until then, reflection takes its place.",
  );
  await generate(project);
  t.is(await output(project), "a");
});

test.serial("a class that is not exported: build with the plugin", async (t) => {
  const project = createProject(t, {
    "clock.ts": CLOCK,
    "main.ts": HOST.replace("export class", "class") + PRINT,
  });
  includes(t, await generate(project), "or build with beanwire/plugin.");
  t.is(await output(project, { plugin: {} }), "a");
});

test.serial("an index that changes the order: import it below the other imports", async (t) => {
  const imports = 'import "./setup.js"; import "./clock.js";';
  const project = createProject(t, {
    "setup.ts": 'console.log("setup");',
    "clock.ts": `${CLOCK} console.log("clock");`,
    "main.ts": INDEX + imports,
    "worker.ts": `${INDEX} import "./clock.js";`,
  });
  includes(t, await generate(project), "Import the index in main.ts, below its other imports.");
  project.write("main.ts", imports + INDEX);
  t.is(await generate(project), "");
  t.is(await output(project), "setup\nclock");
});

test.serial(
  "an index that runs another program: move the class to a module of its own",
  async (t) => {
    const start = 'new Container().resolve(Clock); console.log("main");';
    const project = createProject(t, {
      "main.ts": INDEX + CLOCK + start,
      "worker.ts": `${INDEX} console.log("worker");`,
    });
    includes(t, await generate(project), "Move that class to a module of its own.");
    project.write("clock.ts", CLOCK);
    project.write("main.ts", `${INDEX} ${IMPORTS} import { Clock } from "./clock.js"; ${start}`);
    t.is(await generate(project), "");
    t.is(await output(project, { entry: "worker.ts" }), "worker");
  },
);

test.serial("a class that the plugin cannot import: import it in the entry", async (t) => {
  const project = createProject(t, {
    ...program,
    "host.ts": HOST.replace("import { Clock }", "import type { Clock }"),
    "clock.ts": `${CLOCK} import { Host } from "./host.js"; export const hosts = [Host];`,
  });
  includes(
    t,
    await output(project, { plugin: {} }),
    "Import clock.ts in the entry, before anything is injected.",
  );
  project.write("main.ts", `${program["main.ts"]} import "./clock.js";`);
  t.is(await output(project, { plugin: {} }), "a");
});

test.serial("two projects that generate one file: a folder for each, or the plugin", async (t) => {
  const project = createProject(t, {
    "shared/host.ts": `${IMPORTS} export interface Named { name: string } export class Host { @Inject() clock!: Named }`,
  });
  const names = ["api", "demo"];
  for (const name of names) {
    project.write(`tsconfig.${name}.json`, tsconfig({}, { include: [name, "shared"] }));
    project.write(
      `${name}/clock.ts`,
      `${IMPORTS} import type { Named } from "../shared/host.js"; @Bean() export class Clock implements Named { name = "${name}" }`,
    );
    project.write(
      `${name}/main.ts`,
      `${IMPORTS} import { Host } from "../shared/host.js"; import "./clock.js"; ${PRINT}`,
    );
  }
  await generateByCommand(project, "tsconfig.api.json");
  includes(
    t,
    await generateByCommand(project, "tsconfig.demo.json"),
    "Give each project a folder of its own for its tsconfig and its index, or build with beanwire/plugin.",
  );
  t.is(
    await output(project, { plugin: { project: "tsconfig.demo.json" }, entry: "demo/main.ts" }),
    "demo",
  );

  for (const name of names) {
    project.remove(`tsconfig.${name}.json`);
    project.write(`${name}/tsconfig.json`, tsconfig({}, { include: [".", "../shared"] }));
    project.write(`${name}/main.ts`, INDEX + project.read(`${name}/main.ts`));
  }
  for (const name of names) t.is(await generateByCommand(project, name), "");
  for (const name of names) t.is(await output(project, { entry: `${name}/main.ts` }), name);
});

for (const [files, wrong, says, right, mended = {}] of [
  [
    {},
    { tsconfig: "tsconfig.json" },
    'Its options are written as { project: "tsconfig.json", html: ["index.html"] }.',
    { project: "tsconfig.json", html: ["index.html"] },
    { "index.html": "" },
  ],
  [
    { "tsconfig.app.json": tsconfig() },
    { project: "app" },
    "Name the project's tsconfig in the plugin's options",
    { project: "tsconfig.app.json" },
  ],
  [
    { "tsconfig.json": tsconfig({}, { include: ["src"] }) },
    {},
    'Correct its "include" or "files".',
    {},
    { "tsconfig.json": tsconfig() },
  ],
  [
    { "tsconfig.json": tsconfig({}, { include: ["clock.ts"] }) },
    {},
    "Add the file to the tsconfig's \"include\", or name another as the plugin's project.",
    {},
    { "tsconfig.json": tsconfig({}, { include: ["clock.ts", "host.ts"] }) },
  ],
]) {
  test.serial(says, async (t) => {
    const project = createProject(t, { ...program, ...files });
    includes(t, await output(project, { plugin: wrong }), says);
    for (const [name, text] of Object.entries(mended)) project.write(name, text);
    t.is(await output(project, { plugin: right }), "a");
  });
}

test.serial(
  "a class that an earlier plugin compiled away: go first, or keep classes",
  async (t) => {
    const project = createProject(t, {
      "main.ts": `${CLOCK} export class Host { @Inject() clock!: Clock } ${PRINT}`,
    });
    async function bundled(target, order) {
      const compilerOptions = { target, module: "ESNext", experimentalDecorators: true };
      project.write("tsconfig.json", tsconfig(compilerOptions));
      const typescript = {
        name: "typescript",
        transform: (code) => ts.transpileModule(code, { compilerOptions }).outputText,
      };
      const said = [];
      const bundle = await rollup({
        input: project.path("main.ts"),
        external: /^beanwire/,
        plugins: order(typescript, beanwire.rollup({ project: project.folder })),
        onwarn: ({ plugin, message }) => plugin && said.push(message),
      });
      await bundle.write({ file: project.path("out.js") });
      return said.join() + (await attempt(project.folder, [process.execPath, "out.js"])).stdout;
    }
    const [last, first] = [(...plugins) => plugins, (...plugins) => plugins.reverse()];
    includes(
      t,
      await bundled("ES5", last),
      "Put this plugin first, or have that one compile to ES modules of ES2015 or later.",
    );
    t.is(await bundled("ES5", first), "a\n");
    t.is(await bundled("ES2015", last), "a\n");
  },
);
