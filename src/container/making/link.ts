// A link is the quick way to a bean that has been built before: a closure that calls the links of
// its dependencies, with no lookup. What a link cannot do falls back on a build.
import type { Need } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";
import { rollBackAll } from "../owning/background.js";
import { beanRecordIn } from "../owning/remove.js";
import type { Binding } from "../registry/binding.js";
import { bindingFor, bindingsFor, wrappedBy } from "../registry/lookup.js";
import type { TokenNeed } from "../registry/needs.js";
import { settingIn } from "../registry/read-setting.js";
import type { Scope } from "../registry/scope.js";
import { Call, resolution } from "./call.js";
import { deferredValue } from "./deferred.js";
import { type Link, linkClass, withoutUndo } from "./link-class.js";
import { linkFactory } from "./link-factory.js";
import { linkOwnValue } from "./link-own-value.js";
import { linkScoped } from "./link-scoped.js";
import { type LinkTable, MAX_LINK_DEPTH, TakesBuild } from "./link-table.js";
import { request, requestNeed } from "./request.js";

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

/** Calls a link for a factory that a link has called. If it fails, only its own parts are undone. */
export function runInnerLink(link: Link, scope: Scope): unknown {
  const before = resolution.current;
  const count = before instanceof Call ? before.parts.length : 0;
  try {
    return link(scope);
  } catch (error) {
    const { current } = resolution;
    if (current instanceof Call) rollBackAll(scope, current.parts.splice(count));
    throw error;
  }
}

function linkTransient(table: LinkTable, binding: Binding): Link | undefined {
  const { recipe, kind, registry } = binding;
  const linkOwnNeed = (need: Need): Link => linkNeed(table, need, binding);
  if (!recipe!.make) return linkClass(table.owner, binding, linkOwnNeed);
  // The others need their build: tsyringe's, a wiring file's, and a test's, which stubs as it goes.
  const isPlain =
    recipe!.skipsInjection && recipe!.steps.length === 0 && !registry && !table.owner.isTest;
  return kind === "alias" || isPlain ? linkFactory(binding, linkOwnNeed) : undefined;
}

/** The link for one binding. */
export function linkBinding(table: LinkTable, binding: Binding): Link {
  const { recipe, scope, owner } = binding;
  const record = recipe && scope === "singleton" ? beanRecordIn(owner, binding) : undefined;
  if (scope === "scoped") return linkScoped(table, binding);
  if (!recipe || record?.isReady) {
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
  const binding = table.stableBindingOf(token);
  const inherited: Link = binding
    ? linkBinding(table, binding)
    : (scope) => request(bindingFor(scope, token), new Call(scope));
  return table.shared ? linkOwnValue(table, token, inherited) : inherited;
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
    throw new TakesBuild();
  }
  if (deferred) return (scope) => deferredValue(scope, need, asker);
  if (all || optional) return (scope) => requestNeed(need, new Call(scope), asker);
  const wrapped = wrappedBy(owner, token, asker);
  return wrapped ? linkBinding(table, wrapped) : linkToken(table, token);
}
