// Stands in for "beanwire/binder" in the modes with binders. It fails a test file that passed only
// because reflection took the binders' place.
import test from "ava";
import { attachBinder as attach } from "beanwire/binder";

export * from "beanwire/binder";

const seen = { compared: 0, ran: 0, outdated: [] };

const { warn } = console;
console.warn = (message, ...rest) =>
  /^The binder of/.test(message) ? seen.outdated.push(message) : warn(message, ...rest);

function counted(code) {
  return (...args) => (seen.ran++, code(...args));
}

/** A copy of a binder, or of a part of one, whose generated code counts its runs. */
function watched(part) {
  const { annotations, bean, create, run } = part;
  return {
    ...part,
    ...(annotations && { annotations: annotations.map(watched) }),
    ...(bean && { bean: watched(bean) }),
    ...(create && { create: (wiring) => counted(create(wiring)) }),
    ...(run && { run: counted(run) }),
  };
}

export function attachBinder(type, binder) {
  const format = { get: () => (seen.compared++, binder.format) };
  attach(type, Object.defineProperty(watched(binder), "format", format));
}

test.after.always(`the binders of ${new URL(import.meta.url).search.slice(1)} were used`, (t) => {
  t.deepEqual(seen.outdated, []);
  t.true(seen.compared > 0, "No class was injected with its binder.");
  t.log(`${seen.compared} binders matched their classes, and generated code ran ${seen.ran} times`);
});
