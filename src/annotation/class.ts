/** A class that can be constructed. */
export type Class<T = object> = new (...args: never[]) => T;

/** Any class, abstract ones included. */
export type AbstractClass<T = object> = abstract new (...args: never[]) => T;

/** The class and its base classes, the base first. */
export function lineage(type: AbstractClass): AbstractClass[] {
  const base = Object.getPrototypeOf(type) as AbstractClass;
  return base.prototype ? [...lineage(base), type] : [type];
}

/** The class of an instance, or the class itself. */
export function classOf(subject: object): AbstractClass {
  if (typeof subject === "function") return subject as AbstractClass;
  return (Object.getPrototypeOf(subject) as { constructor?: Class } | null)?.constructor ?? Object;
}
