// Writes the JavaScript of dist/; tsc adds the declarations. Node pays for each file that it loads,
// so each runtime layer becomes one file, which all the entry points share.
import { cpSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { transform } from "esbuild";
import { rollup } from "rollup";

const root = resolve(import.meta.dirname, "..");
const [src, dist] = [join(root, "src"), join(root, "dist")];
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** These share the file of another layer. A bundler can still leave out a file, with its packages. */
const MERGED_INTO = {
  "config/node/": "config/node/index",
  "interop/tsyringe/": "container",
  "interop/reflect/": "core",
  "interop/": "values",
  "settings/": "values",
};

/** These find some of their parts by path, and load them on demand or in an order that matters. */
const UNBUNDLED = ["compiler/", "cli/", "interop/polyfill/"];

const nameOf = (path) => relative(src, path).replaceAll(sep, "/").replace(/\.ts$/, "");
const layerOf = (name) => name.split("/")[0];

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
  transform: (text, sourcefile) =>
    transform(text, {
      loader: "ts",
      target: "es2022",
      sourcefile,
      sourcemap: true,
      supported: { "import-meta": true, hashbang: true },
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    }),
};

const bundle = await rollup({
  input: Object.fromEntries(entries.map((name) => [name, join(src, `${name}.ts`)])),
  external: (specifier, importer) => !!importer && /^[^./]/.test(specifier),
  treeshake: false,
  plugins: [typescript],
  onwarn(warning) {
    if (!warning.code.startsWith("CIRCULAR_")) throw new Error(warning.message);
  },
});
if (process.argv.includes("--clean")) rmSync(dist, { recursive: true, force: true });
await bundle.write({
  dir: dist,
  sourcemap: true,
  chunkFileNames: "shared/[name].js",
  manualChunks: outputFileOf,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  onlyExplicitManualChunks: true,
});
for (const path of files.filter((file) => file.endsWith(".json"))) {
  cpSync(path, join(dist, relative(src, path)));
}
