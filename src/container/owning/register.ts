import type { Token } from "../../core/token-types.js";
import type { Binding, Decision } from "../registry/binding.js";
import { disposed } from "../registry/failures.js";
import { optionalChecks } from "../registry/optional-checks.js";
import { checkedBindings } from "../registry/provider-bindings.js";
import type { Scope } from "../registry/scope.js";
import { BeanRecord } from "./bean-record.js";
import { markReady } from "./ownership.js";

const valueRecords = /* @__PURE__ */ new WeakMap<Binding, BeanRecord>();

/** The record of a value with a `dispose`, which its scope owns from the moment it is registered. */
export function valueRecordOf(binding: Binding): BeanRecord | undefined {
  return binding.dispose && valueRecords.get(binding);
}

let lastOrder = 0;

/** Makes the binding the last one for its token in its owner. */
export function addBinding(binding: Binding): void {
  const { owner } = binding;
  if (!owner.isOpen) throw disposed();
  binding.order = ++lastOrder;
  owner.add(binding);
  if (binding.recipe || !binding.dispose) return;
  const record = new BeanRecord(binding, owner);
  valueRecords.set(binding, record);
  markReady(record, binding.instance);
}

/**
 * Adds the bindings that `bind` gives. A test's container with its own settings or profiles calls
 * `bind` again, in place of copying them.
 */
export function addDecided(
  owner: Scope,
  bind: Decision["bind"],
  bindings = bind(owner),
  modules?: readonly unknown[],
): void {
  const decision = { bind, modules, tokens: bindings.map(({ token }) => token) };
  if (bindings.length === 0) (owner.emptyDecisions ??= []).push({ order: ++lastOrder, decision });
  for (const binding of bindings) {
    binding.decision = decision;
    addBinding(binding);
  }
}

function bindsAnew(token: Token, provider: object | undefined): Decision["bind"] {
  return (scope) => checkedBindings(scope, token, provider);
}

/** Registers all that a provider stands for, or nothing. */
export function register(owner: Scope, token: Token, provider?: object): void {
  if (!owner.isOpen) throw disposed();
  if (!provider) optionalChecks.registeredClass?.(token);
  const bindings = checkedBindings(owner, token, provider);
  if (bindings[0] && !bindings[0].isConditional) bindings.forEach(addBinding);
  else addDecided(owner, bindsAnew(token, provider), bindings);
}
