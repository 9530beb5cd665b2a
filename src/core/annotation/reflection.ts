import type { AnnotationType, AnnotationUse } from "./annotation-types.js";
import { classOf } from "./class.js";
import { invalidAnnotation } from "./create-annotation.js";
import { type Definition, type StoredDefinition, definitions } from "./definitions.js";
import type { ElementKind } from "./injector.js";
import { recordsOf } from "./records.js";
import { checkCopy } from "./shared.js";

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

/** What the annotation was defined with. Refuses anything else. */
export function definitionOf(annotation: AnnotationType<object>): StoredDefinition {
  const definition = definitions.get(annotation);
  if (!definition) {
    throw invalidAnnotation(
      "This is not an annotation.",
      "Pass what defineAnnotation returned, without calling it.",
    );
  }
  checkCopy(definition);
  return definition;
}

/** Whether reflection may show the annotation. */
export function isVisible({ retention = "runtime" }: Definition): boolean {
  return retention === "runtime";
}

/**
 * Every runtime annotation on a class (or an instance's class), on one of its members, or on another
 * annotation: inherited ones first, then in source order.
 *
 * @example
 * listAnnotations(Api, "list"); // [{ annotation: Route, members: { value: "/people" } }]
 */
export function listAnnotations(subject: object, member?: string | symbol): AnnotationUse[] {
  const found = definitions.has(subject)
    ? (definitionOf(subject as AnnotationType).meta ?? [])
    : recordsOf(classOf(subject))
        .filter(({ site }) => site.name === member && site.kind !== "parameter")
        .map(({ definition, members }) => ({ annotation: definition.annotation, members }));
  return found
    .filter(({ annotation }) => isVisible(definitionOf(annotation)))
    .map(({ annotation, members }) => ({ annotation, members }) as AnnotationUse);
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
  const { id } = definitionOf(annotation);
  return listAnnotations(subject, member)
    .filter((use) => definitionOf(use.annotation).id === id)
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
  const { id } = definitionOf(annotation);
  return recordsOf(classOf(subject)).flatMap(({ site, definition, members }) => {
    const { kind, name = "constructor", index, isStatic } = site;
    if (kind === "class" || definition.id !== id || !isVisible(definition)) return [];
    const details = {
      ...(index !== undefined && { index }),
      ...(isStatic && { static: true as const }),
    };
    return { name, kind, members: members as M, ...details };
  });
}
