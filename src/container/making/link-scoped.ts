// The link for a scoped bean. It makes the bean itself only if nothing on the way can pause or
// close a cycle: if all that it needs are plain classes, values, settings and ready singletons.
import { type Step, isAfterReady } from "../../core/injection/plan.js";
import type { Need } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";
import { rollBackAll } from "../owning/background.js";
import { BeanRecord, type Held } from "../owning/bean-record.js";
import { holdingsOf } from "../owning/holdings.js";
import { markReady } from "../owning/ownership.js";
import { valueRecordOf } from "../owning/register.js";
import { beanRecordIn } from "../owning/remove.js";
import type { Binding } from "../registry/binding.js";
import { planFor } from "../registry/class-recipe.js";
import { disposed } from "../registry/failures.js";
import { wrappedBy } from "../registry/lookup.js";
import type { TokenNeed } from "../registry/needs.js";
import { optionalChecks } from "../registry/optional-checks.js";
import { settingIn } from "../registry/read-setting.js";
import type { Scope } from "../registry/scope.js";
import { Call, noteHeld, resolution } from "./call.js";
import { type Link, linkClass } from "./link-class.js";
import { linkFactory } from "./link-factory.js";
import { linkOwnValue } from "./link-own-value.js";
import { type LinkTable, MAX_LINK_DEPTH, TakesBuild } from "./link-table.js";
import { request } from "./request.js";

function holding(bean: Held, link: Link): Link {
  return (scope) => {
    noteHeld(bean);
    return link(scope);
  };
}

/** Whether the step only assigns a member or leaves an undo, and so returns no promise. */
function isSynchronous(step: Step): boolean {
  return !!step.assign || isAfterReady(step);
}

/** The link that makes a new bean of a plain class or alias. */
function linkMaking(table: LinkTable, binding: Binding): Link {
  const { recipe, kind, wasInCycle } = binding;
  if (wasInCycle || table.depth > MAX_LINK_DEPTH) throw new TakesBuild();
  const linkNeed = (need: Need): Link => linkHeldNeed(table, need, binding);
  table.depth++;
  try {
    if (kind === "alias") return linkFactory(binding, linkNeed);
    const isPlain = !recipe!.make && planFor(table.owner, recipe!).every(isSynchronous);
    const link = isPlain && linkClass(table.owner, binding, linkNeed);
    if (link) return link;
    throw new TakesBuild();
  } finally {
    table.depth--;
  }
}

function linkHeld(table: LinkTable, binding: Binding): Link {
  const { recipe, scope, kind, owner, instance } = binding;
  if (!recipe) return holding(valueRecordOf(binding) ?? binding, () => instance);
  if (scope === "transient") return holding(binding, linkMaking(table, binding));
  if (scope === "scoped") {
    const link = linkScoped(table, binding);
    // A `fromScope` token gets here only if the scope lacks it, and then fails at once.
    if (kind === "scope" || table.makesScoped.has(binding)) return link;
    throw new TakesBuild();
  }
  const record = beanRecordIn(owner, binding);
  if (!record?.isReady) throw new TakesBuild();
  return holding(record, () => record.instance);
}

function linkHeldToken(table: LinkTable, token: Token): Link {
  const binding = table.stableBindingOf(token);
  if (!binding) throw new TakesBuild();
  return linkOwnValue(table, token, linkHeld(table, binding));
}

/** The link for a need of a scoped bean, or of one of its transients. */
function linkHeldNeed(table: LinkTable, need: Need, asker: Binding): Link {
  if ("setting" in need) return (scope) => settingIn(scope, need);
  const { token, all, optional, deferred, owned } = need as TokenNeed;
  if (token === undefined || all || optional || deferred || owned) throw new TakesBuild();
  const wrapped = wrappedBy(table.owner, token, asker);
  return wrapped ? linkHeld(table, wrapped) : linkHeldToken(table, token);
}

function makeScoped(binding: Binding, make: Link, scope: Scope): unknown {
  const record = new BeanRecord(binding, scope);
  const { beans } = holdingsOf(scope);
  beans.set(binding, record);
  noteHeld(record);
  const outer = resolution.current;
  resolution.current = record;
  try {
    markReady(record, make(scope));
  } catch (error) {
    if (beans.get(binding) === record) beans.delete(binding);
    const { current } = resolution as { current: unknown };
    if (current instanceof Call) rollBackAll(scope, current.parts);
    throw error;
  } finally {
    resolution.current = outer;
  }
  if (!scope.isOpen) throw disposed();
  return record.instance;
}

/** The link that gives the asking scope's own bean. */
export function linkScoped(table: LinkTable, binding: Binding): Link {
  const known = table.links.get(binding);
  if (known) return known;
  let make: Link | undefined;
  const link: Link = (scope) => {
    const record = beanRecordIn(scope, binding);
    const isQuick = record ? record.isUsable : !!make;
    if (!isQuick) return request(binding, new Call(scope));
    optionalChecks.scopedBean?.(binding, scope);
    if (!record) return makeScoped(binding, make!, scope);
    noteHeld(record);
    return record.instance;
  };
  // Set first, so that linking a cycle ends here.
  table.links.set(binding, link);
  try {
    if (binding.kind === "class") make = linkMaking(table, binding);
    if (make) table.makesScoped.add(binding);
  } catch {
    // A build makes it, and reports what may be wrong with its class.
  }
  return link;
}
