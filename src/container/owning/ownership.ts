// Decides which scope cleans an object up. Any access to the object may throw, since it may be a
// strict or revoked Proxy: what cannot be read counts as absent.
import { classOf } from "../../core/annotation/class.js";
import { existingPlan, isAfterReady } from "../../core/injection/plan.js";
import { readSafely } from "../../core/injection/read-safely.js";
import { DISPOSAL, hasUndo, keepUndo } from "../../core/injection/release.js";
import { isObject } from "../../core/is-object.js";
import { isKnownProxy } from "../../interop/reactive-proxies.js";
import { SCOPE } from "../registry/scope-container.js";
import type { Scope } from "../registry/scope.js";
import type { BeanRecord } from "./bean-record.js";
import { own } from "./holdings.js";
import { hooksOf } from "./hooks.js";

// Runtimes without `using` lack these; compilers that lower it look for the same registered
// symbols.
const symbols = Symbol as { dispose?: symbol; asyncDispose?: symbol };
const DISPOSE = (symbols.dispose ??= Symbol.for("Symbol.dispose"));
const ASYNC_DISPOSE = (symbols.asyncDispose ??= Symbol.for("Symbol.asyncDispose"));

const DISPOSERS = [ASYNC_DISPOSE, DISPOSE, "dispose"];

/** A mark that is put on a bean to recognise a Proxy around it, which shows the same mark. */
const IDENTITY = /* @__PURE__ */ Symbol("beanwire.identity");

function disposeMethodOf(bean: unknown): (() => unknown) | undefined {
  let method: unknown;
  try {
    const members = bean as Record<string | symbol, unknown>;
    method = members[ASYNC_DISPOSE] ?? members[DISPOSE] ?? members.dispose;
  } catch {
    // A strict Proxy refuses the keys that it lacks, and may still have one of the others.
    method = DISPOSERS.map((key) => readSafely(bean, key)).find(Boolean);
  }
  return typeof method === "function" ? (method as () => unknown) : undefined;
}

function needsCleanup(bean: unknown): bean is object {
  return isObject(bean) && (hasUndo(bean) || hooksOf.has(bean) || !!disposeMethodOf(bean));
}

/** Whether `wrapper` passes everything on to `bean`, so that disposing it would dispose that. */
function standsFor(wrapper: object, bean: unknown): boolean {
  if (wrapper === bean || !needsCleanup(bean)) return false;
  try {
    const extendsIt = Object.getPrototypeOf(wrapper) === bean;
    if (extendsIt) return disposeMethodOf(wrapper) === disposeMethodOf(bean);
    if (wrapper.constructor !== bean.constructor) return false;
    const mark = { value: Symbol(), configurable: true, writable: true };
    if (readSafely(bean, IDENTITY) || Reflect.defineProperty(bean, IDENTITY, mark)) {
      return readSafely(wrapper, IDENTITY) === readSafely(bean, IDENTITY);
    }
    // A frozen bean takes no mark. A Proxy has to show its very properties, but so may a copy.
    const isSame = (key: string | symbol): boolean =>
      readSafely(wrapper, key) === readSafely(bean, key);
    return (
      isKnownProxy(wrapper) && !Object.isExtensible(wrapper) && Reflect.ownKeys(bean).every(isSame)
    );
  } catch {
    return false;
  }
}

/**
 * The object that the scope is to clean up for `bean`: itself, or the one that it wraps among those
 * that its factory `received`. There is none if it is a value, or a bean of this scope or one
 * above.
 */
export function cleanupTarget(
  scope: Scope,
  bean: unknown,
  received?: readonly unknown[],
  isValue = false,
): object | undefined {
  // A borrowed bean must not be touched: tsyringe's `delay` gives a Proxy that then builds its
  // bean.
  if (!isObject(bean) || scope.family.borrowed.has(bean)) return undefined;
  const target = received?.find((other) => standsFor(bean, other)) ?? bean;
  if (!needsCleanup(target)) return undefined;
  const { family } = scope;
  const owners = family.owners.get(target);
  const isTaken =
    family.borrowed.has(target) ||
    // A container that disposed itself as one of its beans would wait for ever.
    (readSafely(target, SCOPE) as Scope | undefined)?.family === family ||
    scope.ancestry.some((at) => owners?.has(at) || (!isValue && at.hasValue(target)));
  return isTaken ? undefined : target;
}

/**
 * tsyringe does not call a dispose method that takes arguments, such as a pool's `dispose(item)`.
 */
function disposeTakesArguments(bean: object): boolean {
  return !!disposeMethodOf(bean)?.length;
}

/** Whether the bean was injected, and its dispose method is one of its `@PreDestroy` methods. */
export function disposesByPreDestroy(bean: object): boolean {
  const method = hasUndo(bean) && disposeMethodOf(bean);
  try {
    const plan = method ? existingPlan(classOf(bean)) : [];
    // A decorator that binds a method may give another function each time, so names count too.
    const name = DISPOSERS.find((key) => readSafely(bean, key));
    return plan.some(
      (step) =>
        isAfterReady(step) && (step.point?.name === name || step.point?.read(bean) === method),
    );
  } catch {
    return false;
  }
}

/** Makes the next release of `host` call `dispose` too, after its `@PreDestroy` methods. */
export function addDisposal(
  scope: Scope,
  host: object,
  name: string,
  dispose = (): unknown => disposeMethodOf(host)?.call(host),
): void {
  const step = { label: `Disposing ${name}`, turn: DISPOSAL };
  keepUndo(host, step, () => dispose(), scope.family.hideSecrets);
}

/** Notes that the bean is ready. If it needs cleaning up, its scope becomes its owner. */
export function markReady(
  record: BeanRecord,
  instance: unknown,
  received?: readonly unknown[],
): void {
  const { binding, scope } = record;
  const { family } = scope;
  record.instance = instance;
  record.build = undefined;
  record.readyOrder = ++family.readyCount;
  if (binding.borrowed && isObject(instance)) family.borrowed.add(instance);
  const target = cleanupTarget(scope, instance, received, !binding.recipe);
  if (target) {
    record.target = target;
    record.skipsDisposeMethod =
      disposesByPreDestroy(target) || (!!binding.registry && disposeTakesArguments(target));
    const owners = family.owners.get(target) ?? new Set<Scope>();
    owners.add(scope);
    family.owners.set(target, owners);
  }
  if (target || binding.dispose) own(record);
}
