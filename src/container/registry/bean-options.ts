// What a class's `@Bean` says. The decorator itself is in `decorators/`.
import type { AbstractClass } from "../../core/annotation/class.js";
import { ownRecords } from "../../core/annotation/records.js";
import { shared } from "../../core/annotation/shared.js";
import type { TokenOrForward } from "../../core/reference.js";
import type { BeanScope } from "./bean-scope.js";
import type { Conditional } from "./conditions.js";
import type { Injectables } from "./injectable.js";

/** What `as` takes. */
export type Aliases = TokenOrForward | readonly TokenOrForward[];

/** The members of `@Bean`. */
export interface BeanOptions<
  Args = Injectables,
  As = Aliases,
  Scope = BeanScope,
> extends Conditional {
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

/** The `id` of `@Bean`. */
export const BEAN_ID = "beanwire/Bean";

/** The prototypes of the classes that were found to have no `@Bean`. Adding one now is too late. */
export const takenAsPlain = /* @__PURE__ */ shared("plainClasses", () => new WeakSet<object>());

/** The order in which the uses of `@Bean` were applied, by their members. */
export const definitionOrder = /* @__PURE__ */ shared(
  "beanOrder",
  () => new WeakMap<BeanOptions, number>(),
);

/** What the class's own `@Bean` says, or that of the class in whose place a decorator put it. */
export function beanOptionsOf(type: AbstractClass): BeanOptions | undefined {
  const own = ownRecords(type).find(({ definition }) => definition.id === BEAN_ID);
  if (own) return own.members;
  if (type.prototype) takenAsPlain.add(type.prototype as object);
  return undefined;
}
