// A further bean for an interface changes no class that has a binder, and `implements` leaves no
// trace. So the index says which beans there were, and the others are judged by their members.
import { type AbstractClass, lineage } from "../core/annotation/class.js";
import { shared } from "../core/annotation/shared.js";
import { definedBeans } from "../core/injection/defined-beans.js";
import { fingerprint } from "./fingerprint.js";
import type { BoundInterface, KnownBeans } from "./format.js";
import { enteredFor } from "./registry.js";

/** Tests may lie outside the project, and their beans would not count anyway. */
const TEST_DOUBLE = /^_*(Test|Mock|Fake|Stub|Spy|Dummy|InMemory)[A-Z]|[a-z](Mock|Fake|Stub|Spy)$/;
const MINIFIED = /^.{0,2}$/;

const watchers = /* @__PURE__ */ shared("beanWatchers", () => new Set<() => void>());

function idOf({ name }: AbstractClass): string {
  return fingerprint(String(name));
}

function hasMethods({ prototype }: AbstractClass, { methods }: BoundInterface): boolean {
  return methods.length > 0 && methods.every((name) => name in (prototype as object));
}

/** Fields show only in the source of the class. */
function mentionsMembers(type: AbstractClass, { methods, fields }: BoundInterface): boolean {
  const source = lineage(type).map((one) => Function.prototype.toString.call(one));
  const words = new Set(source.join().match(/(?<=this\.|[^\w$.])[\w$]+/g));
  return [...methods, ...fields].every((name) => words.has(name) || name in type.prototype);
}

function isIgnored(type: AbstractClass, { ignored }: KnownBeans): boolean {
  if (TEST_DOUBLE.test(type.name) || MINIFIED.test(type.name)) return true;
  return lineage(type).some((one) => ignored.includes(idOf(one)));
}

function warn({ name }: AbstractClass, { name: wanted, users }: BoundInterface): void {
  console.warn(
    `The binders are out of date if ${name} implements ${wanted}: they do not know that bean.\n` +
      "Run beanwire generate. If it is not the project's, first " +
      `write @SuppressWarnings("outdated-binder") on ${users.join(", ")}.`,
  );
}

/** Gives a function that judges the beans defined since its last call. */
function watch(known: KnownBeans): () => void {
  const knownIds = new Set([...known.bound, ...known.others]);
  const unreported = new Set(known.interfaces);
  let seenCount = 0;
  return () => {
    if (seenCount === definedBeans.length) return;
    const beans = definedBeans.slice(seenCount).flatMap((reference) => reference.deref() ?? []);
    if (seenCount === 0) {
      // The index loads each bean that has a binder, so if one is missing, names were minified.
      const present = new Set(beans.map(idOf));
      if (!known.bound.every((id) => present.has(id))) unreported.clear();
    }
    seenCount = definedBeans.length;
    for (const type of beans) {
      const id = idOf(type);
      // An unknown bean with a binder is another project's.
      if (!knownIds.has(id) && enteredFor(type)) continue;
      for (const one of unreported) {
        const isFurther = knownIds.has(id)
          ? hasMethods(type, one) && !one.alike.includes(id)
          : mentionsMembers(type, one);
        if (isFurther && !isIgnored(type, known) && unreported.delete(one)) warn(type, one);
      }
    }
  };
}

/** For the index: warns, when a binder is next used, of a bean that may be a further one. */
export function expectBeans(known: KnownBeans): void {
  watchers.add(watch(known));
}

/** Looks at the beans that were defined since the last time. */
export function noticeFurtherBeans(): void {
  for (const watcher of watchers) watcher();
}
