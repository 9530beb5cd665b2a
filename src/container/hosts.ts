import { type Class, classOf } from "../annotation/class.js";
import { isObject } from "../bean/copy-value.js";
import { isToken } from "../bean/references.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { planOf } from "../injection/plan.js";
import { release, releaseOnAbort } from "../injection/release.js";
import { Binding } from "./binding.js";
import type { Build } from "./building/build.js";
import { linkBinding, linksFor } from "./building/link.js";
import { askerNow, request, requestAsync } from "./building/request.js";
import { classSource } from "./class-source.js";
import { bindingOfSource } from "./lookup.js";
import type { Scope } from "./scope.js";

/** The options of `create` and `inject`. */
export interface HostOptions {
  /** Where the host's views are: an element, document, shadow root, fragment or `ViewFinder`. */
  readonly root?: object | undefined;
  /** Releases the host when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** An object that is injected for the caller, and that no token names. */
export interface HostJob {
  readonly binding: Binding;
  /** The object, if it exists already. Its earlier injection is undone first. */
  readonly host?: object;
}

function invalidHost(call: string, wanted: string): BeanwireError {
  const fix = "Pass a class to create(), and an instance to inject().";
  return new BeanwireError("INVALID_VALUE", `${call}() was not given ${wanted}.`, fix);
}

/** The job of making a new instance. */
export function creation(scope: Scope, type: Class): HostJob {
  if (typeof type !== "function" || !isToken(type)) throw invalidHost("create", "a class");
  return { binding: bindingOfSource(scope, classSource(type), "class") };
}

function snapshotFields(host: object): () => void {
  const restorers = planOf(classOf(host)).flatMap(({ point }) => {
    if (point?.kind !== "field") return [];
    if (point.record.site.access) return point.assign.bind(null, host, point.read(host));
    const before = Object.getOwnPropertyDescriptor(host, point.name!);
    return (): unknown =>
      before
        ? Reflect.defineProperty(host, point.name!, before)
        : Reflect.deleteProperty(host, point.name!);
  });
  return () => restorers.forEach((restore) => void restore());
}

/** The job of injecting an object that exists. */
export function injection(scope: Scope, host: object): HostJob {
  if (!isObject(host) || typeof host === "function") throw invalidHost("inject", "an object");
  const type = classOf(host) as Class;
  const source = { label: type.name, type, steps: [], make: () => host, sync: true };
  const binding = new Binding(type, "class", "transient", scope, source);
  return { binding, host };
}

function finish(host: unknown, { signal }: HostOptions): object {
  if (signal) releaseOnAbort(host as object, signal);
  return host as object;
}

/** Does the job now. */
export function runJob(scope: Scope, job: HostJob, options: HostOptions, asker?: Build): object {
  const { binding, host } = job;
  if (host) void release(host);
  const restore = host && snapshotFields(host);
  const { root } = options;
  const table = linksFor(scope);
  const linkable = table.proven.has(binding) && !root && !askerNow(asker) && !scope.pending?.size;
  try {
    const made = linkable
      ? linkBinding(table, binding)(scope)
      : request(binding, scope, { asker, root, isHost: true });
    if (!host) table.proven.add(binding);
    return finish(made, options);
  } catch (error) {
    restore?.();
    throw error;
  }
}

/** Does the job, waiting for async beans and for the host's own `@PostConstruct`. */
export async function runJobAsync(
  scope: Scope,
  { binding, host }: HostJob,
  options: HostOptions,
  asker?: Build,
): Promise<object> {
  const { root } = options;
  const released = host && release(host);
  if (released) await released;
  const restore = host && snapshotFields(host);
  try {
    return finish(await requestAsync(binding, scope, { asker, root, isHost: true }), options);
  } catch (error) {
    restore?.();
    throw error;
  }
}
