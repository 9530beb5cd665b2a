import type { AnnotationType, AnnotationUse } from "../annotation/annotation-types.js";
import { createFlatAnnotation, invalidAnnotation } from "../annotation/create-annotation.js";
import type { Decorator } from "../annotation/decorator-types.js";
import type { InjectionPoint, InjectionStep } from "../annotation/injector.js";
import { failureAt } from "../errors/beanwire-error.js";
import { computedMember } from "../injection/computed-member.js";
import type { Point } from "../injection/injection-point.js";
import { type ViewType, findView, findViews } from "./find-views.js";
import { rootOf } from "./root.js";

/** The options of `@InjectView` and `@InjectViews`. */
export interface ViewOptions<View = object> {
  /** What each view must be an instance of: a class, or a name such as `"HTMLInputElement"`. */
  readonly type?: ViewType<View>;
  /** No match is no error: the member gets `undefined`, or an empty array. */
  readonly optional?: boolean;
  /** Looks again on each read. */
  readonly live?: boolean;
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

function prepareView(point: InjectionPoint<object>, find: typeof findView): InjectionStep {
  const { label, kind, members, assign, read } = point as Point<ViewMembers>;
  const { value: selector, type, optional, live } = members;
  if (typeof selector !== "string") {
    throw invalidAnnotation(`${label} needs a selector.`, "Correct the annotation.");
  }
  // A setter with no getter, like a setter method, keeps nothing that we could clear.
  const clear = (host: object): void => {
    if (live || (kind !== "method" && read(host))) assign(host, undefined);
  };
  if (!live) {
    return {
      run: (host, context) => assign(host, find(rootOf(host, context), selector, optional, type)),
      clear,
    };
  }
  const define = computedMember(point, "live");
  return {
    run(host, context) {
      const root = rootOf(host, context);
      // An invalid selector fails now, not at some later read.
      findView(root, selector, true);
      define(host, () => {
        try {
          return find(root, selector, optional || find === findViews, type);
        } catch (error) {
          throw failureAt(label, error);
        }
      });
    },
    clear,
  };
}

function defineViewAnnotation(name: string, find: typeof findView): AnnotationType<object> {
  return createFlatAnnotation({
    name,
    target: ["field", "setter", "method"],
    inject: { phase: "views", prepare: (point) => prepareView(point, find) },
  });
}

/**
 * Injects the first element below the root that matches the selector.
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
