import type {
  AnnotatedElement,
  AnnotationType,
  AnnotationUse,
} from "../../core/annotation/annotation-types.js";
import type { AbstractClass } from "../../core/annotation/class.js";
import { createAnnotation } from "../../core/annotation/create-annotation.js";
import type { Decorator } from "../../core/annotation/decorator-types.js";
import { appliedTooLate, ownRecords } from "../../core/annotation/records.js";
import { shared } from "../../core/annotation/shared.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { definedBeans } from "../../core/injection/defined-beans.js";
import type { TokenOrForward } from "../../core/reference.js";
import { observeDecorators } from "../../interop/reflect/replacements.js";
import type { BeanScope } from "../provider.js";
import type {
  BeanOfEach,
  Checkable,
  ClassTaking,
  ExtraFor,
  List,
} from "../registry/argument-types.js";
import type { Injectables } from "../registry/injectable.js";

type Aliases = TokenOrForward | readonly TokenOrForward[];

/** The members of `@Bean`. */
export interface BeanOptions<Args = Injectables, As = Aliases, Scope = BeanScope> {
  /** `singleton` by default. */
  readonly scope?: Scope;
  /** Further tokens that `register` makes this bean answer to. */
  readonly as?: As;
  /**
   * What the constructor receives. TypeScript checks these against its parameters, except that a
   * string or symbol fits any. Too few compile only if the bean is `transient` or the other
   * parameters are primitives. A type argument, as in `register<T>`, turns the check off.
   */
  readonly args?: Args;
  /** The bean exists only if one of these profiles is on. `"!test"` is on unless `test` is. */
  readonly profile?: string | readonly string[];
}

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

const ID = "beanwire/Bean";
const OPTIONS = ["scope", "as", "args", "profile"];

/** The prototypes of the classes that were found to have no `@Bean`. Adding one now is too late. */
const takenAsPlain = /* @__PURE__ */ shared("plainClasses", () => new WeakSet<object>());

/** The order in which the uses of `@Bean` were applied, by their members. */
export const definitionOrder = /* @__PURE__ */ shared(
  "beanOrder",
  () => new WeakMap<BeanOptions, number>(),
);

function onApply(options: BeanOptions, { owner, label }: AnnotatedElement): void {
  const { scope, as, args, profile } = options;
  warnOfUnknownOptions(`@Bean on ${label}`, options, OPTIONS);
  definitionOrder.set(options, definedBeans.push(new WeakRef(owner!)));
  const matters = scope !== "transient" || as || args || profile;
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
  id: ID,
  target: ["class"],
  positional: [],
  defaults: { scope: "singleton" },
  onApply,
}) as BeanAnnotation;

/** What the class's own `@Bean` says, or that of the class in whose place a decorator put it. */
export function beanOptionsOf(type: AbstractClass): BeanOptions | undefined {
  const own = ownRecords(type).find(({ definition }) => definition.id === ID);
  if (own) return own.members;
  if (type.prototype) takenAsPlain.add(type.prototype as object);
  return undefined;
}
