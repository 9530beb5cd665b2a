import type { Token } from "../../core/token-types.js";
import type { Binding } from "../registry/binding.js";
import { disposed } from "../registry/failures.js";
import type { Derived, Scope } from "../registry/scope.js";
import type { Link } from "./link-class.js";

declare module "../registry/scope.js" {
  interface Slots {
    readonly making: ScopeLinks;
  }
}

/** The links that hold while the registrations of `owner` and its ancestors stay as they are. */
export class LinkTable {
  readonly links = new Map<Token | Binding, Link>();
  /** The bindings that have been built with these registrations, and so may be linked. */
  readonly built = new WeakSet<Binding>();
  /** How deep linking is nested now. */
  depth = 0;

  constructor(
    readonly owner: Scope,
    /** It serves all the scopes below `owner` that register nothing but values. */
    readonly shared: boolean,
    readonly version: number,
  ) {}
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
