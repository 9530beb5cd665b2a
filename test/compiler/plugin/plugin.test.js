import { cpSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import * as beanwire from "beanwire/plugin";
import esbuild from "esbuild";
import { createServer } from "vite";
import { run } from "../../support/command.js";
import { createProject, tsconfig } from "../project.js";
import { bundlers } from "./bundlers.js";

const probe = `
  import { apps, bound, report } from "./out/main.js";
  let stack;
  try { apps[0].fail(); } catch (error) { stack = error.stack; }
  const thrownAt = /main\\.ts:\\d+/.exec(stack)?.[0];
  const greetings = apps.map((app) => app.greet());
  console.log(JSON.stringify({ greetings, bound, author: await report(), thrownAt }));`;

function createApp(t, legacy = false) {
  const files = {
    "tsconfig.json": tsconfig({ experimentalDecorators: legacy }),
    "probe.js": probe,
  };
  const project = createProject(t, files);
  cpSync(join(import.meta.dirname, "fixtures", "app"), project.folder, { recursive: true });
  return project;
}

function edit(project, name, from, to) {
  project.write(name, project.read(name).replace(from, to));
}

for (const [name, build] of Object.entries(bundlers)) {
  const suffix = ["vite", "esbuild"].includes(name) ? "" : " [long]";
  for (const legacy of [true, false]) {
    const mode = legacy ? "legacy" : "standard";
    test.serial(
      `${name} adds binders, and keeps chunks and source maps (${mode})${suffix}`,
      async (t) => {
        const project = createApp(t, legacy);
        const before = project.list();
        await build(project);
        const printed = await run(project.folder, ["node", "--enable-source-maps", "probe.js"]);
        t.deepEqual(JSON.parse(printed), {
          greetings: ["good day", "good day", "good day"],
          bound: true,
          author: "only in the lazy chunk",
          thrownAt: "main.ts:13",
        });
        t.false(project.read("out/main.js").includes("only in the lazy chunk"));
        t.deepEqual(
          project.list().filter((path) => !path.startsWith("out")),
          before,
        );
      },
    );
  }

  test.serial(`${name} fails the build on a wiring mistake${suffix}`, async (t) => {
    const project = createApp(t);
    edit(project, "polite-greeter.ts", "@Bean()", "");
    const message = /main\.ts:6:\d+ error missing-bean: No @Bean implements Greeter.*\n\s*fix: /;
    await t.throwsAsync(build(project), { message });
  });
}

test.serial(
  "a warning is the bundler's, and a file that is not bundled fails nothing",
  async (t) => {
    const project = createApp(t);
    const imports = 'import { Deprecated, Inject } from "beanwire";';
    project.write("unused.ts", `${imports} export class Unused { @Inject("none") none!: string }`);
    project.write("old.ts", `${imports} @Deprecated() export class Old {}`);
    project.write("main.ts", 'import { Old } from "./old.js"; new Old();');
    const { warnings } = await bundlers.esbuild(project);
    t.is(warnings.length, 1);
    t.regex(warnings[0].text, /main\.ts:1:\d+ warning deprecated/);
  },
);

test.serial("a rebuild sees a change in another file", async (t) => {
  const project = createApp(t);
  const context = await esbuild.context({
    entryPoints: [project.path("main.ts")],
    bundle: true,
    write: false,
    packages: "external",
    format: "esm",
    logLevel: "silent",
    plugins: [beanwire.esbuild({ project: project.path("tsconfig.json") })],
  });
  t.teardown(() => context.dispose());
  t.regex((await context.rebuild()).outputFiles[0].text, /PoliteGreeter/);
  edit(project, "polite-greeter.ts", "PoliteGreeter", "KindGreeter");
  t.regex((await context.rebuild()).outputFiles[0].text, /KindGreeter/);
});

test.serial("Vite's server makes a binder again when a file behind it changes", async (t) => {
  const project = createApp(t);
  const server = await createServer({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [beanwire.vite()],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, preTransformRequests: false },
  });
  t.teardown(() => server.close());
  const served = async () => (await server.transformRequest("/main.ts")).code;
  t.regex(await served(), /PoliteGreeter/);
  t.notRegex(await served(), /@Inject/);
  edit(project, "polite-greeter.ts", "PoliteGreeter", "KindGreeter");
  server.watcher.emit("change", project.path("polite-greeter.ts"));
  for (let tries = 0; tries < 200 && !(await served()).includes("KindGreeter"); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  t.regex(await served(), /KindGreeter/);
});

test.serial("a view's bundle holds its binder, and nothing of the container", async (t) => {
  const project = createProject(t, {
    "page.html": '<button id="save"></button>',
    "main.ts": `import { OnClick, bind } from "beanwire/view";
      class Form { @OnClick("#save") save() {} }
      bind(new Form());`,
  });
  const build = () =>
    esbuild.build({
      absWorkingDir: project.folder,
      entryPoints: ["main.ts"],
      bundle: true,
      write: false,
      metafile: true,
      logLevel: "silent",
      plugins: [beanwire.esbuild({ html: ["page.html"] })],
    });
  const inputs = Object.keys((await build()).metafile.inputs).join("\n");
  t.regex(inputs, /dist\/binder\//);
  t.notRegex(
    inputs,
    /dist\/shared\/(container|bean)\.js|tsyringe|class-transformer|reflect-metadata/,
  );
  project.write("page.html", '<button id="safe"></button>');
  await t.throwsAsync(build(), { message: /main\.ts:2:\d+ error .*#save/ });
});

test.serial("a wrong option, a missing tsconfig and a syntax error are named", async (t) => {
  t.throws(() => beanwire.vite({ tsconfig: "x" }), { message: /has no option "tsconfig"/ });
  const project = createApp(t);
  await t.throwsAsync(bundlers.esbuild(project, { project: "none.json" }), {
    message: /There is no tsconfig at .*none\.json/,
  });
  project.write("greeter.ts", "export interface {{");
  await t.throwsAsync(bundlers.esbuild(project), { message: /greeter\.ts:1:\d+ error/ });
});
