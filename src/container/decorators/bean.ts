import type {
  AnnotatedElement,
  AnnotationType,
  AnnotationUse,
} from "../../core/annotation/annotation-types.js";
import { createAnnotation } from "../../core/annotation/create-annotation.js";
import { forgetArguments } from "../../core/annotation/decorator-modes.js";
import type { Decorator } from "../../core/annotation/decorator-types.js";
import { appliedTooLate } from "../../core/annotation/records.js";
import { shared } from "../../core/annotation/shared.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { observeDecorators } from "../../interop/reflect/replacements.js";
import type {
  BeanOfEach,
  Checkable,
  ClassTaking,
  ExtraFor,
  List,
} from "../registry/argument-types.js";
import {
  type Aliases,
  BEAN_ID,
  type BeanOptions,
  definitionOrder,
  takenAsPlain,
} from "../registry/bean-options.js";
import type { BeanScope } from "../registry/bean-scope.js";
import type { Injectables } from "../registry/injectable.js";

/** A decorator for a class that takes `Args` and is a `Bean`. */
export interface BeanDecorator<Args extends List, Bean, Extra> extends AnnotationUse<BeanOptions> {
  <Last extends List = never[], Other extends List = Last>(
    type: ClassTaking<Args, Last, Other, Bean, Extra>,
    context?: ClassDecoratorContext,
  ): void;
}

/** The type of `@Bean`. The class must fit its `as`, and its constructor the `args`. */
export interface BeanAnnotation extends AnnotationType<BeanOptions> {
  <
    const Args extends Injectables = Injectables,
    const As extends Aliases = string,
    Scope extends BeanScope = "singleton",
  >(
    options?: BeanOptions<Args, As, Scope> & NoInfer<Checkable<Args, As>>,
  ): NoInfer<BeanDecorator<Args, BeanOfEach<As>, ExtraFor<Scope>>>;
  /** For generic code, where the class cannot be held against `as` and `args`. */
  (options?: BeanOptions): Decorator<"class"> & AnnotationUse<BeanOptions>;
}

const OPTIONS = ["scope", "as", "args", "profile", "when", "fallback"];

const definedBeans = /* @__PURE__ */ shared("beanCount", () => ({ count: 0 }));

function onApply(options: BeanOptions, { owner, label }: AnnotatedElement): void {
  const { scope, as, args, profile, when } = options;
  warnOfUnknownOptions(`@Bean on ${label}`, options, OPTIONS);
  definedBeans.count += 1;
  definitionOrder.set(options, definedBeans.count);
  const matters = scope !== "transient" || as || args || profile || when;
  if (matters && takenAsPlain.has(owner!.prototype as object)) {
    console.warn(appliedTooLate("Bean", owner!).message);
  }
  // A polyfill that was loaded after Beanwire has brought its own `Reflect.decorate`.
  observeDecorators();
}

/**
 * Makes a class a singleton, or says how else a container builds it.
 *
 * @example
 * @Bean({ as: Mailer, args: [Clock], profile: "production" }) class SmtpMailer {}
 */
export const Bean = /* @__PURE__ */ createAnnotation({
  name: "Bean",
  id: BEAN_ID,
  target: ["class"],
  positional: [],
  defaults: { scope: "singleton" },
  decorate: forgetArguments,
  onApply,
}) as BeanAnnotation;
