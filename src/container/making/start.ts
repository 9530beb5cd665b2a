import { type BeanwireError, amended } from "../../core/errors/beanwire-error.js";
import { reach } from "../../core/reach.js";
import { walk } from "../graph/dependency-graph.js";
import { buildOrder } from "../graph/rules.js";
import { validate } from "../graph/validate.js";
import type { BeanRecord, Held } from "../owning/bean-record.js";
import { runnerFor, stopBeans } from "../owning/dispose-beans.js";
import { whenWorkEnds } from "../owning/dispose.js";
import { beansOf } from "../owning/holdings.js";
import { hooksOf, inHookOrder } from "../owning/hooks.js";
import { watchWait } from "../owning/long-wait.js";
import { holdersFirst } from "../owning/order.js";
import { endRemoved, remove } from "../owning/remove.js";
import { hookOnStack } from "../owning/self-wait.js";
import type { Binding } from "../registry/binding.js";
import { disposed, redactedFailure } from "../registry/failures.js";
import { visibleBindings } from "../registry/lookup.js";
import { optionalChecks } from "../registry/optional-checks.js";
import type { Scope } from "../registry/scope.js";
import { Call, type StartRound } from "./call.js";
import { requestEventually } from "./request.js";
import { inTurn } from "./start-queue.js";

/** A factory that resolved an async singleton too early can succeed once that one is ready. */
function isTooEarly({ code }: BeanwireError): boolean {
  return code === "ASYNC_BEAN";
}

/** Builds the singletons concurrently. Returns the failures, in the order in which they came. */
async function buildRound(scope: Scope, singletons: Binding[]): Promise<BeanwireError[]> {
  const round: StartRound = { awaited: new Set(), postponed: new Map() };
  const failures: BeanwireError[] = [];
  const note = (error: unknown): void => {
    failures.push(error as BeanwireError);
  };
  const waits: Promise<unknown>[] = [];
  for (const binding of singletons) {
    try {
      const bean = requestEventually(binding, new Call(scope, { canWait: true, round }));
      if (bean instanceof Promise) waits.push(bean.catch(note));
    } catch (error) {
      note(error);
      if (!isTooEarly(error as BeanwireError)) break;
    }
  }
  await Promise.all(waits);
  for (const build of round.awaited) {
    await build.ending();
    // A factory may have caught the error and done without this bean. Then `start` succeeds.
    if (build.error && failures.length > 0) note(build.error);
  }
  if (failures.length > 0) await whenWorkEnds(scope);
  return failures;
}

async function buildAll(scope: Scope, singletons: Binding[]): Promise<void> {
  const countReady = (): number =>
    scope.ancestry.flatMap(beansOf).filter(({ readyOrder }) => readyOrder).length;
  for (;;) {
    const readyBefore = countReady();
    const failures = await buildRound(scope, singletons);
    if (failures.length === 0) return;
    const fatal = failures.find((error) => !isTooEarly(error));
    const madeProgress = countReady() > readyBefore;
    if (fatal || !madeProgress) throw fatal ?? failures[0]!;
  }
}

async function runStartHooks(scope: Scope): Promise<void> {
  const starting = scope.ancestry
    .flatMap(beansOf)
    .filter(({ target, binding }) => hooksOf.has(target!) && binding.scope === "singleton");
  const dependenciesFirst = holdersFirst(starting, () => true).reverse();
  for (const { record, hooks, order } of inHookOrder(dependenciesFirst)) {
    const mayGoOn = (): boolean => {
      if (scope.isStopping) throw disposed();
      return !record.isRemoved;
    };
    const failure = (label: string, thrown: unknown): Error =>
      redactedFailure(scope, label, thrown);
    await hooks.start(runnerFor(record.scope), mayGoOn, failure, order);
  }
}

/** Ends the beans that became ready after `readyCount` others, unless `dispose` is doing so. */
async function rollBack(scope: Scope, readyCount: number): Promise<BeanwireError[]> {
  const built = (): BeanRecord[] =>
    beansOf(scope).filter(({ readyOrder }) => readyOrder > readyCount);
  if (scope.isStopping) return [];
  // They are stopped before they are removed, or a request that is still draining would rebuild
  // them.
  const errors = await stopBeans(holdersFirst(built(), () => true));
  for (let beans = built(); !scope.isStopping;) {
    const take = (): BeanRecord[] => remove(scope, beans);
    errors.push(...(await endRemoved(scope, take, () => true)));
    // A @PreDestroy may have had further beans built through a lazy member.
    const held = reach<Held>(beans, (one) => [...((one as BeanRecord).holds ?? [])]);
    beans = built().filter((record) => held.has(record));
    if (beans.length === 0) break;
  }
  return errors;
}

async function startOrRollBack(scope: Scope, onFailure: () => void): Promise<void> {
  if (!scope.isOpen) throw disposed();
  const graph = walk(scope, visibleBindings(scope));
  validate(graph);
  const singletons = buildOrder(graph.entries.filter(({ binding }) => !binding.lazy))
    .map(({ binding }) => binding)
    .filter(({ scope, lazy, recipe }) => scope === "singleton" && !lazy && recipe);
  const { readyCount } = scope.family;
  try {
    await buildAll(scope, singletons);
    optionalChecks.started?.(scope);
    await runStartHooks(scope);
  } catch (failure) {
    onFailure();
    const errors = await rollBack(scope, readyCount);
    throw errors.length > 0 ? amended(failure as BeanwireError, { errors }) : failure;
  }
}

/** Validates the scope, builds its singletons and starts them. If that fails, they are disposed. */
export function start(scope: Scope): Promise<void> {
  const starting = inTurn(scope, (onFailure) => startOrRollBack(scope, onFailure));
  const caller = hookOnStack.current;
  if (caller?.scope.root === scope.root) watchWait(scope.root, "start", starting, caller);
  return starting;
}
