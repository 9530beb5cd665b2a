// Compiles the TypeScript tests into build/<mode>/.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import esbuild from "esbuild";
import { modes } from "./modes.js";
import { isTest, listSources } from "./sources.js";

/** Each takes `texts`, which stand in for the files at those absolute paths. */
const compilers = {
  tsc(files, outDir, modeOptions, texts) {
    // Loading TypeScript takes most of a second, which a run without it is spared.
    const ts = createRequire(import.meta.url)("typescript");
    const options = {
      ...modeOptions,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      noCheck: true,
      // Spares working out the type before each dot, only to learn which imports are used.
      isolatedModules: true,
      inlineSourceMap: true,
      rootDir: ".",
      outDir,
    };
    const host = ts.createCompilerHost(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
    host.readFile = (path) => texts.get(resolve(path)) ?? ts.sys.readFile(path);
    const program = ts.createProgram(files, options, host);
    const problems = [...program.getSyntacticDiagnostics(), ...program.emit().diagnostics];
    if (problems.length > 0) {
      throw new Error(ts.formatDiagnostics(problems, host));
    }
  },
  esbuild(files, outdir, compilerOptions, texts) {
    const load = ({ path }) =>
      texts.has(path) ? { contents: texts.get(path), loader: "ts" } : null;
    return esbuild.build({
      entryPoints: files,
      outdir,
      outbase: ".",
      format: "esm",
      target: "es2022",
      minify: true,
      keepNames: true,
      sourcemap: "inline",
      tsconfigRaw: { compilerOptions },
      plugins: [{ name: "texts", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) }],
    });
  },
};

async function textsWithBinders(tests, helpers) {
  const bound = tests.filter(({ mode }) => modes[mode]?.binders).map(({ path }) => path);
  if (bound.length === 0) return new Map();
  const { addBinders } = await import("./add-binders.js");
  return addBinders([...new Set(bound), ...helpers]);
}

/** Compiles each of the tests in its mode, with the files that tests import. */
export async function compileTests(tests) {
  const helpers = listSources().filter((path) => /(?<!\.d)\.ts$/.test(path) && !isTest(path));
  const withBinders = await textsWithBinders(tests, helpers);
  for (const [name, { compiler, options, binders }] of Object.entries(modes)) {
    const outDir = join("build", name);
    rmSync(outDir, { recursive: true, force: true });
    const files = tests.filter(({ mode }) => mode === name).map(({ path }) => path);
    if (files.length === 0) continue;
    const texts = binders ? withBinders : new Map();
    await compilers[compiler]([...files, ...helpers], outDir, options, texts);
  }
}
