import type {
  Annotation,
  AnnotationOptions,
  NoMembers,
} from "../../core/annotation/annotation-types.js";
import type { ValuesOf } from "../registry/argument-types.js";
import type { Injectables } from "../registry/injectable.js";

/** One call of a method, as an interceptor sees it. */
export interface Invocation<M extends object = NoMembers> {
  /** The method's `this`. */
  readonly target: object;
  /** The method's name. */
  readonly name: string | symbol;
  /** The call's arguments. */
  readonly args: readonly unknown[];
  /** The members of the annotation on this method. */
  readonly members: Readonly<M>;
  /**
   * Calls the next interceptor, or else the method, with the call's arguments or with `args`. It
   * may be called any number of times. `Result` is not checked: it is what you take the method to
   * return. Left out, it fits anywhere; write `proceed<unknown>()` to look at the result.
   */
  readonly proceed: <Result = never>(args?: readonly unknown[]) => Result;
}

/** The options of `defineInterceptor`. */
export interface InterceptorOptions<
  M extends object = NoMembers,
  Args extends Injectables = Injectables,
> extends Omit<AnnotationOptions<M>, "target" | "inherited" | "retention" | "inject"> {
  /** The beans and settings that `around` gets. They are injected into each instance. */
  readonly args?: Args;
  /** Runs in the method's place. The caller gets what it returns or throws. */
  readonly around: (invocation: Invocation<M>, ...values: ValuesOf<Args>) => unknown;
}

/** What `defineInterceptor` returns. The members named by `Defaulted` may be left out. */
export type Interceptor<
  M extends object = NoMembers,
  Defaulted extends PropertyKey = never,
> = Annotation<
  [Defaulted] extends [never] ? M : Omit<M, Defaulted> & Partial<Pick<M, Defaulted & keyof M>>,
  "method"
>;
