// How a bean is written depends on its class too: on setters, and on conversions that no annotation
// of the host shows. So both ways of writing it are tried on a stand-in, and compared.
import { isPlainObject } from "../core/annotation/members.js";
import type { Step } from "../core/injection/plan.js";
import type { BeanBinder } from "./format.js";
import { isLike } from "./likeness.js";

/**
 * Stands for a `ref` or a nested bean. `isLike` compares it by identity, as it is no plain object.
 */
class Needed {}

/** The value with each plain object as a list of its entries, so that their order counts. */
function inOrder(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inOrder);
  return isPlainObject(value) ? { entries: inOrder(Object.entries(value)) } : value;
}

/** What `write` does to a bean, in order. */
function writesOf(write: (bean: object) => unknown): unknown[] {
  const writes: unknown[] = [];
  const get = (_: object, name: string | symbol) => (value: unknown) =>
    writes.push(["call", name, value]);
  const set = (_: object, name: string | symbol, value: unknown): boolean => {
    writes.push(["assign", name, value]);
    return true;
  };
  write(new Proxy({}, { get, set }));
  return writes;
}

/** Whether the generated code writes what the step does, which must have run before. */
export function writesAlike(create: NonNullable<BeanBinder["create"]>, step: Step): boolean {
  // A setting is converted anew for each bean, so one comparison proves nothing about the next.
  if (step.needs.some((need) => "setting" in need)) return false;
  const values = step.needs.map(() => new Needed());
  const generated = (bean: object): unknown =>
    create({
      type: () =>
        function StandIn() {
          return bean;
        } as never,
      need: (index) => () => values[index] as never,
      failure: (error) => error,
    })({});
  const reflective = (bean: object): unknown =>
    step.run(bean, { root: undefined, container: undefined }, values);
  try {
    return isLike(inOrder(writesOf(generated)), inOrder(writesOf(reflective)));
  } catch {
    return false;
  }
}
