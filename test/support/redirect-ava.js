// The module hook of shared-process.js.
const standIn = new URL("shared-process.js", import.meta.url).href;

export function resolve(specifier, context, next) {
  return next(specifier === "ava" ? standIn : specifier, context);
}
