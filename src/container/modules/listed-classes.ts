import type { Class } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { isToken, tokenOf } from "../../core/reference.js";
import { beanOptionsOf, definitionOrder } from "../registry/bean-options.js";

/** The class that an entry names, itself or as `() => Class`. */
export function listedClass(entry: unknown, where: string): Class {
  const type = typeof entry === "function" ? tokenOf(entry, where) : entry;
  if (typeof type === "function") return type as Class;
  throw type === undefined
    ? invalidAnnotation(`${where} is undefined.`, "If a circular import hides B, write () => B.")
    : invalidAnnotation(`${where} is not a class.`, "List classes; use @Provides for the rest.");
}

/** The classes that one entry of `beans` stands for. */
export function listedBeans(entry: unknown, where: string): Class[] {
  if (!isPlainObject(entry)) return [listedClass(entry, where)];
  const beans = Object.values(entry).filter(
    (value): value is Class =>
      typeof value === "function" && isToken(value) && !!beanOptionsOf(value as Class),
  );
  if (beans.length === 0) {
    const fix = "Export a class with @Bean from it, or list classes. Use @Provides for the rest.";
    throw invalidAnnotation(`${where} has no @Bean class.`, fix);
  }
  if ("useClass" in entry) {
    throw invalidAnnotation(`${where} is a provider.`, "Use @Bean({ as }), or @Provides.");
  }
  // Order decides which bean wins and which wraps, and bundlers differ in how they order exports.
  const orderOf = (type: Class): number => definitionOrder.get(beanOptionsOf(type)!) ?? 0;
  return beans.sort((a, b) => orderOf(a) - orderOf(b));
}
