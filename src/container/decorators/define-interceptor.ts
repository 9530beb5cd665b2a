import type { Members, NoMembers } from "../../core/annotation/annotation-types.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import type { Site } from "../../core/annotation/decorator-modes.js";
import { annotationFrom } from "../../core/annotation/define-annotation.js";
import { originals } from "../../core/annotation/wrappers.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { interceptorSupport } from "../../core/injection/plan.js";
import type { Injectables } from "../registry/injectable.js";
import {
  type Around,
  Interception,
  type InterceptorDefinition,
  type Method,
  interceptions,
  interceptorSteps,
} from "./interception.js";
import type { Interceptor, InterceptorOptions } from "./interceptor-types.js";

/** Infers which members have a default. */
interface WithDefaults<Defaulted extends PropertyKey> {
  readonly defaults?: Readonly<Record<Defaulted, unknown>>;
}

const OPTIONS = [
  "around",
  "args",
  "defaults",
  "positional",
  "repeatable",
  "documented",
  "meta",
  "schema",
  "parameters",
  "id",
  "onApply",
];

/** Makes the wrapper look like the method to whoever reads its name, length or parameters. */
function disguise(wrapper: Method, method: Method): Method {
  Object.defineProperties(wrapper, {
    name: { value: method.name },
    length: { value: method.length },
  });
  originals.set(wrapper, originals.get(method) ?? method);
  // The prototype is what tells an `async` method from another.
  return Object.setPrototypeOf(wrapper, Object.getPrototypeOf(method) as object) as Method;
}

/** What the decorator returns: the wrapper, or with legacy decorators its descriptor. */
function intercept(definition: InterceptorDefinition, site: Site, members: Members): unknown {
  const where = `@${definition.name} on ${site.label}`;
  const descriptor = site.context ? undefined : (site.args[2] as { value?: Method });
  const method = descriptor ? descriptor.value : site.method;
  if (!method) {
    const problem = `${where}: another decorator has made an accessor of the method.`;
    throw invalidAnnotation(problem, `Write @${definition.name} below that decorator.`);
  }
  if (site.isStatic && definition.args.length > 0) {
    const problem = `${where}: a static method is never injected, so it cannot get the args.`;
    throw invalidAnnotation(problem, "Remove static.");
  }
  const interception = new Interception(definition, site);
  interceptions.set(site, interception);
  const wrapper = disguise(interception.wrap(method, members), method);
  return descriptor ? { ...descriptor, value: wrapper } : wrapper;
}

/**
 * Defines an annotation that wraps a method. Of several on one method, the top one is outermost.
 *
 * The members' type is inferred from `defaults`, or from `around`'s first parameter. If you give it
 * as a type argument instead, TypeScript infers no other: then type the values of `args` yourself.
 *
 * @example
 * const Transactional = defineInterceptor("Transactional", {
 *   args: [Database],
 *   around: ({ proceed }, database) => database.transaction(() => proceed()),
 * });
 */
export function defineInterceptor<
  M extends object = NoMembers,
  const Args extends Injectables = Injectables,
  Defaulted extends PropertyKey = never,
>(
  name: string,
  options: InterceptorOptions<M, Args> & WithDefaults<Defaulted> & { readonly args: Args },
): Interceptor<M, Defaulted>;
/** Defines an interceptor that needs nothing. It works on any object, and on static methods. */
export function defineInterceptor<
  M extends object = NoMembers,
  Defaulted extends PropertyKey = never,
>(
  name: string,
  options: InterceptorOptions<M, readonly []> & WithDefaults<Defaulted>,
): Interceptor<M, Defaulted>;
export function defineInterceptor(name: string, options: object): unknown {
  const { around, args = [], ...others } = (options ?? {}) as { around?: Around; args?: unknown };
  if (typeof around !== "function") {
    const fix = "Write defineInterceptor(name, { around: ({ proceed }) => proceed() }).";
    throw invalidAnnotation(`The interceptor @${name} has no function as its around.`, fix);
  }
  if (!Array.isArray(args)) {
    throw invalidAnnotation(`The args of @${name} are not a list.`, "Write args: [A, B].");
  }
  warnOfUnknownOptions(`The interceptor @${name}`, options, OPTIONS);
  if (args.length > 0) interceptorSupport.stepsOf = interceptorSteps;
  const definition = { name, around, args: [...(args as Injectables)] };
  return annotationFrom({
    ...others,
    name,
    target: ["method"],
    decorate: (site, members) => intercept(definition, site, members),
  });
}
