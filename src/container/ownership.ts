import { classOf } from "../annotation/class.js";
import { isObject } from "../bean/copy-value.js";
import { type BeanwireError, userFailure } from "../errors/beanwire-error.js";
import { existingPlan } from "../injection/plan.js";
import { type Cleanup, hasUndo, takeCleanups } from "../injection/release.js";
import type { Binding } from "./binding.js";
import { type Owned, SCOPE, type Scope } from "./scope.js";
import { nameOf } from "./token.js";

// Runtimes without `using` lack these; compilers that lower it look for the same registered symbols.
const symbols = Symbol as { dispose?: symbol; asyncDispose?: symbol };
const DISPOSE = (symbols.dispose ??= Symbol.for("Symbol.dispose"));
const ASYNC_DISPOSE = (symbols.asyncDispose ??= Symbol.for("Symbol.asyncDispose"));

type Disposable = Partial<Record<string | symbol, () => unknown>>;

/** Beans that some scope will dispose, so that a second token for one does not do it again. */
const adoptedBeans = new WeakSet<object>();

/** Values and tsyringe's singletons, which a factory or alias may pass on but does not own. */
const lentBeans = new WeakSet<object>();

/** Notes that no container made the bean. */
export function markLent(instance: unknown): void {
  if (isObject(instance)) lentBeans.add(instance);
}

function disposeMethodOf(bean: Disposable): (() => unknown) | undefined {
  const method = bean[ASYNC_DISPOSE] ?? bean[DISPOSE] ?? bean.dispose;
  return typeof method === "function" ? method : undefined;
}

/** Takes on disposing the bean, if there is anything to dispose and nobody else has. */
export function adopt(binding: Binding, instance: unknown): Owned | undefined {
  if (binding.borrowed) markLent(instance);
  const adopted =
    isObject(instance) &&
    !lentBeans.has(instance) &&
    (hasUndo(instance) || !!disposeMethodOf(instance)) &&
    !adoptedBeans.has(instance) &&
    // A container that disposed itself as one of its beans would wait for ever.
    (instance as { [SCOPE]?: Scope })[SCOPE]?.family !== binding.owner.family;
  if (adopted) adoptedBeans.add(instance);
  return adopted || binding.dispose ? { binding, instance, adopted } : undefined;
}

/** Makes the bean the scope's to dispose. */
export function own(binding: Binding, scope: Scope, instance: unknown): void {
  const owned = adopt(binding, instance);
  if (!owned) return;
  (scope.owned ??= []).push(owned);
  scope.track();
}

/** Keeps a finished singleton or scoped bean in its scope. */
export function hold(binding: Binding, scope: Scope, instance: unknown): void {
  (scope.held ??= new Map()).set(binding, { instance });
  own(binding, scope, instance);
}

function cleanupsOf({ binding, instance, adopted }: Owned): Cleanup[] {
  const step = { label: `Disposing ${nameOf(binding.token)}` };
  const bean = instance as Disposable;
  const undos = adopted ? takeCleanups(bean) : [];
  if (adopted) adoptedBeans.delete(bean);
  if (binding.dispose) return [...undos, { step, undo: () => binding.dispose!(bean as never) }];
  const method = disposeMethodOf(bean);
  const isPreDestroy = existingPlan(classOf(bean)).some(
    ({ phase, point }) => phase === "destroy" && point?.read(bean) === method,
  );
  return method && !isPreDestroy ? [...undos, { step, undo: () => method.call(bean) }] : undos;
}

/** Disposes the beans, the last first, and returns what failed. */
export async function disposeBeans(beans: readonly Owned[]): Promise<BeanwireError[]> {
  const errors: BeanwireError[] = [];
  for (const owned of beans.toReversed()) {
    for (const { step, undo } of cleanupsOf(owned)) {
      try {
        await undo();
      } catch (error) {
        errors.push(userFailure("DISPOSE_FAILED", step.label, error));
      }
    }
  }
  return errors;
}
