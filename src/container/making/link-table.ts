import type { Token } from "../../core/token-types.js";
import type { Binding } from "../registry/binding.js";
import { disposed } from "../registry/failures.js";
import { lookUp } from "../registry/lookup.js";
import type { Derived, Scope } from "../registry/scope.js";
import type { Link } from "./link-class.js";

declare module "../registry/scope.js" {
  interface Slots {
    readonly making: ScopeLinks;
  }
}

/** Linking is recursive, so what lies deeper is left to builds. */
export const MAX_LINK_DEPTH = 200;

/** Thrown while linking, at something that only a build can do. */
export class TakesBuild extends Error {}

/** The links that hold while the registrations of `owner` and its ancestors stay as they are. */
export class LinkTable {
  readonly links = new Map<Token | Binding, Link>();
  /** The bindings that have been built with these registrations, and so may be linked. */
  readonly built = new WeakSet<Binding>();
  /** The scoped bindings whose links make a missing bean without a build. */
  readonly makesScoped = new WeakSet<Binding>();
  /** How deep linking is nested now. */
  depth = 0;

  constructor(
    readonly owner: Scope,
    /** It serves all the scopes below `owner` that register nothing but values. */
    readonly shared: boolean,
    readonly version: number,
  ) {}

  /** The token's binding, unless that is tsyringe's, since we are not told when those change. */
  stableBindingOf(token: Token): Binding | undefined {
    const { root, family } = this.owner;
    const binding = lookUp(this.owner, token, true);
    return binding && !family.foreign.bindingsOf(root, token).includes(binding)
      ? binding
      : undefined;
  }

  /**
   * What the scopes between the asker and `owner` have for the token. That is a value, unless it
   * was registered during this very call.
   */
  ownBindingOf(asker: Scope, token: Token): Binding | undefined {
    for (let at = asker; at !== this.owner; at = at.parent!) {
      const own = at.bindings?.get(token);
      if (own) return own[own.length - 1];
    }
    return undefined;
  }
}

/** The slot of `making/` on a scope. */
export class ScopeLinks implements Derived {
  own: LinkTable | undefined;
  ofChildren: LinkTable | undefined;
  /** Filled only on a root: the links that `resolve` may call without checking that they hold. */
  readonly direct = new Map<unknown, Link>();

  outdate(): void {
    this.own = undefined;
    this.ofChildren = undefined;
    if (this.direct.size > 0) this.direct.clear();
  }
}

/** The scope's slot, made now if it has none. */
export function scopeLinksOf(scope: Scope): ScopeLinks {
  return (scope.making ??= new ScopeLinks());
}

/** The scope's current links. */
export function linksFor(scope: Scope): LinkTable {
  let owner: Scope | undefined;
  let version = 0;
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (at.state !== "open") throw disposed();
    if (at.hasOwnRecipes) owner ??= at;
    if (owner) version += at.version;
  }
  const slot = scopeLinksOf(owner!);
  const shared = owner !== scope;
  const known = shared ? slot.ofChildren : slot.own;
  if (known?.version === version) return known;
  const table = new LinkTable(owner!, shared, version);
  if (shared) slot.ofChildren = table;
  else slot.own = table;
  return table;
}
