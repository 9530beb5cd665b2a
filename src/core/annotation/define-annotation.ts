import { warnOnce } from "../errors/warn-once.js";
import type {
  Annotation,
  AnnotationOptions,
  AnnotationType,
  Members,
  NoMembers,
  PositionalAnnotation,
} from "./annotation-types.js";
import { createAnnotation } from "./create-annotation.js";
import type { Target } from "./decorator-types.js";
import { type Definition, useOf } from "./definitions.js";
import type { Injector } from "./injector.js";
import { applySchema } from "./schema.js";
import { userInjector } from "./user-injector.js";

interface Placed<Where extends Target> {
  readonly target: readonly Where[];
}

/** Options that name the members which leading arguments fill. */
interface Positional<M extends object, Where extends Target> extends AnnotationOptions<M, Where> {
  readonly positional: readonly [keyof M & string, ...(keyof M & string)[]];
}

/** The signatures for one set of targets. */
interface DefinesFor<Where extends Target> {
  /** Defines an annotation that takes its leading members as arguments. */
  <M extends object = NoMembers>(
    name: string,
    options: Positional<M, Where> & Placed<Where>,
  ): PositionalAnnotation<M, Where>;
  /** Defines an annotation: a decorator that records its members and, with `inject`, acts on them. */
  <M extends object = NoMembers>(
    name: string,
    options: AnnotationOptions<M, Where> & Placed<Where>,
  ): Annotation<M, Where>;
}

/** The signatures for any other set of targets. */
interface DefinesAnywhere {
  /** Defines an annotation that takes its leading members as arguments. */
  <M extends object = NoMembers, Where extends Target = Target>(
    name: string,
    options: Positional<M, Where>,
  ): PositionalAnnotation<M, Where>;
  /** Defines an annotation: a decorator that records its members and, with `inject`, acts on them. */
  <M extends object = NoMembers, Where extends Target = Target>(
    name: string,
    options?: AnnotationOptions<M, Where>,
  ): Annotation<M, Where>;
}

/** TypeScript infers no type argument once one is given, so overloads tell the targets apart. */
export type DefineAnnotation = DefinesFor<"class"> &
  DefinesFor<"field"> &
  DefinesFor<"setter"> &
  DefinesFor<"method"> &
  DefinesFor<"parameter"> &
  DefinesFor<"annotation"> &
  DefinesFor<"field" | "setter"> &
  DefinesFor<"class" | "method"> &
  DefinesFor<"field" | "setter" | "method"> &
  DefinesAnywhere;

function warnOfInjectorsIn({ name, meta }: Definition): void {
  for (const { definition } of meta?.map((use) => useOf(use)!) ?? []) {
    if (!definition.inject) continue;
    warnOnce(
      `@${definition.name} does nothing as meta of @${name}: only a class or member is injected. ` +
        `Write it beside @${name}.`,
    );
  }
}

/** The annotation for a user's options, with its injector and schema checked as they run. */
export function annotationFrom(definition: Definition): AnnotationType {
  const { name, inject, schema } = definition;
  const annotation = createAnnotation({
    ...definition,
    inject: inject && userInjector(name, inject as Injector<Members>),
    applySchema: schema && ((members, where) => applySchema(schema, members, where)),
  });
  warnOfInjectorsIn(definition);
  return annotation;
}

/** `defineAnnotation` for an injector that asks for no settings. */
export const defineAnnotation = ((name: string, options?: AnnotationOptions) =>
  annotationFrom({ ...options, name })) as DefineAnnotation;
