import type { Need } from "../../bean/recipe.js";
import type { Binding } from "../binding.js";
import { failure } from "../failures.js";
import { walk } from "../graph/dependency-graph.js";
import { reach } from "../graph/reach.js";
import { type BeanNeed, bindingsFor } from "../lookup.js";
import type { Build, Wait } from "./build.js";
import { checkCapture, obtain } from "./obtain.js";
import { resolveNeed } from "./resolve.js";
import { wake } from "./scheduler.js";

function* beanOf(build: Build, binding: Binding): Generator<void, unknown> {
  const outcome = obtain(binding, build.scope, build);
  if (outcome.open) {
    (outcome as Wait).onClose = () => wake(build);
    yield;
  }
  if (outcome.error) throw outcome.error;
  return outcome.instance;
}

function* valueOf(build: Build, need: Need): Generator<void, unknown> {
  const { scope } = build;
  if ("setting" in need) return resolveNeed(scope, need);
  const bindings = bindingsFor(scope, need);
  if ("token" in need && need.deferred) {
    for (const binding of bindings) checkCapture(binding, scope, build);
    return resolveNeed(scope, need);
  }
  const beans: unknown[] = [];
  for (const binding of bindings) beans.push(yield* beanOf(build, binding));
  return "token" in need && need.all ? beans : beans[0];
}

/** For code that resolves by itself and cannot wait: builds the lasting beans that it will reach. */
export function* buildAhead(build: Build, need: Need): Generator<void, void> {
  const direct = walk(build.scope, bindingsFor(build.scope, need as BeanNeed), true).entries;
  const reached = reach(direct, ({ edges }) =>
    edges.flatMap(({ to, kind }) => (kind === "lazy" ? [] : to)),
  );
  for (const { binding } of reached) {
    if (binding.scope !== "transient") yield* beanOf(build, binding);
  }
}

/** The value of each need, in order. The build is paused while another one makes it. */
export function* gather(
  build: Build,
  needs: readonly Need[],
  step?: Build["at"],
  supply = valueOf,
): Generator<void, unknown[]> {
  const values: unknown[] = [];
  for (const need of needs) {
    if (build.doom) break;
    build.at = "label" in need ? need : step;
    try {
      values.push(yield* supply(build, need));
    } catch (error) {
      throw need.label === undefined ? error : failure(need.label, error);
    }
  }
  if (build.doom) throw build.doom;
  return values;
}
