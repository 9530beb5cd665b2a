import { classOf } from "../../annotation/class.js";
import type { InjectionContext } from "../../annotation/injector.js";
import { isObject } from "../../bean/copy-value.js";
import { type Recipe, planWith } from "../../bean/recipe.js";
import type { Plan, Step } from "../../injection/plan.js";
import { hasUndo, isThenable, keepUndo, release } from "../../injection/release.js";
import type { Source } from "../binding.js";
import { argumentsOf } from "../class-source.js";
import { failure } from "../failures.js";
import { type Build, CONSTRUCTED, type Coroutine, FINISHED, WIRED } from "./build.js";
import { lastingBeans, gather } from "./gather.js";
import { loosen } from "./knot.js";
import { drain, wake } from "./scheduler.js";
import { commit } from "./settle.js";

/** The steps for the source's bean. Before there is one, its class stands in for it. */
export function planFor(source: Source, instance?: unknown): Plan {
  if (source.bare) return source.steps;
  const type = source.make && isObject(instance) ? classOf(instance) : source.type;
  return type ? planWith(source as Recipe, type) : source.steps;
}

function* awaited(build: Build, promise: PromiseLike<unknown>): Generator<void, unknown> {
  let result: unknown;
  let failed = false;
  const resume = (value: unknown): void => {
    result = value;
    build.awaiting = false;
    wake(build);
    drain();
  };
  build.awaiting = true;
  for (let at: Build | undefined = build; at; at = at.parent) {
    at.binding.intricate = true;
    at.scope.track();
  }
  const resumed = Promise.resolve(promise).then(
    resume,
    (error) => ((failed = true), resume(error)),
  );
  if (!build.doom) build.scope.waitFor(build, resumed);
  yield;
  if (failed) throw result;
  return result;
}

/** Notes the stage, and waits until the rest of the build's knot has reached it too. */
function* arrive(build: Build, stage: number): Generator<void, void> {
  build.stage = stage;
  if (build.knot) {
    build.gate = stage;
    loosen(build.knot);
    yield;
  }
  if (build.doom) throw build.doom;
}

function* runSteps(build: Build, steps: Plan, context: InjectionContext): Generator<void, void> {
  const host = build.instance as object;
  for (const step of steps) {
    try {
      // A bean that became ready gets its @PreDestroy, even if it was doomed meanwhile.
      const isUndo = step.phase === "destroy" && step.needs.length === 0;
      const values = isUndo ? [] : yield* gather(build, step.needs, step);
      build.at = step;
      const result = step.run(host, context, values);
      keepUndo(host, step, isThenable(result) ? yield* awaited(build, result) : result);
    } catch (error) {
      throw failure(step.label, error, step.needs);
    }
  }
}

/** A bean that a value decorator describes belongs to its host, and is released with it. */
function releaseDescribedParts({ instance: host, parts }: Build): void {
  for (const { binding, instance, knot } of parts) {
    if (binding.kind === "described" && isObject(host) && (knot || hasUndo(instance))) {
      keepUndo(host, binding.source!, () => release(instance as object));
    }
  }
}

function isWiring({ phase }: Step): boolean {
  return phase !== "ready" && phase !== "destroy";
}

function* inject(build: Build, plan: Plan): Generator<void, void> {
  const context = { root: build.root, container: build.scope.container };
  yield* runSteps(build, plan.filter(isWiring), context);
  releaseDescribedParts(build);
  yield* arrive(build, WIRED);
  const lifecycle = plan.filter((step) => !isWiring(step));
  yield* runSteps(build, lifecycle, context);
  yield* arrive(build, FINISHED);
}

/** The whole life of a build, from its constructor's arguments to handing out the bean. */
export function* makeBean(build: Build): Coroutine {
  const source = build.binding.source!;
  const needs = argumentsOf(source);
  // A class that is annotated wrongly is refused before any constructor runs.
  const classPlan = source.make ? undefined : planFor(source);
  if (source.hidden) yield* gather(build, source.hidden, source, lastingBeans);
  const values = needs.length > 0 ? yield* gather(build, needs, source) : [];
  build.at = source;
  try {
    const { make, type, sync } = source;
    build.making = !!make;
    const made = make ? yield values : new type!(...(values as never[]));
    build.making = false;
    build.instance = make && !sync && isThenable(made) ? yield* awaited(build, made) : made;
  } catch (error) {
    throw failure(source.label, error, needs);
  }
  build.stage = CONSTRUCTED;
  const plan = classPlan ?? planFor(source, build.instance);
  if (plan.length > 0 || build.parts.length > 0 || build.knot || build.doom) {
    yield* inject(build, plan);
  }
  build.stage = FINISHED;
  commit(build);
}
