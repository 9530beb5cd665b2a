// tsc writes declarations for every source file. This removes those that no entry point's lead to,
// since nobody can import them.
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const dist = join(root, "dist");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const RELATIVE_IMPORT = /(?:from |import\(?\s*)"(\.[^"]+\.js)"/g;
const declarationOf = (folder, path) => resolve(folder, path.replace(/\.js$/, ".d.ts"));

const entries = Object.values(manifest.exports).flatMap((target) => target.default ?? []);
const reached = new Set(entries.map((path) => declarationOf(root, path)));
for (const file of reached) {
  for (const [, path] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
    reached.add(declarationOf(dirname(file), path));
  }
}

for (const path of readdirSync(dist, { recursive: true }).map((name) => join(dist, name))) {
  if (path.endsWith(".d.ts") && !reached.has(path)) rmSync(path);
}
