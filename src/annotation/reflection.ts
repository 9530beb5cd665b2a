import type { AnnotationType } from "./annotation-types.js";
import { classOf } from "./class.js";
import { invalidAnnotation } from "./create-annotation.js";
import { type Definition, definitions } from "./definitions.js";
import type { ElementKind } from "./injector.js";
import { type AnnotationRecord, recordsOf } from "./records.js";

/** A member that carries an annotation, with the annotation's members. */
export interface AnnotatedMember<M extends object> {
  /** `"constructor"` for a constructor's parameter. */
  readonly name: string | symbol;
  readonly kind: Exclude<ElementKind, "class">;
  readonly members: Readonly<M>;
  /** A parameter's position. */
  readonly index?: number;
  /** Present on a static member. */
  readonly static?: true;
}

function definitionOf(annotation: AnnotationType<object>): Definition {
  const definition = definitions.get(annotation);
  if (definition) return definition;
  throw invalidAnnotation(
    "This is not an annotation.",
    "Pass what defineAnnotation returned, without calling it.",
  );
}

/** Whether reflection may show the annotation. */
export function isVisible({ retention = "runtime" }: Definition): boolean {
  return retention === "runtime";
}

function visibleRecords(subject: object, annotation: AnnotationType<object>): AnnotationRecord[] {
  const definition = definitionOf(annotation);
  if (!isVisible(definition)) return [];
  return recordsOf(classOf(subject)).filter((found) => found.definition === definition);
}

/**
 * The members of every use of an annotation, in source order: on a class (or an instance's class),
 * on one of its members, or on another annotation.
 */
export function getAnnotations<M extends object>(
  subject: object,
  annotation: AnnotationType<M>,
  member?: string | symbol,
): Readonly<M>[] {
  const annotated = definitions.get(subject);
  if (annotated) {
    const meta = isVisible(definitionOf(annotation)) ? (annotated.meta ?? []) : [];
    return meta.filter((use) => use.annotation === annotation).map((use) => use.members as M);
  }
  return visibleRecords(subject, annotation)
    .filter(({ site }) => site.name === member && site.kind !== "parameter")
    .map(({ members }) => members as M);
}

/**
 * The frozen members of an annotation on a class, a member or another annotation, if it is there.
 *
 * @example
 * getAnnotation(Api, Route, "list"); // { value: "/people", method: "GET" }
 */
export function getAnnotation<M extends object>(
  subject: object,
  annotation: AnnotationType<M>,
  member?: string | symbol,
): Readonly<M> | undefined {
  return getAnnotations(subject, annotation, member)[0];
}

/** The members that carry an annotation: inherited ones first, then fields, then the others. */
export function annotatedMembers<M extends object>(
  subject: object,
  annotation: AnnotationType<M>,
): AnnotatedMember<M>[] {
  return visibleRecords(subject, annotation).flatMap(({ site, members }) => {
    const { kind, name = "constructor", index, isStatic } = site;
    if (kind === "class") return [];
    const details = {
      ...(index !== undefined && { index }),
      ...(isStatic && { static: true as const }),
    };
    return { name, kind, members: members as M, ...details };
  });
}
