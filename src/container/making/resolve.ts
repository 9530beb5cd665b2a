import type { Class } from "../../core/annotation/class.js";
import type { Token } from "../../core/token-types.js";
import { beanRecordIn } from "../owning/remove.js";
import { bindingFor, factoryBinding, wrappedBy } from "../registry/lookup.js";
import type { TokenNeed } from "../registry/needs.js";
import type { Scope } from "../registry/scope.js";
import { Call, type CallOptions, resolution } from "./call.js";
import { linksFor } from "./link-table.js";
import { linkToken, runInnerLink, runLink } from "./link.js";
import { request, requestNeed } from "./request.js";

/** The token's bean, for a caller outside any build: by a build at first, and then by a link. */
function resolveLinked(scope: Scope, token: Token): unknown {
  const table = linksFor(scope);
  let link = table.links.get(token);
  if (!link) {
    const binding = bindingFor(scope, token);
    if (!binding.recipe && scope.parent) return binding.instance;
    if (binding.recipe && !table.built.has(binding)) {
      const bean = request(binding, new Call(scope));
      table.built.add(binding);
      return bean;
    }
    link = linkToken(table, token);
    if (table.shared && binding.scope === "scoped" && binding === table.stableBindingOf(token)) {
      Object.assign(link, { scoped: binding });
    }
    table.links.set(token, link);
  }
  const existing = link.scoped && beanRecordIn(scope, link.scoped);
  if (existing?.isUsable && !table.ownBindingOf(scope, token)) return existing.instance;
  if (resolution.current) return runInnerLink(link, scope);
  if (!scope.parent) scope.making!.direct.set(token, link);
  return runLink(link, scope);
}

/** Whether a factory that a link has called is asking, with nothing but links on the stack. */
function isInsideLinks(scope: Scope, token: Token, { linkedFactory }: CallOptions): boolean {
  const { current } = resolution;
  const hasNoBuild =
    current === scope || (current instanceof Call && !current.build && !current.holder);
  return !!linkedFactory && hasNoBuild && !wrappedBy(scope, token, linkedFactory);
}

/**
 * The token's bean. Inside another build it takes a build too, since a link does not record who
 * holds the bean or waits for it.
 */
export function resolveToken(scope: Scope, token: Token, options?: CallOptions): unknown {
  const mayLink = options ? isInsideLinks(scope, token, options) : !resolution.current;
  if (mayLink) return resolveLinked(scope, token);
  const call = new Call(scope, options);
  return request(bindingFor(scope, token, call.binding), call);
}

/** What a lazy member or provider gives. */
export function resolveDeferred(scope: Scope, need: TokenNeed, options: CallOptions): unknown {
  const { token, all, optional, creates } = need;
  const { holder, binding } = options.deferredBy!;
  if (creates) {
    const made = factoryBinding(scope, token as Class, options.extraArgs!.length);
    return request(made, new Call(scope, { ...options, isHost: true }));
  }
  if (all || optional) return requestNeed(need, new Call(scope, options));
  const isPlain = !holder && !resolution.current && scope.isOpen;
  return resolveToken(
    scope,
    token,
    isPlain && !wrappedBy(scope, token, binding) ? undefined : options,
  );
}
