// Compiles the TypeScript tests into build/<mode>/. Arguments narrow it to paths that contain one,
// and MODES=legacy,standard to those modes.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import esbuild from "esbuild";
import ts from "typescript";
import { boundFolders, modes } from "./modes.js";

const notTestInput = ["fixtures", "node_modules", "bench", "toolchains", "dist"];
const filters = process.argv.slice(2);

function sourcesBelow(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return notTestInput.includes(entry.name) ? [] : sourcesBelow(path);
    return /(?<!\.d)\.ts$/.test(path) ? [path] : [];
  });
}

function belongsTo(mode, path) {
  if (!path.endsWith(".test.ts")) return true;
  if (filters.length > 0 && !filters.some((filter) => path.includes(filter))) return false;
  const isBound = boundFolders.some((folder) => path.startsWith(join("test", folder, sep)));
  if (mode.binders && !isBound) return false;
  const tag = /\.([\w-]+)\.test\.ts$/.exec(path.split(sep).at(-1))?.[1];
  return tag === undefined || mode.tags.includes(tag);
}

/** Each takes `texts`, which stand in for the files at those absolute paths. */
const compilers = {
  tsc(files, outDir, modeOptions, texts) {
    const options = {
      ...modeOptions,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      noCheck: true,
      inlineSourceMap: true,
      rootDir: ".",
      outDir,
    };
    const host = ts.createCompilerHost(options);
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

const wanted = Object.entries(modes).filter(
  ([name]) => process.env.MODES?.split(",").includes(name) ?? true,
);
const sources = ["test", "examples"].filter(existsSync).flatMap(sourcesBelow);
const bound = sources.filter((path) =>
  wanted.some(([, mode]) => mode.binders && belongsTo(mode, path)),
);
const withBinders = bound.some((path) => path.endsWith(".test.ts"))
  ? (await import("./add-binders.js")).addBinders(bound)
  : new Map();
for (const name in modes) rmSync(join("build", name), { recursive: true, force: true });
for (const [name, mode] of wanted) {
  const outDir = join("build", name);
  const files = sources.filter((path) => belongsTo(mode, path));
  await compilers[mode.compiler](
    files,
    outDir,
    mode.options,
    mode.binders ? withBinders : new Map(),
  );
}
