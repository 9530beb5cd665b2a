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

function isRepeat({ site, definition }: AnnotationRecord, other: AnnotationRecord): boolean {
  const isSamePlace = sameMember(other.site, site) && other.site.index === site.index;
  return isSamePlace && other.definition.id === definition.id;
}

/** A member's decorators, and its parameters', are applied from the last to the first. */
function comesBefore(site: Site, other: Site): boolean {
  const difference = rank(other) - rank(site);
  return difference > 0 || (difference === 0 && sameMember(other, site));
}

/**
 * Standard decorators attach the metadata last, and only to the final class. Another decorator may
 * use the class before that, or keep the one that it replaces, so the records are stored under the
 * prototype too.
 */
function storeUnderPrototype(owner: AbstractClass, { key }: Site): void {
  const prototype = owner.prototype as object;
  if (!recorded.has(prototype)) recorded.set(prototype, recorded.get(key)!);
}

/** Stores the annotation. Answers `false`, storing nothing, for a repeat that is not allowed. */
export function record(added: AnnotationRecord): boolean {
  const { site, definition } = added;
  const records = recorded.get(site.key) ?? [];
  let place = records.length;
  for (let at = place - 1; at >= 0; at--) {
    const other = records[at]!;
    if (!definition.repeatable && isRepeat(added, other)) return false;
    if (comesBefore(site, other.site)) place = at;
  }
  const isFirstInjector = definition.inject && !records.some(injects);
  records.splice(place, 0, added);
  recorded.set(site.key, records);
  if (site.context && (site.owner ?? isFirstInjector)) withOwner(site, storeUnderPrototype);
  return true;
}

function checkRecord({ definition }: AnnotationRecord): void {
  checkCopy(definition);
}

function merged(some: Records, others: Records): Records {
  return [...some, ...others].sort(byRank);
}

/** The annotations written on the class itself: its own, its fields', then the other members'. */
export function ownRecords(type: AbstractClass): Records {
  const byPrototype = recorded.get(type.prototype as object);
  const byMetadata = recorded.get(metadataOf(type)!);
  // A class has both where an annotation was applied by hand beside standard decorators.
  const records =
    byPrototype && byMetadata && byPrototype !== byMetadata
      ? merged(byPrototype, byMetadata)
      : (byPrototype ?? byMetadata ?? NONE);
  records.forEach(checkRecord);
  // If a legacy decorator replaced the class, the new one takes over its class annotations.
  // Standard decorators do that by themselves.
  const replaced = decorations.replaced.get(type.prototype as object);
  if (!replaced) return records;
  const takenOver = ownRecords(replaced).filter(({ site }) => site.kind === "class");
  return merged(records, takenOver);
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
