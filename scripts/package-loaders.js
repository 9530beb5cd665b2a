// The source imports a CommonJS package by its name, and the build turns that into `#name` if the
// `imports` of package.json list it. Each tool then gets the form that suits it:
//
// - `module`: a bundler imports the package itself, so that the application shares its copy.
// - `module-sync`: Node gets a file that requires it. To `import` it, Node would first scan its
//   files for the names that they export, which takes longer than to load them.
// - `default`: others get a file that re-exports it, as Metro refuses a target in another package.
import { posix } from "node:path";

/** What a package needs before it loads. Jest runs CommonJS files ahead of their importers. */
const PREREQUISITES = { tsyringe: ["reflect-metadata/lite"] };

function requiring(specifier, names) {
  const before = (PREREQUISITES[specifier] ?? []).map((other) => `require("${other}");`);
  if (names.includes("default")) return [...before, `module.exports = require("${specifier}");`];
  const exported = names.map((name) => `exports.${name} = loaded.${name};`);
  return [...before, `const loaded = require("${specifier}");`, ...exported];
}

function importing(specifier, names) {
  if (names.length === 0) return [`import "${specifier}";`];
  return [`export { ${names.join(", ")} } from "${specifier}";`];
}

/** The files that `imports` points at, as pairs of a path in dist/ and its code. */
export function packageLoaders(imports, chunks) {
  return Object.entries(imports).flatMap(([alias, targets]) => {
    const names = [...new Set(chunks.flatMap((chunk) => chunk.importedBindings[alias] ?? []))];
    if (names.includes("*")) throw new Error(`Import from ${alias.slice(1)} by name, not with *.`);
    const file = (target, lines) => [posix.relative("dist", target), `${lines.join("\n")}\n`];
    return [
      file(targets["module-sync"], requiring(alias.slice(1), names)),
      file(targets.default, importing(targets.module, names)),
    ];
  });
}
