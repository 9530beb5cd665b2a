import type { Token } from "../../core/token-types.js";
import type { Binding } from "../registry/binding.js";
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

/** Makes the binding the last one for its token in its owner. */
export function addBinding(binding: Binding): void {
  const { owner } = binding;
  if (!owner.isOpen) throw disposed();
  owner.add(binding);
  if (binding.recipe || !binding.dispose) return;
  const record = new BeanRecord(binding, owner);
  valueRecords.set(binding, record);
  markReady(record, binding.instance);
}

/** Registers all that a provider stands for, or nothing. */
export function register(owner: Scope, token: Token, provider?: object): void {
  if (!owner.isOpen) throw disposed();
  if (!provider) optionalChecks.registeredClass?.(token);
  checkedBindings(owner, token, provider).forEach(addBinding);
}
