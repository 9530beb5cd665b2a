// Compiles the TypeScript tests into build/<mode>/. Arguments narrow it to paths that contain one.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import esbuild from "esbuild";
import ts from "typescript";
import { modes } from "./modes.js";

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
  const tag = /\.([\w-]+)\.test\.ts$/.exec(path.split(sep).at(-1))?.[1];
  return tag === undefined || mode.tags.includes(tag);
}

const compilers = {
  tsc(files, outDir, options) {
    const program = ts.createProgram(files, {
      ...options,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      noCheck: true,
      inlineSourceMap: true,
      rootDir: ".",
      outDir,
    });
    const problems = [...program.getSyntacticDiagnostics(), ...program.emit().diagnostics];
    if (problems.length > 0) {
      throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
    }
  },
  esbuild(files, outdir, compilerOptions) {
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
    });
  },
};

const sources = ["test", "examples"].filter(existsSync).flatMap(sourcesBelow);
for (const [name, mode] of Object.entries(modes)) {
  const outDir = join("build", name);
  rmSync(outDir, { recursive: true, force: true });
  const files = sources.filter((path) => belongsTo(mode, path));
  await compilers[mode.compiler](files, outDir, mode.options);
}
