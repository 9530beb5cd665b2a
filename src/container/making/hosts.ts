import { type Class, classOf } from "../../core/annotation/class.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { type Step, planOf } from "../../core/injection/plan.js";
import { release } from "../../core/injection/release.js";
import { AFTER_BEANS, type AfterBeans } from "../../core/injection/starting.js";
import { isObject } from "../../core/is-object.js";
import { isToken } from "../../core/reference.js";
import { inBackground } from "../owning/background.js";
import type { LastOf, List } from "../registry/argument-types.js";
import { Binding } from "../registry/binding.js";
import { partialRecipe } from "../registry/class-recipe.js";
import { bindingOfRecipe, lookUp } from "../registry/lookup.js";
import type { Scope } from "../registry/scope.js";
import { Call, type CallOptions, resolution } from "./call.js";
import { linksFor } from "./link-table.js";
import { linkBinding, runLink } from "./link.js";
import { request, requestEventually } from "./request.js";
import { StartWatch, releaseBySignal } from "./start-watch.js";

/** The options of `create` and `inject`. */
export interface HostOptions {
  /** Where the host's views are: an element, document, shadow root, fragment or `ViewFinder`. */
  readonly root?: object | undefined;
  /** Releases the host when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** A class, from which the parameters of its constructor are inferred. */
export type Creatable<T, Declared extends List> = Class<T> &
  ((new (...args: Declared) => T) | object);

/** The options of `create`, for a constructor with these parameters. */
export interface CreateOptions<Declared extends List = never[]> extends HostOptions {
  /** Values for the constructor's last parameters. The container supplies the others. */
  readonly extraArgs?: Readonly<LastOf<Declared>> | undefined;
}

/** One call of `create` or `inject`. Its object belongs to the caller, and has no token. */
export interface HostJob {
  readonly binding: Binding;
  readonly options: CreateOptions;
  /** The object, if it exists already. Its earlier injection is undone first. */
  readonly host?: object;
}

const INJECT_OPTIONS = ["root", "signal"];
const CREATE_OPTIONS = ["root", "signal", "extraArgs"];

function invalidHost(
  call: string,
  wanted: string,
  fix = "Pass a class to create(), and an instance to inject().",
): BeanwireError {
  return new BeanwireError("INVALID_VALUE", `${call}() was not given ${wanted}.`, fix);
}

/** The job of making a new instance. */
export function createJob(scope: Scope, type: Class, options: CreateOptions): HostJob {
  if (typeof type !== "function" || !isToken(type)) throw invalidHost("create", "a class");
  warnOfUnknownOptions("create()", options, CREATE_OPTIONS);
  const { extraArgs = [] } = options;
  if (!Array.isArray(extraArgs)) {
    throw invalidHost("create", "a list as extraArgs", "Write extraArgs: [value].");
  }
  const recipe = partialRecipe(type, extraArgs.length, scope.family.foreign);
  return { binding: bindingOfRecipe(scope, recipe, "class"), options };
}

/** How a class that is given to `validate` is built: as `resolve` would, or else as `create` would. */
export function bindingToValidate(scope: Scope, type: Class): Binding {
  if (typeof type !== "function" || !isToken(type)) {
    throw invalidHost("validate", "a class", "Pass classes, or nothing.");
  }
  return lookUp(scope, type, false) ?? createJob(scope, type, {}).binding;
}

function snapshotFields(host: object): () => void {
  const restorers = planOf(classOf(host)).flatMap(({ point }) => {
    if (point?.kind !== "field") return [];
    const before = Object.getOwnPropertyDescriptor(host, point.name!);
    // MobX keeps a field's value behind an accessor that cannot be redefined.
    const isHidden =
      point.record.site.access ?? (before?.set && !before.configurable && !Object.isSealed(host));
    if (isHidden) return point.assign.bind(null, host, point.read(host));
    return (): unknown =>
      before
        ? Reflect.defineProperty(host, point.name!, before)
        : Reflect.deleteProperty(host, point.name!);
  });
  return () => restorers.forEach((restore) => void restore());
}

/** The job of injecting an object that exists. */
export function injectJob(scope: Scope, host: object, options: HostOptions): HostJob {
  if (!isObject(host) || typeof host === "function") throw invalidHost("inject", "an object");
  warnOfUnknownOptions("inject()", options, INJECT_OPTIONS);
  const type = classOf(host) as Class;
  const recipe = { label: type.name, type, steps: [], make: () => host, sync: true };
  return { binding: new Binding(type, "class", "transient", scope, recipe), options, host };
}

function callFor(scope: Scope, { options }: HostJob, callOptions: CallOptions | undefined): Call {
  return new Call(scope, {
    ...callOptions,
    root: options.root,
    extraArgs: options.extraArgs,
    isHost: true,
  });
}

/** Does the job synchronously. */
export function runJob(scope: Scope, job: HostJob, callOptions?: CallOptions): object {
  const { binding, host, options } = job;
  const released = host && release(host);
  if (released) inBackground(scope, "inject", released);
  const restore = host && snapshotFields(host);
  const table = linksFor(scope);
  const isPlain =
    !host && !options.root && !options.extraArgs && !callOptions && !resolution.current;
  try {
    const made =
      isPlain && table.built.has(binding)
        ? runLink(linkBinding(table, binding), scope)
        : request(binding, callFor(scope, job, callOptions));
    if (isPlain) table.built.add(binding);
    if (options.signal) releaseBySignal(scope, made as object, options.signal);
    return made as object;
  } catch (error) {
    restore?.();
    throw error;
  }
}

/** The binding, for one build, with a step between the bean's own beans and its layout. */
function withStepAfterBeans({ token, kind, owner, recipe }: Binding, run: AfterBeans): Binding {
  const { label, steps } = recipe!;
  const step: Step = { phase: "beans", label, needs: [], run };
  return new Binding(token, kind, "transient", owner, { ...recipe!, steps: [...steps, step] });
}

/** Does the job, waiting for async beans and for the host's own `@PostConstruct`. */
export async function runJobAsync(
  scope: Scope,
  job: HostJob,
  callOptions?: CallOptions,
): Promise<object> {
  const { host, options } = job;
  const released = host && release(host);
  if (released) await released;
  const restore = host && snapshotFields(host);
  const watch = new StartWatch(scope, options.signal);
  const binding = withStepAfterBeans(job.binding, (made, context) => {
    watch.join(made, context);
    (options as { [AFTER_BEANS]?: AfterBeans })[AFTER_BEANS]?.(made, context);
  });
  try {
    const call = callFor(scope, job, { ...callOptions, canWait: true });
    const [made] = await requestEventually(binding, call);
    watch.listenToSignal(made as object);
    return made as object;
  } catch (error) {
    restore?.();
    throw error;
  } finally {
    const ending = watch.end();
    if (ending) await ending;
  }
}
