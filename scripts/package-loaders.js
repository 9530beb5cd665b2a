// The source imports a CommonJS package by its name, and the build turns that into `#name` if the
// `imports` of package.json list it. Each tool then gets the form that suits it:
//
// - `module`: a bundler imports the package itself, so that the application shares its copy.
// - `module-sync`: Node gets a file that requires it. To `import` it, Node would first scan its
//   files for the names that they export, which takes longer than to load them.
// - `default`: others get a file that re-exports it, as Metro refuses a target in another package.
import { posix } from "node:path";

// Two loaders do not keep the order of our imports. Jest runs CommonJS files ahead of their
// importers, and React Native puts off an import until one of its names is used.
const REQUIRED_BEFORE = { tsyringe: ["reflect-metadata/lite"] };
const IMPORTED_BEFORE = { "reflect-metadata/lite": ["../interop/polyfill/earlier.js"] };

/** Many programs never call these packages' functions, so Node loads them on the first call. */
const ON_FIRST_CALL = ["class-transformer", "js-tokens"];

function forwarding(specifier, name) {
  return name === "default"
    ? `module.exports = (...args) => require("${specifier}")(...args);`
    : `exports.${name} = (...args) => require("${specifier}").${name}(...args);`;
}

function requiring(specifier, names) {
  if (ON_FIRST_CALL.includes(specifier)) return names.map((name) => forwarding(specifier, name));
  const before = (REQUIRED_BEFORE[specifier] ?? []).map((other) => `require("${other}");`);
  if (names.includes("default")) return [...before, `module.exports = require("${specifier}");`];
  const exported = names.map((name) => `exports.${name} = loaded.${name};`);
  return [...before, `const loaded = require("${specifier}");`, ...exported];
}

function importing(specifier, names) {
  const before = (IMPORTED_BEFORE[specifier] ?? []).map((other) => `import "${other}";`);
  if (names.length === 0) return [...before, `import "${specifier}";`];
  return [...before, `export { ${names.join(", ")} } from "${specifier}";`];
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
