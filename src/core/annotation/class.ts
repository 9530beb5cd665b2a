/** A class that can be constructed. */
export type Class<T = object> = new (...args: never[]) => T;

/** Any class, abstract ones included. */
export type AbstractClass<T = object> = abstract new (...args: never[]) => T;

/** The class that this one extends. */
export function baseOf(type: AbstractClass): AbstractClass | undefined {
  const base = Object.getPrototypeOf(type) as AbstractClass;
  if (base.prototype) return base;
  // A decorator may have replaced the class with a plain function. That extends nothing, but its
  // prototype still does.
  const parent = Object.getPrototypeOf(type.prototype ?? {}) as object | null;
  return parent && Object.getPrototypeOf(parent) ? (parent.constructor as Class) : undefined;
}

/** The class and its base classes, the base first. */
export function lineage(type: AbstractClass): AbstractClass[] {
  const base = baseOf(type);
  return base ? [...lineage(base), type] : [type];
}

/** The class of an instance, or the class itself. */
export function classOf(subject: object): AbstractClass {
  if (typeof subject === "function") return subject as AbstractClass;
  return (Object.getPrototypeOf(subject) as { constructor?: Class } | null)?.constructor ?? Object;
}
