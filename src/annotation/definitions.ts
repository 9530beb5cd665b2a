import type { AnnotationOptions, Members } from "./annotation-types.js";
import type { Site } from "./decorator-modes.js";

/** What an annotation was defined with. */
export interface Definition extends AnnotationOptions {
  readonly name: string;
  /** Lets a built-in act on the element itself. What it returns replaces the element. */
  readonly decorate?: (site: Site, members: Members) => unknown;
  /** Lets a built-in act whenever an annotation that carries it is used. */
  readonly onUseOfAnnotated?: (annotated: Definition, members: Members) => void;
}

/** An annotation with the members that it was called with. */
export interface Use {
  readonly definition: Definition;
  readonly given: Members;
}

/** Annotations, by the function that `defineAnnotation` returned. */
export const definitions = new WeakMap<object, Definition>();

/** Uses, by the decorator that the annotation returned. */
export const uses = new WeakMap<object, Use>();

/** The use behind a member such as `InjectAddress({ city })`, if the value is one. */
export function useOf(value: unknown): Use | undefined {
  return uses.get(value as object);
}
