// Writes the JavaScript of dist/; tsc adds the declarations. Node pays for each file that it loads,
// so each runtime layer becomes one file, which all the entry points share.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { packageLoaders } from "./package-loaders.js";

const root = resolve(import.meta.dirname, "..");
const [src, dist] = [join(root, "src"), join(root, "dist")];
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** These share the file of another layer. A bundler can still leave out a file, with its packages. */
const MERGED_INTO = {
  "config/node/": "config/node/index",
  "interop/tsyringe/": "container",
  "interop/carry-over": "container",
  // What reads source is kept out of core's file, so that views do not load the tokenizer.
  "interop/function-source/": "function-source",
  "interop/reflect/constructor-metadata": "function-source",
  "core/annotation/wrappers": "function-source",
  "core/annotation/watch-element": "function-source",
  "core/reference": "function-source",
  "interop/reflect/": "core",
  "interop/reactive-proxies": "core",
  "interop/": "values",
  // `@Attr` reads text as settings do, and must not bring the packages of `values` along.
  "settings/text-types": "core",
  "settings/setting-target": "core",
  "settings/": "values",
};

/** These only run at build time, in Node. They get neither CommonJS twins nor source maps. */
const TOOLS = ["compiler/", "cli/"];

/** These find some of their parts by path, and load them on demand or in an order that matters. */
const UNBUNDLED = [...TOOLS, "interop/polyfill/"];

const nameOf = (path) => relative(src, path).replaceAll(sep, "/").replace(/\.ts$/, "");
const layerOf = (name) => name.split("/")[0];
const isTool = (name) => TOOLS.some((folder) => name.startsWith(folder));

const files = readdirSync(src, { recursive: true }).map((path) => join(src, path));
const sources = files.filter((path) => /(?<!\.d)\.ts$/.test(path)).map(nameOf);
const exported = Object.values(manifest.exports).map((target) => target.default);
const entries = sources.filter(
  (name) =>
    exported.includes(`./dist/${name}.js`) || UNBUNDLED.some((folder) => name.startsWith(folder)),
);

function outputFileOf(path) {
  const name = nameOf(path);
  if (entries.includes(name)) return name;
  const merged = Object.keys(MERGED_INTO).find((folder) => name.startsWith(folder));
  return merged ? MERGED_INTO[merged] : layerOf(name);
}

const typescript = {
  name: "typescript",
  resolveId: (specifier, importer) =>
    importer && resolve(importer, "..", specifier.replace(/\.js$/, ".ts")),
  async transform(text, sourcefile) {
    const { code, map } = await transform(text, {
      loader: "ts",
      target: "es2022",
      sourcefile,
      sourcemap: !isTool(nameOf(sourcefile)),
      supported: { "import-meta": true, hashbang: true },
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    });
    return { code, map: map || { mappings: "" } };
  },
};

function bundle(names, cache) {
  return rollup({
    input: Object.fromEntries(names.map((name) => [name, join(src, `${name}.ts`)])),
    external: (specifier, importer) => !!importer && /^[^./]/.test(specifier),
    treeshake: false,
    plugins: [typescript],
    cache,
    onwarn({ code, message }) {
      if (!code.startsWith("CIRCULAR_")) throw new Error(message);
    },
  });
}

function write(path, content) {
  mkdirSync(dirname(join(dist, path)), { recursive: true });
  writeFileSync(join(dist, path), content);
}

const layout = {
  dir: dist,
  // The directive lets a React server component render the providers. Rollup would not keep it first.
  banner: ({ name, isEntry }) => (isEntry && name === "react/index" ? '"use client";' : ""),
  manualChunks: outputFileOf,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  onlyExplicitManualChunks: true,
};

async function writeModules(build) {
  const { output } = await build.generate({
    ...layout,
    sourcemap: "hidden",
    chunkFileNames: "shared/[name].js",
    paths: (specifier) => (`#${specifier}` in manifest.imports ? `#${specifier}` : specifier),
  });
  const chunks = output.filter(({ type }) => type === "chunk");
  for (const { fileName, code, map } of chunks) {
    if (isTool(fileName)) {
      write(fileName, code);
    } else {
      write(fileName, `${code}//# sourceMappingURL=${posix.basename(fileName)}.map\n`);
      write(`${fileName}.map`, map.toString());
    }
  }
  for (const [path, code] of packageLoaders(manifest.imports, chunks)) write(path, code);
}

/** For a `require` that cannot load ES modules, such as Jest's. Node's own does not use these. */
async function writeCommonJsTwins(build) {
  await build.write({
    ...layout,
    format: "cjs",
    esModule: true,
    generatedCode: "es2015",
    entryFileNames: "[name].cjs",
    chunkFileNames: "shared/[name].cjs",
  });
  // A copy of the declarations would make `Container` two types that do not fit each other.
  const declarations = [
    '// @ts-ignore: "module": "node16" does not know that only the types are read from there.',
    'export * from "./index.js";',
  ];
  for (const twin of Object.values(manifest.exports).flatMap((target) => target.require ?? [])) {
    write(posix.relative("dist", twin).replace(/cjs$/, "d.cts"), `${declarations.join("\n")}\n`);
  }
}

const whole = await bundle(entries);
const runtimeEntries = entries.filter((name) => !isTool(name));
const runtime = await bundle(runtimeEntries, whole.cache);

if (process.argv.includes("--clean")) rmSync(dist, { recursive: true, force: true });
await writeModules(whole);
await writeCommonJsTwins(runtime);
for (const path of files.filter((file) => file.endsWith(".json"))) {
  write(relative(src, path), readFileSync(path));
}
