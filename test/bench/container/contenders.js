/**
 * `style` is a module in contenders/ with these exports:
 * - `header` and `declare(bean)`: the TypeScript of a program, as the library's users write it;
 * - `open(beans, classes, options)`: registers them, and returns `{ tokenOf, resolve, request }`
 *   or a promise of that. `resolveTransient`, which may be async, is for where `resolve` cannot;
 *   `enter(token)` makes a scope, and gives a function that resolves the token in it;
 * - `accepts(bean)`: whether it can build such a bean. By default, all but described ones;
 * - `forget()`, if the container is global: empties it after the warm-up.
 *
 * `programs` names a program to run in place of another. `standard` compiles standard decorators.
 */
export const contenders = {
  beanwire: { style: "beanwire", metadata: true },
  binders: { style: "beanwire", binders: true },
  "beanwire-fields": { style: "beanwire", metadata: true, programs: { graph: "field-graph" } },
  "binders-fields": { style: "beanwire", binders: true, programs: { graph: "field-graph" } },
  "beanwire-standard": {
    style: "beanwire",
    standard: true,
    programs: { application: "field-application", "small-application": "small-field-application" },
  },
  createBean: { style: "create-bean" },
  plainToInstance: { style: "class-transformer" },
  tsyringe: { style: "tsyringe", metadata: true },
  inversify: { style: "inversify" },
  "inversify-jit": { style: "inversify", options: { jitless: false } },
  typedi: { style: "typedi", metadata: true },
  awilix: { style: "awilix" },
  "typed-inject": { style: "typed-inject" },
  nestjs: { style: "nestjs", metadata: true },
  "needle-di": { style: "needle-di" },
  "hand-written": { style: "hand-written" },
  proxy: { style: "hand-written" },
  "tailored-proxy": { style: "hand-written" },
};

export const loadStyle = (contender) => import(`./contenders/${contenders[contender].style}.js`);

export const programFor = (contender, name) => contenders[contender].programs?.[name] ?? name;

/** Contenders that differ only in their options or programs share a folder. */
export function folderOf(contender) {
  const { style, binders, standard } = contenders[contender];
  if (binders) return "build/bench/container/binders";
  return `build/bench/container/${standard ? contender : style}`;
}
