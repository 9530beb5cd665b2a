// Gets the values for the needs of a build's constructor, or of one of its steps.
import type { Need } from "../../core/recipe.js";
import { cachedBelow } from "../graph/dependency-graph.js";
import { beanRecordIn } from "../owning/remove.js";
import type { Binding } from "../registry/binding.js";
import { bindingFor, bindingsFor } from "../registry/lookup.js";
import { type TokenNeed, valueOfNeed } from "../registry/needs.js";
import { settingIn } from "../registry/read-setting.js";
import { Build, ENDED } from "./build.js";
import { isUsable, throwIfCycleFailed } from "./cycle.js";
import { deferredValue } from "./deferred.js";
import { stopWaiting } from "./not-ready.js";
import { obtain } from "./obtain.js";
import { takePart } from "./parts.js";
import { failureOfNeed } from "./position.js";

/** Runs a dependency's build as far as it goes. */
type Run = (build: Build) => void;

/**
 * Adds the bean of `wanted` to the list, if `build` can have it now. It throws if it never will.
 */
function take(wanted: Build, build: Build, need: TokenNeed, list: unknown[]): boolean {
  build.waitsFor = wanted;
  if (wanted.error) throw wanted.error;
  if (!isUsable(wanted, build)) {
    if (build.canWait || build.cycle) return false;
    throw stopWaiting(wanted, build);
  }
  build.waitsFor = undefined;
  list.push(wanted.instance);
  if (wanted.binding.scope !== "transient") return true;
  if (!need.owned && !("described" in need)) build.call.options.onTransient?.(wanted);
  else takePart(build, wanted.instance, need.owned, wanted.stage < ENDED);
  return true;
}

/** A singleton that is ready is by far the commonest need, and takes none of `obtain`'s checks. */
function addIfReadySingleton({ holder }: Build, binding: Binding, list: unknown[]): boolean {
  if (binding.scope !== "singleton" || !holder || holder.removedWith) return false;
  const record = beanRecordIn(binding.owner, binding);
  if (!record?.isUsable) return false;
  holder.hold(record);
  list.push(record.instance);
  return true;
}

/** Adds the binding's bean to the list. If it is not ready, sets `waitsFor` and returns `false`. */
function add(build: Build, binding: Binding, need: TokenNeed, list: unknown[], run: Run): boolean {
  if (build.waitsFor) return take(build.waitsFor, build, need, list);
  if (addIfReadySingleton(build, binding, list)) return true;
  const bean = obtain(binding, build);
  if (!(bean instanceof Build)) {
    list.push(bean.instance);
    return true;
  }
  if (bean.parent === build && bean.isDeclared) {
    bean.isOwned = !!need.owned;
    run(bean);
  }
  return take(bean, build, need, list);
}

/** The same for a need that any number of bindings may answer. */
function addAll(build: Build, need: TokenNeed, run: Run): boolean {
  if (!build.answer) {
    const found = bindingsFor(build.scope, need, build.binding);
    build.answer = {
      bindings: need.byTsyringe ? cachedBelow(build.scope, found) : found,
      beans: [],
    };
  }
  const { bindings, beans } = build.answer;
  while (beans.length < bindings.length) {
    if (!add(build, bindings[beans.length]!, need, beans, run)) return false;
  }
  build.values.push(valueOfNeed(need, bindings, beans));
  build.answer = undefined;
  return true;
}

/** The one binding that answers the need. There is none if any number may, or if it is no bean. */
function onlyBindingFor(build: Build, need: TokenNeed): Binding | undefined {
  const { token } = need;
  if (token === undefined || "setting" in need || need.deferred) return undefined;
  if (need.all || need.optional || need.byTsyringe) return undefined;
  return build.waitsFor?.binding ?? bindingFor(build.scope, token, build.binding, need.fix);
}

/** Gets a value for each need into `values`. It stops at a bean that has to be waited for. */
export function gather(build: Build, needs: readonly Need[], run: Run): boolean {
  const { values } = build;
  try {
    while (values.length < needs.length) {
      const need = needs[values.length] as TokenNeed;
      const wanted = onlyBindingFor(build, need);
      if (wanted) {
        if (!add(build, wanted, need, values, run)) return false;
      } else if ("setting" in need) {
        values.push(settingIn(build.scope, need as never));
      } else if (need.deferred) {
        values.push(deferredValue(build.scope, need, build.binding, build));
      } else if (!addAll(build, need, run)) {
        return false;
      }
    }
  } catch (thrown) {
    throw build.noteError(failureOfNeed(build, thrown));
  }
  throwIfCycleFailed(build);
  return true;
}
