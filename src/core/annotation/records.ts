import { decorations } from "../../interop/reflect/replacements.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import type { Members } from "./annotation-types.js";
import { type AbstractClass, baseOf } from "./class.js";
import { type Site, metadataOf, withOwner } from "./decorator-modes.js";
import type { StoredDefinition } from "./definitions.js";
import { rankOfPhase } from "./injector.js";
import { checkCopy, shared } from "./shared.js";

/** One annotation on one element. */
export interface AnnotationRecord {
  readonly site: Site;
  readonly definition: StoredDefinition;
  readonly members: Members;
}

type Records = readonly AnnotationRecord[];

/** Each class's own records, in the order of `ownRecords`, by its prototype or its metadata. */
const recorded = /* @__PURE__ */ shared(
  "records",
  () => new WeakMap<object, AnnotationRecord[]>(),
  "any",
);

/** The records that each class's plan was made from, by prototype. A later one has no effect. */
export const inUse = /* @__PURE__ */ shared("inUse", () => new WeakMap<object, Records>());

const NONE: Records = [];

function sameMember(a: Site, b: Site): boolean {
  return a.name === b.name && a.isStatic === b.isStatic;
}

/** Standard decorators reach methods before fields; this order makes both modes agree. */
function rank({ kind, isStatic }: Site): number {
  return (kind === "class" ? 0 : kind === "field" ? 1 : 2) + (isStatic ? 2 : 0);
}

function byRank(a: AnnotationRecord, b: AnnotationRecord): number {
  return rank(a.site) - rank(b.site);
}

function injects({ definition }: AnnotationRecord): unknown {
  return definition.inject;
}

/** The error for an annotation whose class was used before the annotation had been applied. */
export function appliedTooLate(annotation: string, { name }: AbstractClass): BeanwireError {
  return new BeanwireError(
    "INVALID_ANNOTATION",
    `${name} was used before its @${annotation} took effect.`,
    "Annotate it first: move a decorator that uses it to the top, or to addInitializer.",
  );
}

/** The annotations that have been stored so far for the class of the site. */
export function recordedAt({ key }: Site): Records {
  return recorded.get(key) ?? NONE;
}

/** Stores the annotation. Answers `false`, storing nothing, for a repeat that is not allowed. */
export function record(added: AnnotationRecord): boolean {
  const { site, definition } = added;
  const records = recorded.get(site.key) ?? [];
  const isRepeat = (other: AnnotationRecord): boolean =>
    other.definition.id === definition.id &&
    other.site.index === site.index &&
    sameMember(other.site, site);
  if (!definition.repeatable && records.some(isRepeat)) return false;
  // Standard decorators attach the metadata last, and only to the final class. Another decorator
  // may use the class before that, or keep the one that it replaces, so the records are stored
  // under the prototype too.
  if (site.owner ?? (definition.inject && !records.some(injects))) {
    withOwner(site, ({ prototype }) => {
      if (!recorded.has(prototype as object)) recorded.set(prototype as object, records);
    });
  }
  // A member's decorators, and its parameters', are applied from the last to the first.
  const next = records.findIndex(
    ({ site: other }) =>
      rank(other) > rank(site) || (rank(other) === rank(site) && sameMember(other, site)),
  );
  records.splice(next < 0 ? records.length : next, 0, added);
  recorded.set(site.key, records);
  return true;
}

/** The annotations written on the class itself: its own, its fields', then the other members'. */
export function ownRecords(type: AbstractClass): Records {
  const byPrototype = recorded.get(type.prototype as object);
  const byMetadata = recorded.get(metadataOf(type)!);
  // A class has both where an annotation was applied by hand beside standard decorators.
  const records =
    byPrototype && byMetadata && byPrototype !== byMetadata
      ? [...byPrototype, ...byMetadata].sort(byRank)
      : (byPrototype ?? byMetadata ?? NONE);
  for (const { definition } of records) checkCopy(definition);
  // If a legacy decorator replaced the class, the new one takes over its class annotations.
  // Standard decorators do that by themselves.
  const replaced = decorations.replaced.get(type.prototype as object);
  if (!replaced) return records;
  const takenOver = ownRecords(replaced).filter(({ site }) => site.kind === "class");
  return [...records, ...takenOver].sort(byRank);
}

/** Whether a subclass's annotation takes the place of one on its base class. */
function replaces(own: AnnotationRecord, base: AnnotationRecord): boolean {
  // A #private member cannot be overridden. Its record is dropped only if it appears twice, as it
  // does when a decorator has replaced the class with a subclass.
  if (!sameMember(own.site, base.site) || base.site.access) return own === base;
  const [ours, theirs] = [own.definition.inject, base.definition.inject];
  const injectInOnePhase = ours && theirs && rankOfPhase(ours.phase) === rankOfPhase(theirs.phase);
  // An injecting annotation on a method also replaces those on the base method's parameters.
  if (injectInOnePhase && own.site.kind === "method") return true;
  if (own.site.index !== base.site.index) return false;
  return (
    own.definition.id === base.definition.id || (!!injectInOnePhase && own.site.kind !== "class")
  );
}

/** The annotations that apply to the class, inherited ones first. */
export function recordsOf(type: AbstractClass): Records {
  const base = baseOf(type);
  const own = ownRecords(type);
  if (!base) return own;
  const inherited = recordsOf(base).filter(
    (found) =>
      (found.site.name !== undefined || found.definition.inherited) &&
      !own.some((other) => replaces(other, found)),
  );
  return [...inherited, ...own];
}

/** Those of `recordsOf` that have an injector. It also marks the class as in use. */
export function injectorRecords(type: AbstractClass): Records {
  const records = recordsOf(type).filter(injects);
  inUse.set((type.prototype ?? type) as object, records);
  return records;
}
