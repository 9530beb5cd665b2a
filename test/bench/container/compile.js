// Writes a contender's programs as TypeScript, and compiles each to one module beside its source.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import esbuild from "esbuild";
import ts from "typescript";
import { contenders, folderOf, loadStyle } from "./contenders.js";
import { programOf } from "./programs.js";

/** esbuild cannot emit decorator metadata, so TypeScript compiles and esbuild only bundles. */
function typescript(options) {
  const { options: compilerOptions } = ts.convertCompilerOptionsFromJson(options, ".");
  const load = ({ path }) => ({
    contents: ts.transpileModule(readFileSync(path, "utf8"), { compilerOptions }).outputText,
  });
  return { name: "typescript", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) };
}

async function binders(project) {
  const plugin = await import("beanwire/plugin");
  return plugin.esbuild({ project });
}

/** Writes the program and its entry point, and returns the path of that. */
function write(folder, name, style, contender) {
  const declarations = programOf(name, style).beans.map((bean) => style.declare(bean, contender));
  const source = [style.header, ...declarations, ""].join("\n");
  writeFileSync(resolve(folder, `${name}.ts`), source);
  // One default export: V8 compiles each function slowly in a module with 1,000 named ones.
  const names = source.match(/(?<=export (?:class|function) )\w+/g).join(", ");
  const entry = resolve(folder, `${name}.entry.js`);
  writeFileSync(entry, `import { ${names} } from "./${name}.ts";\nexport default { ${names} };\n`);
  return entry;
}

export async function compile(contender, programs) {
  const style = await loadStyle(contender);
  const folder = resolve(folderOf(contender));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });

  const entryPoints = programs.map((name) => ({
    in: write(folder, name, style, contenders[contender]),
    out: name,
  }));

  const compilerOptions = {
    target: "ES2022",
    module: "ES2022",
    moduleResolution: "Bundler",
    types: [],
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: !contenders[contender].standard,
    emitDecoratorMetadata: Boolean(contenders[contender].metadata),
  };
  const tsconfig = resolve(folder, "tsconfig.json");
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions, include: ["*.ts"] }));

  await esbuild.build({
    entryPoints,
    outdir: folder,
    tsconfig,
    bundle: true,
    packages: "external",
    format: "esm",
    target: "es2022",
    plugins: [
      contenders[contender].binders ? await binders(tsconfig) : typescript(compilerOptions),
    ],
  });
}
