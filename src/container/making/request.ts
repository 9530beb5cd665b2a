import type { Binding } from "../registry/binding.js";
import { bindingsFor } from "../registry/lookup.js";
import { type BeanNeed, valueOfNeed } from "../registry/needs.js";
import { advance, advanceUnblocked } from "./advance.js";
import { Build } from "./build.js";
import type { Call } from "./call.js";
import { isUsable } from "./cycle.js";
import { stopWaiting } from "./not-ready.js";
import { obtain } from "./obtain.js";

type Outcome = ReturnType<typeof obtain>;

function isWaiting(outcome: Outcome, call: Call): outcome is Build {
  return outcome instanceof Build && !isUsable(outcome, call.build);
}

function beanOf(outcome: Outcome, call: Call): unknown {
  if (outcome instanceof Build && outcome.unblocked) advanceUnblocked(outcome);
  if (isWaiting(outcome, call)) throw stopWaiting(outcome, call);
  if (outcome instanceof Build && outcome.error) throw outcome.error;
  if (call.build?.binding.kind === "factory") (call.build.received ??= []).push(outcome.instance);
  return outcome.instance;
}

/** The binding's bean, now. */
export function request(binding: Binding, call: Call): unknown {
  const outcome = obtain(binding, call);
  if (outcome instanceof Build && outcome.call === call) advance(outcome);
  return beanOf(outcome, call);
}

async function whenUsable(build: Build, call: Call): Promise<[unknown]> {
  while (isWaiting(build, call)) await build.nextChange();
  return [beanOf(build, call)];
}

/**
 * The binding's bean, or a promise of it if it has to wait. The bean comes in a list, since it may
 * have a `then` of its own.
 */
export function requestEventually(binding: Binding, call: Call): [unknown] | Promise<[unknown]> {
  const outcome = obtain(binding, call);
  if (outcome instanceof Build && outcome.call === call) {
    advance(outcome);
    advanceUnblocked(outcome);
  }
  return isWaiting(outcome, call) ? whenUsable(outcome, call) : [beanOf(outcome, call)];
}

/** The value of a need for beans, now. `asker` is the bean that has it, which may be a wrapper. */
export function requestNeed(need: BeanNeed, call: Call, asker = call.binding): unknown {
  const bindings = bindingsFor(call.scope, need, asker);
  const beans = bindings.map((binding) => request(binding, call));
  return valueOfNeed(need, bindings, beans);
}
