// Once a bean has been built, its dependencies are known to be sound, and later ones are made by
// closures that call each other directly.
import type { Token } from "../../annotation/token-types.js";
import type { Need } from "../../bean/recipe.js";
import { isThenable } from "../../injection/release.js";
import type { Binding } from "../binding.js";
import { disposed, failure, notReady } from "../failures.js";
import { bindingFor, bindingsFor, lookUp } from "../lookup.js";
import { hold } from "../ownership.js";
import type { Scope } from "../scope.js";
import { foreignBindings } from "../tsyringe/foreign-bindings.js";
import { linkClass } from "./link-class.js";
import { request } from "./request.js";
import { resolveNeed } from "./resolve.js";

/** Gives a bean for the scope that asks. */
export type Link = (scope: Scope) => unknown;

/** The links that hold while the registrations of `owner` and its ancestors stay as they are. */
export interface LinkTable {
  readonly owner: Scope;
  /** It serves all the scopes below `owner` that register nothing but values. */
  readonly shared: boolean;
  readonly version: number;
  readonly links: Map<Token | Binding, Link>;
  /** The bindings that have been built with these registrations, and so may be linked. */
  readonly proven: WeakSet<Binding>;
  /** How deep linking is nested now. */
  depth: number;
}

const MAX_LINK_DEPTH = 200;

/** The links below which something may be resolved that no link shows. */
const openLinks = new WeakSet<Link>();

function marked(link: Link, isOpen: boolean): Link {
  if (isOpen) openLinks.add(link);
  return link;
}

/** The scope's current links. */
export function linksFor(scope: Scope): LinkTable {
  let owner: Scope | undefined;
  let version = 0;
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (at.disposal) throw disposed();
    if (at.configured) owner ??= at;
    if (owner) version += at.version;
  }
  const shared = owner !== scope;
  const known = shared ? owner!.childLinks : owner!.ownLinks;
  if (known?.version === version) return known;
  const table = {
    owner: owner!,
    shared,
    version,
    links: new Map(),
    proven: new WeakSet<Binding>(),
    depth: 0,
  };
  return (owner![shared ? "childLinks" : "ownLinks"] = table);
}

/** Refuses a promise from code that has never returned one before. */
export function refusePromise(binding: Binding, promise: PromiseLike<unknown>): never {
  promise.then(undefined, () => {});
  binding.intricate = true;
  binding.owner.changed();
  throw notReady(binding.token);
}

function linkTransient(binding: Binding, linkPart: (need: Need) => Link): Link | undefined {
  const source = binding.source!;
  const { make, args, bare, sync } = source;
  if (!make) return linkClass(binding, linkPart);
  if (!bare || binding.scope !== "transient") return undefined;
  const target = args && linkPart(args[0]!);
  return (scope) => {
    let bean: unknown;
    try {
      bean = target ? target(scope) : make([], scope);
    } catch (error) {
      throw failure(source.label, error);
    }
    return !sync && isThenable(bean) ? refusePromise(binding, bean) : bean;
  };
}

function linkScoped(binding: Binding, make: Link): Link {
  return (scope) => {
    const held = scope.held?.get(binding);
    if (held) return held.instance;
    if (scope.pending?.size) return request(binding, scope);
    const bean = make(scope);
    hold(binding, scope, bean);
    return bean;
  };
}

/** The link for one binding. Where a plain call will not do, it falls back on a build. */
export function linkBinding(table: LinkTable, binding: Binding): Link {
  const known = table.links.get(binding);
  if (known) return known;
  const { source, scope, owner } = binding;
  const held = source ? scope === "singleton" && owner.held?.get(binding) : binding;
  if (held) {
    const { instance } = held;
    return () => instance;
  }
  const byBuild = marked((asker) => request(binding, asker), true);
  const isPlain = binding.built && !binding.intricate && scope !== "singleton";
  if (!isPlain || table.depth > MAX_LINK_DEPTH) return byBuild;
  // A cycle that a later registration closed meets this entry, and a build then deals with it.
  table.links.set(binding, byBuild);
  table.depth++;
  let isOpen = !!source!.make && !source!.args;
  const make = linkTransient(binding, (need) => {
    const part = linkNeed(table, need);
    isOpen ||= openLinks.has(part);
    return part;
  });
  table.depth--;
  let link = byBuild;
  if (make && scope !== "scoped") link = marked(make, isOpen);
  // Only a build can hand out a scoped bean that is asked for again while it is being made.
  else if (make && !isOpen) link = linkScoped(binding, make);
  table.links.set(binding, link);
  return link;
}

/** The link for a token. In a shared table, it first looks for the asking scope's own value. */
export function linkToken(table: LinkTable, token: Token): Link {
  const { owner, shared } = table;
  const binding = lookUp(owner, token, true);
  // tsyringe does not tell us when a token of its own is registered again.
  const inherited: Link =
    binding && !foreignBindings(owner.root, token).includes(binding)
      ? linkBinding(table, binding)
      : (scope) => request(bindingFor(scope, token), scope);
  if (!shared) return inherited;
  const link: Link = (scope) => {
    for (let at = scope; at !== owner; at = at.parent!) {
      const own = at.bindings?.get(token)?.at(-1);
      // More than a value is there only if it was registered during this very call.
      if (own) return own.source ? request(own, scope) : own.instance;
    }
    return inherited(scope);
  };
  return marked(link, openLinks.has(inherited) && binding?.kind !== "scope");
}

function linkNeed(table: LinkTable, need: Need): Link {
  if ("described" in need) return linkBinding(table, bindingsFor(table.owner, need)[0]!);
  if ("token" in need && !need.all && !need.optional && !need.deferred) {
    return linkToken(table, need.token);
  }
  return marked((scope) => resolveNeed(scope, need), "token" in need);
}
