import type { Annotation, AnnotationOptions, NoMembers } from "./annotation-types.js";
import { createAnnotation } from "./create-annotation.js";
import type { Target } from "./decorator-types.js";
import { applySchema } from "./schema.js";
import { userInjector } from "./user-injector.js";

type Placed<M extends object, Where extends Target> = AnnotationOptions<M, Where> & {
  readonly target: readonly Where[];
};

type Member = "field" | "setter" | "method";

// TypeScript infers no type argument once one is given, so overloads tell the targets apart.

/**
 * Defines an annotation: a decorator that records its members and, with `inject`, acts on them.
 *
 * @example
 * const Route = defineAnnotation<{ value: string; method?: "GET" | "POST" }>("Route", {
 *   target: ["method"],
 *   defaults: { method: "GET" },
 * });
 * class Api { @Route("/people") list() {} }
 */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "class">,
): Annotation<M, "class">;
/** Defines an annotation for fields. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "field">,
): Annotation<M, "field">;
/** Defines an annotation for setters. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "setter">,
): Annotation<M, "setter">;
/** Defines an annotation for methods. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "method">,
): Annotation<M, "method">;
/** Defines an annotation for parameters. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "parameter">,
): Annotation<M, "parameter">;
/** Defines an annotation for other annotations. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "annotation">,
): Annotation<M, "annotation">;
/** Defines an annotation for fields and setters. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "field" | "setter">,
): Annotation<M, "field" | "setter">;
/** Defines an annotation for classes and methods. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, "class" | "method">,
): Annotation<M, "class" | "method">;
/** Defines an annotation for members. */
export function defineAnnotation<M extends object = NoMembers>(
  name: string,
  options: Placed<M, Member>,
): Annotation<M, Member>;
/** Defines an annotation for any other set of targets. */
export function defineAnnotation<M extends object = NoMembers, Where extends Target = Target>(
  name: string,
  options?: AnnotationOptions<M, Where>,
): Annotation<M, Where>;
export function defineAnnotation(name: string, options?: object): unknown {
  const { inject, schema } = (options ?? {}) as AnnotationOptions;
  return createAnnotation({
    ...options,
    name,
    inject: inject && userInjector(name, inject),
    applySchema: schema && ((members, where) => applySchema(schema, members, where)),
  });
}
