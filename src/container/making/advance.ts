// Takes a build as far as it can go by plain calls. Where it meets a promise it pauses, and goes on
// in a `then` of its own, so in the async context of the call that began it.
import {
  type Step,
  type WaitingContext,
  isAfterReady,
  isLifecycle,
} from "../../core/injection/plan.js";
import { isThenable } from "../../core/injection/read-safely.js";
import { keepUndo } from "../../core/injection/release.js";
import { runStep } from "../../core/injection/run-plan.js";
import type { Need } from "../../core/recipe.js";
import { reportRejection } from "../owning/background.js";
import { addWork } from "../owning/holdings.js";
import { argumentsOf, planFor } from "../registry/class-recipe.js";
import { notReady } from "../registry/failures.js";
import { abandonFactory, abandonHost } from "./abandon.js";
import {
  type Build,
  CONSTRUCTING,
  ENDED,
  INITIALISED,
  INITIALISING,
  WIRED,
  WIRING,
} from "./build.js";
import { resolution } from "./call.js";
import { inOneCycle, throwIfCycleFailed, waitingFor } from "./cycle.js";
import { fail, succeed } from "./end.js";
import { gather } from "./gather.js";
import { attachParts } from "./parts.js";
import { failureOfClass, failureOfCode } from "./position.js";

/** Runs the build until it pauses or ends. It may be called at any time, and again. */
export function advance(build: Build): void {
  if (build.isRunning || build.isAwaiting || build.stage >= INITIALISED) return;
  const outer = resolution.current;
  resolution.current = build;
  build.isRunning = true;
  try {
    const hasInstance = build.stage > CONSTRUCTING || construct(build);
    if (hasInstance && runSteps(build)) finish(build);
    if (build.stage < ENDED) addWork(build.scope, build);
  } catch (thrown) {
    fail(build, build.error ?? failureOfCode(build, thrown));
  } finally {
    resolution.current = outer;
    build.isRunning = false;
  }
}

/** Advances the members of its cycle that the build has unblocked, and those that they unblock. */
export function advanceUnblocked(build: Build): void {
  const unblocked = build.unblocked ?? [];
  const origin = build.call?.origin;
  build.unblocked = undefined;
  for (const member of unblocked) {
    if (member.stage === ENDED) continue;
    // Another caller's build goes on by itself, in that caller's async context.
    if (member.call.origin !== origin) member.announceChange();
    else advance(member);
    for (const next of member.unblocked ?? []) unblocked.push(next);
    member.unblocked = undefined;
  }
}

function resume(build: Build): void {
  advance(build);
  if (build.unblocked) advanceUnblocked(build);
}

/** Resumes the build when `other` has changed. Returns `false`, for "not done". */
function pause(build: Build, other: Build): false {
  void other.nextChange().then(() => resume(build));
  return false;
}

/** Resumes the build when the promise of its own factory or step has a value. */
function pauseFor(build: Build, promise: unknown, take: (value: unknown) => void): false {
  const onValue = (value: unknown): void => {
    take(value);
    build.isAwaiting = false;
    resume(build);
  };
  Promise.resolve(promise)
    .then(onValue)
    .catch((thrown) => fail(build, failureOfCode(build, thrown)));
  build.isAwaiting = true;
  return false;
}

function setInstance(build: Build, instance: unknown): void {
  const recipe = build.binding.recipe!;
  build.instance = instance;
  if (recipe.make) build.plan = planFor(build.scope, recipe, instance);
  if (recipe.skipsInjection) build.received = build.values.concat(build.received ?? []);
  build.stage = WIRING;
  build.values = [];
  if (build.ownParts) attachParts(instance, recipe.label, build.ownParts);
  if (!build.cycle) return;
  build.unblocked = waitingFor(build).filter((waiter) => inOneCycle(build, waiter));
  build.announceChange();
}

/**
 * What the constructor or factory receives. The plan is made here too, so that a wrongly annotated
 * class is refused before any constructor runs.
 */
