// A subclass that a legacy decorator puts in a class's place looks like any other. But tsc, SWC,
// Oxc and Bun apply such decorators through `Reflect.decorate`, where their results can be seen.
import type { AbstractClass } from "../../core/annotation/class.js";
import { shared } from "../../core/annotation/shared.js";

type Decorator = (target: AbstractClass, ...rest: unknown[]) => AbstractClass | undefined;
type Decorate = (decorators: Decorator[], target: unknown, ...rest: unknown[]) => unknown;

interface Observations {
  /** The class that a decorator was given, by the prototype of the one that it returned. */
  readonly replaced: WeakMap<object, AbstractClass>;
  /** The prototypes of the classes whose decorators were observed. */
  readonly observed: WeakSet<object>;
  /** Whether an observed decorator is running. */
  isDecorating?: boolean;
  /** Our wrapper of `Reflect.decorate`. A polyfill that is loaded later may overwrite it. */
  observer?: Decorate;
}

/** What is known of the legacy decorators that have run. */
export const decorations = /* @__PURE__ */ shared("decorations", (): Observations => ({
  replaced: new WeakMap(),
  observed: new WeakSet(),
}));

function observing(decorator: Decorator): Decorator {
  return (type) => {
    const prototype = type.prototype as object | undefined;
    if (prototype) decorations.observed.add(prototype);
    const result = decorator(type);
    const other = result?.prototype as object | undefined;
    // A class that was decorated before has annotations of its own.
    if (other && !decorations.observed.has(other)) decorations.replaced.set(other, type);
    return result;
  };
}

/** Wraps `Reflect.decorate`, to note which class replaces which. Its behaviour stays the same. */
export function observeDecorators(): void {
  const { decorate } = Reflect as unknown as { decorate?: Decorate };
  if (!decorate || decorate === decorations.observer) return;
  decorations.observer = (decorators, target, ...rest) => {
    const { isDecorating } = decorations;
    const onClass = rest[0] === undefined && Array.isArray(decorators);
    decorations.isDecorating = true;
    try {
      return decorate(onClass ? decorators.map(observing) : decorators, target, ...rest);
    } finally {
      decorations.isDecorating = !!isDecorating;
    }
  };
  Reflect.set(Reflect, "decorate", decorations.observer);
}
