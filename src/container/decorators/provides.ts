import type { AnnotationType, AnnotationUse } from "../../core/annotation/annotation-types.js";
import { createAnnotation } from "../../core/annotation/create-annotation.js";
import type { InjectionPoint, InjectionStep } from "../../core/annotation/injector.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import type { TokenOrForward } from "../../core/reference.js";
import {
  PROVIDES_ID,
  type ProvidesMembers,
  type ProvidesOptions,
} from "../modules/provides-options.js";
import type { BeanOf, List, ValuesOf } from "../registry/argument-types.js";
import { type Injectables, argumentNeeds } from "../registry/injectable.js";
import { methodNeeds } from "../registry/parameters.js";

/** `Declared` is inferred: the method's own parameters. */
type Method<Args extends List, Declared extends List, Bean> = (
  ((...args: Declared) => unknown) | object
) &
  NoInfer<(...args: ValuesOf<Args, Declared>) => Bean | PromiseLike<Bean>>;

/** A decorator for a method that takes `Args` and makes a `Bean`, in both decorator modes. */
export interface ProvidesDecorator<Args extends List, Bean> extends AnnotationUse<ProvidesMembers> {
  <Declared extends List = []>(
    method: Method<Args, Declared, Bean>,
    context: { readonly kind: "method" },
  ): void;
  <Declared extends List = []>(
    prototype: object,
    name: string | symbol,
    descriptor: { readonly value?: Method<Args, Declared, Bean> },
  ): void;
}

/** The type of `@Provides`. The method must fit its token and its `args`. */
export interface ProvidesAnnotation extends AnnotationType<ProvidesMembers> {
  <Key extends TokenOrForward, const Args extends Injectables = Injectables>(
    token: Key,
    options?: ProvidesOptions<BeanOf<Key, never>, Args>,
  ): ProvidesDecorator<Args, BeanOf<Key, unknown>>;
}

const MEMBERS = ["token", "args", "scope", "profile", "dispose", "when", "fallback"];

/** What the method receives when `install` has made it a factory. */
function prepare(point: InjectionPoint<object>): InjectionStep {
  const { args } = point.members as ProvidesMembers;
  const example = "@Provides(Token, { args: [A, B] })";
  return { needs: args ? argumentNeeds(args, point.label) : methodNeeds(point, example) };
}

/**
 * Makes a method of a `@Module` the factory of a token. It may be async. Its result is not
 * injected. Without `args`, its parameters get what their decorators or declared types say.
 *
 * @example
 * @Provides(SMTP, { args: [setting("smtp.url", String)], dispose: (smtp) => smtp.close() })
 * async smtp(url: string) { return connect(url); }
 */
export const Provides = /* @__PURE__ */ createAnnotation({
  name: "Provides",
  id: PROVIDES_ID,
  target: ["method"],
  positional: ["token"],
  defaults: { scope: "singleton" },
  onApply: (members, { label }) => warnOfUnknownOptions(`@Provides on ${label}`, members, MEMBERS),
  inject: { onDemand: true, prepare },
}) as ProvidesAnnotation;
