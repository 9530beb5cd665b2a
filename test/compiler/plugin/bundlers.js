// Each builds a project's main.ts into out/main.js, with chunks and source maps.
import { join } from "node:path";
import { promisify } from "node:util";
import * as beanwire from "beanwire/plugin";
import esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import webpack from "webpack";
import { compileModule } from "./typescript-loader.js";

const external = ["beanwire", "beanwire/binder", "beanwire/view"];

async function withRollup({ path }, order) {
  const typescript = { name: "typescript", transform: compileModule };
  const plugins = order([beanwire.rollup({ project: path(".") }), typescript]);
  const sources = {
    name: "sources",
    resolveId: (id, from) => from && join(from, "..", id.replace(/\.js$/, ".ts")),
  };
  const bundle = await rollup({ input: path("main.ts"), external, plugins: [sources, ...plugins] });
  await bundle.write({ dir: path("out"), sourcemap: true });
}

export const bundlers = {
  vite: ({ folder }, options) =>
    vite.build({
      root: folder,
      configFile: false,
      logLevel: "silent",
      plugins: [beanwire.vite(options)],
      build: {
        outDir: "out",
        sourcemap: true,
        lib: { entry: "main.ts", formats: ["es"], fileName: "main" },
        rolldownOptions: { external },
      },
    }),

  esbuild: ({ folder }, options) =>
    esbuild.build({
      absWorkingDir: folder,
      entryPoints: ["main.ts"],
      outdir: "out",
      bundle: true,
      splitting: true,
      minify: true,
      sourcemap: true,
      format: "esm",
      target: "es2022",
      logLevel: "silent",
      external,
      plugins: [beanwire.esbuild(options)],
    }),

  rollup: (project) => withRollup(project, (plugins) => plugins),

  "rollup, after its TypeScript plugin": (project) =>
    withRollup(project, (plugins) => plugins.toReversed()),

  async webpack({ folder, path }, options) {
    const stats = await promisify(webpack)({
      mode: "none",
      context: folder,
      entry: "./main.ts",
      target: "es2022",
      devtool: "source-map",
      experiments: { outputModule: true },
      output: { path: path("out"), filename: "[name].js", library: { type: "module" } },
      externals: external,
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: {
        rules: [{ test: /\.ts$/, use: join(import.meta.dirname, "typescript-loader.js") }],
      },
      plugins: [beanwire.webpack(options)],
    });
    if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  },
};
