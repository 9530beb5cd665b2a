import type { AnnotationOptions, AnnotationType, Members } from "./annotation-types.js";
import type { AbstractClass } from "./class.js";
import type { Site } from "./decorator-modes.js";
import type { Injector, StepPhase } from "./injector.js";
import { type Copy, checkCopy, shared } from "./shared.js";
import type { ValueHandling } from "./value-handling.js";

/** An injector, with the options that only built-in annotations have. */
export interface BuiltInInjector extends Omit<Injector<Members>, "phase"> {
  readonly phase?: StepPhase;
  /** Its step is in no plan. It states the needs of a method that is called later, on demand. */
  readonly onDemand?: boolean;
}

/** What an annotation is defined with. */
export interface Definition extends Omit<AnnotationOptions, "inject"> {
  readonly name: string;
  readonly inject?: BuiltInInjector | undefined;
  /** Left out by the built-ins that have no needs, such as `@OnClick`. */
  readonly valueHandling?: ValueHandling;
  /** Checks members against `schema`. Only `defineAnnotation` brings the code for that. */
  readonly applySchema?: (members: Members, where: string) => Record<string, unknown>;
  /** What to advise if it stands twice, where making it repeatable is no way out. */
  readonly ifRepeated?: string;
  /** What spreading a use gives, which by default is nothing. */
  readonly whenSpread?: Members;
  /** For `@Deprecated`: called when a bean's member is first written to the annotated element. */
  readonly onWrite?: (site: Site, members: Members, type: AbstractClass) => void;
  /** Runs last. What it returns takes the place of the element, as an interceptor's wrapper does. */
  readonly decorate?: (site: Site, members: Members) => unknown;
  /**
   * For a built-in meta-annotation: called whenever an annotation that has it in `meta` is used.
   */
  readonly onUseOfAnnotated?: (annotated: Definition, members: Members) => void;
}

/** A definition as it is stored. Copies of every format can read its `name` and `copy`. */
export interface StoredDefinition extends Definition {
  readonly id: string | symbol;
  readonly copy: Copy;
  readonly annotation: AnnotationType;
}

/** An annotation with the members that it was called with. */
export interface Use {
  readonly definition: StoredDefinition;
  readonly given: Members;
}

/** Annotations, by the function that `defineAnnotation` returned. */
export const definitions = /* @__PURE__ */ shared(
  "definitions",
  () => new WeakMap<object, StoredDefinition>(),
  "any",
);

/** Uses, by the decorator that the annotation returned. */
export const uses = /* @__PURE__ */ shared("uses", () => new WeakMap<object, Use>(), "any");

/** The use behind a member such as `InjectAddress({ city })`, if the value is one. */
export function useOf(value: unknown): Use | undefined {
  const use = uses.get(value as object);
  if (use) checkCopy(use.definition);
  return use;
}
