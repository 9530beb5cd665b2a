// A binder follows what it was worked out from, however a bundler keeps its modules.
import { join } from "node:path";
import { promisify } from "node:util";
import test from "ava";
import * as beanwire from "beanwire/plugin";
import { rollup } from "rollup";
import { createServer } from "vite";
import webpack from "webpack";
import { printed } from "../../binder/programs.js";
import { createProject } from "../project.js";
import { compileModule } from "./typescript-loader.js";

const rule = (name) => `import { Bean } from "beanwire"; import type { Rule } from "./barrel.js";
  @Bean() export class ${name} implements Rule {}`;

const files = {
  "stores.ts": "export class Disk {} export class Cloud {} export interface Rule {}",
  "choice.ts": 'import type { Disk as Chosen } from "./stores.js"; export type Store = Chosen;',
  "inner.ts": 'export type * from "./choice.js"; export type { Rule } from "./stores.js";',
  "barrel.ts": 'export type * from "./inner.js";',
  "first.ts": rule("First"),
  "main.ts": `import { Container, Inject } from "beanwire";
    import type { Rule, Store } from "./barrel.js";
    class Uploads { @Inject() store!: Store; @Inject({ all: true }) rules!: Rule[]; }
    const { store, rules } = new Container().resolve(Uploads);
    export const names = [store, ...rules].map((bean) => bean.constructor.name).join();
    if (process.argv[1].endsWith("main.js")) console.log(names);`,
};

/** Changes what no module of the bundle imports. `build` answers with what the program got. */
async function follows(t, project, build) {
  t.is(await build(), "Disk,First");
  project.write("choice.ts", files["choice.ts"].replace("Disk", "Cloud"));
  t.is(await build("change", "choice.ts"), "Cloud,First");
  project.write("second.ts", rule("Second"));
  t.is(await build("add", "second.ts"), "Cloud,First,Second");
  project.remove("first.ts");
  t.is(await build("unlink", "first.ts"), "Cloud,Second");
}

test.serial("Vite's server follows aliases, barrels and an interface's beans", async (t) => {
  const project = createProject(t, files);
  let updated;
  const listener = { name: "listener", hotUpdate: ({ modules }) => void updated(modules) };
  const server = await createServer({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [beanwire.vite(), { ...listener, applyToEnvironment: ({ name }) => name === "ssr" }],
    optimizeDeps: { noDiscovery: true },
    ssr: { external: ["beanwire"] },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  t.teardown(() => server.close());
  await follows(t, project, async (event, name) => {
    if (event) {
      const modules = await new Promise((resolve) => {
        updated = resolve;
        server.watcher.emit(event, project.path(name));
      });
      t.true(modules.some(({ file }) => file.endsWith("main.ts")));
    }
    return (await server.ssrLoadModule("/main.ts")).names;
  });
});

test.serial("webpack's cache on disk follows them [long]", async (t) => {
  const project = createProject(t, files);
  const rebuilt = [];
  await follows(t, project, async () => {
    const compiler = webpack({
      mode: "none",
      context: project.folder,
      entry: "./main.ts",
      target: "es2022",
      cache: { type: "filesystem", cacheDirectory: project.path("node_modules/.cache") },
      experiments: { outputModule: true },
      output: { path: project.path("out"), filename: "main.js", library: { type: "module" } },
      externals: /^beanwire/,
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: {
        rules: [{ test: /\.ts$/, use: join(import.meta.dirname, "typescript-loader.js") }],
      },
      plugins: [beanwire.webpack()],
    });
    const stats = await promisify(compiler.run).call(compiler);
    rebuilt.push(stats.toJson().modules.find(({ name }) => name === "./stores.ts").built);
    await promisify(compiler.close).call(compiler);
    return (await printed(project)).join();
  });
  t.true(rebuilt.includes(false), "The cache was never used.");
});

test.serial("Rollup's cache follows them [long]", async (t) => {
  const project = createProject(t, files);
  const typescript = {
    name: "typescript",
    resolveId: (id, from) => from && join(from, "..", id.replace(/\.js$/, ".ts")),
    transform: compileModule,
  };
  let cache;
  await follows(t, project, async () => {
    const plugins = [beanwire.rollup({ project: project.folder }), typescript];
    const bundle = await rollup({
      input: project.path("main.ts"),
      external: /^beanwire/,
      plugins,
      cache,
    });
    ({ cache } = bundle);
    t.true(bundle.watchFiles.includes(project.path("choice.ts")));
    await bundle.write({ dir: project.path("out") });
    return (await printed(project)).join();
  });
});
