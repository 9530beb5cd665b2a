import type { AnnotationType, AnnotationUse } from "../core/annotation/annotation-types.js";
import { createFlatAnnotation, invalidAnnotation } from "../core/annotation/create-annotation.js";
import type { Decorator } from "../core/annotation/decorator-types.js";
import type { InjectionStep } from "../core/annotation/injector.js";
import { failureAt } from "../core/errors/beanwire-error.js";
import { computedMember } from "../core/injection/computed-member.js";
import type { Point } from "../core/injection/injection-point.js";
import { type ViewType, findView, findViews, queryAll } from "./find-views.js";
import { watchFieldDefinition, withLateWrites } from "./late-fields.js";
import { type ViewContext, rootOf } from "./root.js";

/** The options of `@InjectView` and `@InjectViews`. */
export interface ViewOptions<View = object> {
  /**
   * What each view must be an instance of: a class, or a name such as `"HTMLInputElement"`. A name
   * is looked up in the view's window. Without this, the class is not checked.
   */
  readonly type?: ViewType<View>;
  /** No match is no error: the member gets `undefined`, or an empty array. */
  readonly optional?: boolean;
  /**
   * Looks again, and may fail, on each read; a list may be empty. Not for `#private` members or
   * methods.
   */
  readonly live?: boolean;
  /** Looks among the host element's own children, when its layout is in a shadow root. */
  readonly slotted?: boolean;
}

/** The members of `@InjectView` and `@InjectViews`. `value` is the selector. */
export interface ViewMembers extends ViewOptions {
  readonly value: string;
}

type ViewDecorator<Value> = Decorator<"field" | "setter" | "method", Value> &
  AnnotationUse<ViewMembers>;

/** The type of `@InjectView`. */
export interface InjectViewAnnotation extends AnnotationType<ViewMembers> {
  <View = never>(selector: string, options?: ViewOptions<View>): ViewDecorator<View>;
}

/** The type of `@InjectViews`. */
export interface InjectViewsAnnotation extends AnnotationType<ViewMembers> {
  <View = never>(selector: string, options?: ViewOptions<View>): ViewDecorator<View[]>;
}

function prepareView(point: Point<ViewMembers>, find: typeof findView): InjectionStep {
  const { label, kind, members, assign, read } = point;
  const { value: selector, live } = members;
  if (typeof selector !== "string") {
    throw invalidAnnotation(`${label} needs a selector.`, "Correct the annotation.");
  }
  const write = withLateWrites(point.record.site, live ? computedMember(point, "live") : assign);
  // A live list may be empty.
  const lookup = live && find !== findView ? { ...members, optional: true } : members;
  function runLive(host: object, context: ViewContext): void {
    // An invalid selector fails now, not at some later read.
    queryAll(rootOf(host, context), selector);
    write(host, () => {
      context.beforeLiveRead?.();
      try {
        return find(context, selector, lookup);
      } catch (error) {
        throw failureAt(label, error);
      }
    });
  }
  function runOnce(host: object, context: ViewContext): void {
    rootOf(host, context);
    const found = find(context, selector, lookup);
    context.noteView?.(point, found);
    write(host, found as never);
  }
  return {
    run: live ? runLive : runOnce,
    clear(host) {
      // A setter with no getter, like a setter method, keeps nothing that we could clear.
      if (live || (kind !== "method" && read(host))) assign(host, undefined);
    },
  };
}

function defineViewAnnotation(name: string, find: typeof findView): AnnotationType<object> {
  return createFlatAnnotation({
    name,
    target: ["field", "setter", "method"],
    id: `beanwire/${name}`,
    onApply: (_, element) => watchFieldDefinition(element),
    inject: {
      phase: "views",
      prepare: (point) => prepareView(point as unknown as Point<ViewMembers>, find),
    },
  });
}

/**
 * Injects the first element below the root that matches the selector. A defined custom element is
 * upgraded first. `release` sets a field, or a setter that has a getter, to `undefined`.
 *
 * @example
 * @InjectView("#name", { type: HTMLInputElement }) private name!: HTMLInputElement;
 */
export const InjectView = /* @__PURE__ */ defineViewAnnotation(
  "InjectView",
  findView,
) as InjectViewAnnotation;

/**
 * Injects every element below the root that matches the selector, as an array.
 *
 * @example
 * @InjectViews("li", { live: true }) private rows!: HTMLElement[];
 */
export const InjectViews = /* @__PURE__ */ defineViewAnnotation(
  "InjectViews",
  findViews,
) as InjectViewsAnnotation;