function constructorNeedsOf(build: Build): readonly Need[] {
  const recipe = build.binding.recipe!;
  try {
    const needs = argumentsOf(recipe);
    if (!recipe.make) build.plan = planFor(build.scope, recipe);
    return needs;
  } catch (thrown) {
    throw build.noteError(failureOfClass(build, thrown));
  }
}

function construct(build: Build): boolean {
  if (!gather(build, constructorNeedsOf(build), resume)) return pause(build, build.waitsFor!);
  const recipe = build.binding.recipe!;
  const made = recipe.make ? recipe.make(build.values, build) : instantiate(build);
  if (recipe.make && !recipe.sync && isThenable(made)) return awaitFactory(build, made);
  setInstance(build, made);
  return true;
}

function instantiate(build: Build): object {
  const { extraArgs } = build.call.options;
  const values = extraArgs && !build.isDeclared ? build.values.concat(extraArgs) : build.values;
  return new build.binding.recipe!.type!(...(values as never[]));
}

function awaitFactory(build: Build, promise: PromiseLike<unknown>): false {
  if (build.canWait || build.cycle) {
    return pauseFor(build, promise, (bean) => setInstance(build, bean));
  }
  abandonFactory(build, build.binding.recipe!.label, promise);
  throw build.noteError(notReady(build.binding));
}

/** Whether the build, which is wired, may be initialised: in a cycle, all must be wired first. */
function mayInitialise(build: Build): boolean {
  throwIfCycleFailed(build);
  const { cycle } = build;
  if (cycle && (build.stage === WIRING || cycle.unwired > 0)) {
    cycle.wired.push(build);
    if (build.stage === WIRING) cycle.unwired--;
    const isLast = build.stage === WIRING && cycle.unwired === 0;
    if (isLast) build.unblocked = (build.unblocked ?? []).concat(cycle.wired.splice(0));
    build.stage = WIRED;
    return pause(build, build);
  }
  build.stage = INITIALISING;
  return true;
}

function runSteps(build: Build): boolean {
  for (const { plan } = build; ; build.index++) {
    const step = plan[build.index];
    const isWired = !step || isLifecycle(step);
    if (isWired && build.stage < INITIALISING && !mayInitialise(build)) return false;
    if (!step) return true;
    // `gather` throws if the cycle has failed, but a bean that is ready must get its @PreDestroy.
    const onlyTakesNote = isAfterReady(step) && step.needs.length === 0;
    if (!onlyTakesNote && !gather(build, step.needs, resume)) return pause(build, build.waitsFor!);
    if (!runCurrentStep(build)) return false;
  }
}

function runCurrentStep(build: Build): boolean {
  const { scope, values } = build;
  const step = build.plan[build.index]!;
  build.context ??= contextOf(build);
  build.values = [];
  const host = build.instance as object;
  const promise = runStep(step, host, build.context, values, scope.family.hideSecrets);
  return !promise || awaitStep(build, step, promise);
}

function contextOf({ call, isDeclared, scope }: Build): WaitingContext {
  const root = isDeclared ? undefined : call.options.root;
  return { root, container: scope.container, canWait: call.canWait };
}

/** Deals with the promise that the current step has returned. Answers whether the build goes on. */
function awaitStep(build: Build, step: Step, promise: PromiseLike<unknown>): boolean {
  const { scope, plan, index, context } = build;
  const host = build.instance as object;
  if (step.isAsyncMethod) {
    void reportRejection(scope, step.label, promise);
    return true;
  }
  if (build.canWait || build.cycle) {
    return pauseFor(build, promise, (undo) => {
      keepUndo(host, step, undo, scope.family.hideSecrets);
      build.index++;
    });
  }
  abandonHost(build, host, context!, plan.slice(index), promise);
  throw build.noteError(notReady(build.binding));
}

function finish(build: Build): void {
  const { cycle } = build;
  build.stage = INITIALISED;
  throwIfCycleFailed(build);
  if (!cycle) return succeed(build);
  cycle.uninitialised--;
  if (cycle.uninitialised === 0) cycle.members.sort((a, b) => b.depth - a.depth).forEach(succeed);
}
