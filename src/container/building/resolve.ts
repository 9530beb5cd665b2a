import type { Token } from "../../annotation/token-types.js";
import type { Need } from "../../bean/recipe.js";
import { disposed } from "../failures.js";
import { bindingFor, bindingsFor } from "../lookup.js";
import type { Scope } from "../scope.js";
import { settingFor } from "../settings.js";
import type { Build } from "./build.js";
import { linkToken, linksFor } from "./link.js";
import { askerNow, request } from "./request.js";
import { running } from "./scheduler.js";

/** The token's bean. The first time it is built step by step, and from then on through a link. */
export function resolveToken(scope: Scope, token: Token, asker?: Build): unknown {
  if (scope.disposed) throw disposed();
  // Only a build knows what its bean may capture, and which beans are waiting for it.
  if (!askerNow(asker) && !scope.pending?.size) return resolveLinked(scope, token);
  return request(bindingFor(scope, token), scope, { asker });
}

function resolveLinked(scope: Scope, token: Token): unknown {
  const table = linksFor(scope);
  let link = table.links.get(token);
  if (!link) {
    const binding = bindingFor(scope, token);
    if (!binding.source && scope.parent) return binding.instance;
    const isThere = !binding.source || (binding.scope === "singleton" && binding.built);
    if (!isThere && !table.proven.has(binding)) {
      const bean = request(binding, scope);
      if (binding.scope !== "singleton") table.proven.add(binding);
      return bean;
    }
    table.links.set(token, (link = linkToken(table, token)));
  }
  scope.direct?.set(token, link);
  return link(scope);
}

/** The bean belongs to whoever holds the lazy member, not to a build that happens to read it. */
function resolveForKeeps(scope: Scope, need: Need): unknown {
  const parts = running?.parts ?? [];
  const count = parts.length;
  const bean = resolveNeed(scope, need);
  parts.length = count;
  return bean;
}

/** The value of any need, now. */
export function resolveNeed(scope: Scope, need: Need, asker?: Build): unknown {
  if ("setting" in need) return settingFor(scope.family.settings, need);
  if (scope.disposed) throw disposed();
  const { token, all, optional, deferred } = need as Partial<Extract<Need, { token: Token }>>;
  if (deferred) {
    scope.family.deferred = true;
    return () => resolveForKeeps(scope, { token: token!, all, optional });
  }
  if (token !== undefined && !all && !optional) return resolveToken(scope, token, asker);
  const beans = bindingsFor(scope, need).map((binding) => request(binding, scope, { asker }));
  return all ? beans : beans[0];
}
