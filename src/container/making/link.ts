// A link is the quick way to a transient that has been built before: a closure that calls the links
// of its dependencies, with no lookup. Anything but a plain class or an alias falls back on a
// build.
import type { Need } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";
import { rollBackAll } from "../owning/background.js";
import { beanRecordIn } from "../owning/remove.js";
import type { Binding } from "../registry/binding.js";
import { redactedFailure } from "../registry/failures.js";
import { bindingFor, bindingsFor, lookUp, wrappedBy } from "../registry/lookup.js";
import type { TokenNeed } from "../registry/needs.js";
import { settingIn } from "../registry/read-setting.js";
import type { Scope } from "../registry/scope.js";
import { Call, resolution } from "./call.js";
import { deferredValue } from "./deferred.js";
import { type Link, linkClass, withoutUndo } from "./link-class.js";
import type { LinkTable } from "./link-table.js";
import { request, requestNeed } from "./request.js";

const MAX_LINK_DEPTH = 200;

/** Calls a link for a caller outside any build. */
export function runLink(link: Link, scope: Scope): unknown {
  resolution.current = scope;
  try {
    return link(scope);
  } catch (error) {
    const { current } = resolution as { current: unknown };
    resolution.current = undefined;
    if (current instanceof Call) rollBackAll(scope, current.parts);
    throw error;
  } finally {
    resolution.current = undefined;
  }
}

function linkTransient(table: LinkTable, binding: Binding): Link | undefined {
  const { make, args, label } = binding.recipe!;
  if (!make) return linkClass(table.owner, binding, (need) => linkNeed(table, need, binding));
  if (binding.kind !== "alias") return undefined;
  const target = linkNeed(table, args![0]!, binding);
  return (scope) => {
    try {
      return target(scope);
    } catch (error) {
      throw redactedFailure(scope, label, error);
    }
  };
}

/** The link for one binding. */
export function linkBinding(table: LinkTable, binding: Binding): Link {
  const { recipe, scope, owner } = binding;
  const record = recipe && scope === "singleton" ? beanRecordIn(owner, binding) : undefined;
  if (!recipe || (record && !record.build)) {
    const { instance } = record ?? binding;
    return Object.assign(() => instance, { ready: { instance } });
  }
  const byBuild: Link = (asker) => request(binding, new Call(asker));
  const known = table.links.get(binding);
  if (known || scope !== "transient" || table.depth > MAX_LINK_DEPTH) return known ?? byBuild;
  // Set first, so that linking a cycle ends here and a build reports the cycle.
  table.links.set(binding, byBuild);
  table.depth++;
  try {
    table.links.set(binding, linkTransient(table, binding) ?? byBuild);
  } catch {
    // The entry stays `byBuild`, and a build reports what is wrong with the class.
  }
  table.depth--;
  return table.links.get(binding)!;
}

/** The link for a token. In a shared table, it first looks for the asking scope's own value. */
export function linkToken(table: LinkTable, token: Token): Link {
  const { owner, shared } = table;
  const binding = lookUp(owner, token, true);
  // A tsyringe registration is looked up each time, since we are not told when it changes.
  const inherited: Link =
    binding && !owner.family.foreign.bindingsOf(owner.root, token).includes(binding)
      ? linkBinding(table, binding)
      : (scope) => request(bindingFor(scope, token), new Call(scope));
  if (!shared) return inherited;
  return (scope) => {
    for (let at = scope; at !== owner; at = at.parent!) {
      const own = at.bindings?.get(token)?.at(-1);
      // Such a scope has only values, unless something was registered during this very call.
      if (own) return own.recipe ? request(own, new Call(scope)) : own.instance;
    }
    return inherited(scope);
  };
}

/**
 * The link for one of the asker's needs. For a bean that must be released with its host it throws,
 * so that `linkBinding` falls back on a build.
 */
function linkNeed(table: LinkTable, need: Need, asker: Binding): Link {
  if ("setting" in need) return (scope) => settingIn(scope, need);
  const { owner } = table;
  const { token, all, optional, deferred, owned } = need as TokenNeed;
  if (owned || "described" in need) {
    const part = !owned && linkBinding(table, bindingsFor(owner, need)[0]!);
    if (part && withoutUndo.has(part)) return part;
    throw new Error("It takes a build.");
  }
  if (deferred) return (scope) => deferredValue(scope, need, asker);
  if (all || optional) return (scope) => requestNeed(need, new Call(scope), asker);
  const wrapped = wrappedBy(owner, token, asker);
  return wrapped ? linkBinding(table, wrapped) : linkToken(table, token);
}
