import type { AbstractClass } from "../core/annotation/class.js";
import { type AnnotationRecord, ownRecords } from "../core/annotation/records.js";
import { unwrapped } from "../core/annotation/wrappers.js";
import { type Binder, type BoundAnnotation, type BoundSignature, FORMAT } from "./format.js";
import { computed, isLike } from "./likeness.js";

/** What the binder has for each of the class's own annotations. */
export type Matches = Map<AnnotationRecord, BoundAnnotation<object>>;

function standsFor(bound: BoundAnnotation<object>, record: AnnotationRecord): boolean {
  const { site, definition } = record;
  const name = site.kind === "field" || site.kind === "setter" ? bound.property : bound.method;
  return (
    (name === computed ? site.name !== undefined : name === site.name) &&
    (site.name !== undefined || bound.property === undefined) &&
    bound.parameter === site.index &&
    (bound.annotation ?? definition.name) === definition.name
  );
}

function hasLength({ length }: BoundSignature, callable: unknown): boolean {
  return length === undefined || length === (callable as { length?: number } | undefined)?.length;
}

function isUnchanged(bound: BoundAnnotation<object>, record: AnnotationRecord): boolean {
  const { members } = bound;
  return (!members || isLike(members, record.members)) && hasLength(bound, record.site.method);
}

function describe(annotation: string, member: string | symbol | undefined): string {
  return `@${annotation} on ${member === computed ? "a member" : String(member ?? "the class")}`;
}

/** Pairs the binder's annotations with the class's own, or says how they differ. */
export function match(
  type: AbstractClass,
  binder: Omit<Binder<{ prototype: object }>, "create">,
): Matches | string {
  const { format, open, annotations = [], parameters } = binder;
  if (format !== FORMAT) return `it has format ${String(format)}, which this release cannot read`;
  if (parameters && !hasLength(parameters, unwrapped(type))) return "the constructor has changed";
  const matches: Matches = new Map();
  const records = ownRecords(type).filter(({ definition }) => definition.inject);
  for (const bound of annotations) {
    const record = records.find((one) => !matches.has(one) && standsFor(bound, one));
    if (record && isUnchanged(bound, record)) matches.set(record, bound);
    else if (bound.annotation !== undefined) {
      const what = describe(bound.annotation, bound.property ?? bound.method);
      return `${what} ${record ? "has changed" : "is gone"}`;
    }
  }
  const added = open ? undefined : records.find((one) => !matches.has(one));
  return added ? `${describe(added.definition.name, added.site.name)} is new` : matches;
}
