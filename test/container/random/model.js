// Random applications as data, and what a container must make of them.
import assert from "node:assert/strict";
import fc from "fast-check";

/**
 * A `plain` class has no `@PostConstruct`. A `factory` resolves its `args` through its container, a
 * `declared` one is given them, and a `keeper` asks for them without waiting. A `request` is a value that each scope registers. `delay` counts the turns that a bean waits.
 */
function beansOf(size, kinds) {
  const others = (maxLength) => fc.array(fc.nat(size - 1), { maxLength });
  return fc.record({
    kind: fc.constantFrom(...kinds),
    scope: fc.constantFrom("singleton", "singleton", "scoped", "transient", "transient"),
    args: others(2),
    fields: others(2),
    lazy: others(1),
    delay: fc.constantFrom(0, 0, 0, 1, 2, 5),
  });
}

function normalised(bean, id, { isLayered }) {
  const { kind } = bean;
  const scope = { value: "singleton", request: "scoped", alias: "transient" }[kind] ?? bean.scope;
  // Most random graphs are one big cycle, so half of them only point down.
  const keep = (ids) => ids.filter((other) => !isLayered || other < id);
  const isValue = kind === "value" || kind === "request";
  const args = isValue ? [] : keep(bean.args).filter((other) => isLayered || other % 2);
  if (kind === "alias" && args.length === 0) return normalised({ ...bean, kind: "value" }, id, {});
  const isClass = kind === "class" || kind === "plain";
  return {
    kind,
    scope,
    args: { alias: args.slice(0, 1), keeper: [] }[kind] ?? args,
    asks: kind === "keeper" ? bean.args : [],
    fields: isClass ? keep(bean.fields) : [],
    lazy: kind === "class" ? bean.lazy : [],
    delay: isValue || ["alias", "plain", "keeper"].includes(kind) ? 0 : bean.delay,
  };
}

export const KINDS = [
  "plain",
  "class",
  "class",
  "class",
  "class",
  "factory",
  "declared",
  "alias",
  "value",
  "request",
];

/** `extra(size)` gives further arbitraries for the model. */
export function models(extra, kinds = KINDS) {
  return fc.integer({ min: 1, max: 8 }).chain((size) =>
    fc
      .record({
        beans: fc.array(beansOf(size, kinds), { minLength: size, maxLength: size }),
        isLayered: fc.boolean(),
        failing: fc.option(fc.nat(size - 1), { freq: 2 }),
        ...extra(size),
      })
      .map((model) => ({
        ...model,
        beans: model.beans.map((bean, id) => normalised(bean, id, model)),
      })),
  );
}

/** RUNS and SEED try more cases than the suite has time for. */
export function check(t, arbitrary, property) {
  const { SEED = 7, RUNS = 300 } = process.env;
  // Stacks are most of the cost of the many errors here.
  Error.stackTraceLimit = 0;
  const options = { seed: Number(SEED), numRuns: Number(RUNS), includeErrorInReport: true };
  return t.notThrowsAsync(fc.assert(fc.asyncProperty(arbitrary, property), options));
}

/** What can be reached from `start` in one step or more. */
export function reached(start, next) {
  const found = new Set(next(start));
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

/** The codes that building the bean `must` fail with one of, and those that it `may` fail with. */
export function expectedCodes({ beans, failing }, entry) {
  const needs = (id) => [...beans[id].args, ...beans[id].fields];
  const ofTransients = (id) => (beans[id].scope === "transient" ? needs(id) : []);
  const captures = (ids, next) =>
    ids.flatMap((id) => [id, ...reached(id, next)]).some((id) => beans[id].scope === "scoped");
  const must = new Set();
  const may = new Set();
  for (const id of [entry, ...reached(entry, needs)]) {
    const { kind, scope, lazy } = beans[id];
    if (reached(id, (at) => beans[at].args).has(id)) must.add("CIRCULAR_DEPENDENCY");
    if (reached(id, ofTransients).has(id)) must.add("CIRCULAR_DEPENDENCY");
    // A factory's code cannot be put off until the bean that it asks for is constructed.
    if (kind === "factory" && reached(id, needs).has(id)) may.add("CIRCULAR_DEPENDENCY");
    if (id === failing && ["class", "plain", "factory", "declared"].includes(kind)) {
      must.add("INJECTION_FAILED");
    }
    if (scope !== "singleton") continue;
    if (captures(needs(id), ofTransients)) must.add("SCOPE_MISMATCH");
    // Behind a lazy member, only what is declared can be seen in time.
    const declared = (at) => (beans[at].kind === "factory" ? [] : ofTransients(at));
    const transients = [...reached(id, (at) => (at === id ? needs(at) : ofTransients(at)))].filter(
      (at) => beans[at].scope === "transient",
    );
    if (captures([...lazy, ...transients.flatMap((at) => beans[at].lazy)], declared)) {
      must.add("SCOPE_MISMATCH");
    }
  }
  return { must, may };
}

/** Compares one outcome with the model. `also` are codes that what else happens may bring. */
export function checkOutcome(model, entry, error, also = []) {
  const { must, may } = expectedCodes(model, entry);
  if (!error) return assert.deepEqual([...must], [], `${entry} should have failed`);
  assert.ok([...must, ...may, ...also].includes(error.code), `${entry}: ${error.message}`);
}
