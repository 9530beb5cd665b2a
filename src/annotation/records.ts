import type { Members } from "./annotation-types.js";
import type { AbstractClass } from "./class.js";
import { type Site, keysOf } from "./decorator-modes.js";
import type { Definition } from "./definitions.js";

/** One annotation on one element. */
export interface AnnotationRecord {
  readonly site: Site;
  readonly definition: Definition;
  readonly members: Members;
}

const recorded = new WeakMap<object, AnnotationRecord[]>();

function sameMember(a: Site, b: Site): boolean {
  return a.name === b.name && a.isStatic === b.isStatic;
}

function sameElement(a: Site, b: Site): boolean {
  return sameMember(a, b) && a.index === b.index;
}

/** Stores the annotation. Answers `false`, storing nothing, for a repeat that is not allowed. */
export function record(added: AnnotationRecord): boolean {
  const { site, definition } = added;
  const records = recorded.get(site.key) ?? [];
  recorded.set(site.key, records);
  const isRepeat = (other: AnnotationRecord): boolean =>
    other.definition === definition && sameElement(other.site, site);
  if (!definition.repeatable && records.some(isRepeat)) return false;
  // A member's decorators, and its parameters', are applied from the last to the first.
  const first = records.findIndex((other) => sameMember(other.site, site));
  records.splice(first < 0 ? records.length : first, 0, added);
  return true;
}

function rank({ site }: AnnotationRecord): number {
  return (site.kind === "class" ? 0 : site.kind === "field" ? 1 : 2) + (site.isStatic ? 2 : 0);
}

/** The annotations written on the class itself: its own, its fields', then the other members'. */
export function ownRecords(type: AbstractClass): AnnotationRecord[] {
  const records: AnnotationRecord[] = [];
  for (const key of keysOf(type)) records.push(...(recorded.get(key) ?? []));
  // Standard decorators reach methods before fields; sorting makes both modes agree.
  return records.sort((a, b) => rank(a) - rank(b));
}

function replaces(own: AnnotationRecord, base: AnnotationRecord): boolean {
  if (!sameElement(own.site, base.site) || base.site.access) return false;
  const [ours, theirs] = [own.definition.inject, base.definition.inject];
  const rivals = ours && theirs && (ours.phase ?? "beans") === (theirs.phase ?? "beans");
  return own.definition === base.definition || (!!rivals && own.site.kind !== "class");
}

/** The annotations that apply to the class, inherited ones first. */
export function recordsOf(type: AbstractClass): AnnotationRecord[] {
  const base = Object.getPrototypeOf(type) as AbstractClass;
  const own = ownRecords(type);
  const inherited = (base.prototype ? recordsOf(base) : []).filter(
    (found) =>
      (found.site.name !== undefined || found.definition.inherited) &&
      !own.some((other) => replaces(other, found)),
  );
  return [...inherited, ...own];
}
