import type { Token } from "../../core/token-types.js";
import { nameOf } from "../../core/token.js";
import type { BeanScope } from "./bean-scope.js";
import { Binding } from "./binding.js";
import type { Scope } from "./scope.js";

/** The binding of a token that stands for another. */
export function aliasBinding(owner: Scope, token: Token, target: Token, scope: BeanScope): Binding {
  const label = nameOf(token);
  const alias = new Binding(token, "alias", scope, owner, {
    label,
    steps: [],
    args: [{ token: target, label }],
    make: ([bean]) => bean,
    sync: true,
    skipsInjection: true,
  });
  alias.target = target;
  owner.family.hasAliases = true;
  return alias;
}
