import type { Need } from "../../bean/recipe.js";
import type { Binding } from "../binding.js";
import { failure } from "../failures.js";
import { eagerNeeds, walk } from "../graph/dependency-graph.js";
import { reach } from "../graph/reach.js";
import { type BeanNeed, bindingsFor } from "../lookup.js";
import type { Build, Wait } from "./build.js";
import { checkCapture, obtain } from "./obtain.js";
import { resolveNeed } from "./resolve.js";
import { wake } from "./scheduler.js";

/** The beans to wait for, or `undefined` if the need has a value without any. */
function beansToBuild(build: Build, need: Need): Binding[] | undefined {
  if ("setting" in need) return undefined;
  const bindings = bindingsFor(build.scope, need);
  if (!("token" in need && need.deferred)) return bindings;
  const kept = build.captor ? lastingBeans(build, need) : [];
  for (const binding of kept) checkCapture(binding, build.scope, build);
  return undefined;
}

/** The singletons and scoped beans that the need will reach. Code that cannot wait has them built first. */
export function lastingBeans({ scope }: Build, need: Need): Binding[] {
  const { entries } = walk(scope, bindingsFor(scope, need as BeanNeed), "transients");
  const reached = [...reach(entries, eagerNeeds)].map(({ binding }) => binding);
  return reached.filter((binding) => binding.scope !== "transient");
}

/** The beans, in order. The build is paused while another one makes each. */
function* obtainAll(build: Build, bindings: readonly Binding[]): Generator<void, unknown[]> {
  const beans: unknown[] = [];
  while (beans.length < bindings.length) {
    const outcome = obtain(bindings[beans.length]!, build.scope, build);
    if (outcome.open) {
      (outcome as Wait).onClose = () => wake(build);
      yield;
    }
    if (outcome.error) throw outcome.error;
    beans.push(outcome.instance);
  }
  return beans;
}

/** The value of each need, in order. */
export function* gather(
  build: Build,
  needs: readonly Need[],
  step: Build["at"],
  select = beansToBuild,
): Generator<void, unknown[]> {
  const values: unknown[] = [];
  while (values.length < needs.length && !build.doom) {
    const need = needs[values.length]!;
    build.at = "label" in need ? need : step;
    try {
      const bindings = select(build, need);
      const beans = bindings ? yield* obtainAll(build, bindings) : [resolveNeed(build.scope, need)];
      values.push(bindings && "all" in need && need.all ? beans : beans[0]);
    } catch (error) {
      throw need.label === undefined ? error : failure(need.label, error);
    }
  }
  if (build.doom) throw build.doom;
  return values;
}
