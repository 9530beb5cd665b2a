import type { BeanScope } from "../../container/registry/bean-scope.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import type { BeanDefinition } from "../model.js";
import { quote } from "../problems.js";
import type { Context } from "./context.js";

const SCOPES = new Map<string, BeanScope>([
  ["singleton", "singleton"],
  ["prototype", "transient"],
  ["transient", "transient"],
  ["scoped", "scoped"],
]);

/** The container's scope for the bean, or `undefined` if it was reported. */
export function scopeOf(
  bean: BeanDefinition,
  { placeholders, problems }: Context,
): BeanScope | undefined {
  if (!bean.scope) return "singleton";
  const name = placeholders.name(bean.scope);
  const scope = name && SCOPES.get(name.text.toLowerCase());
  if (scope || !name) return scope;
  const hint = didYouMean(name.written, SCOPES.keys());
  const fix = `${hint}Use singleton, prototype, or scoped for one per request or session.`;
  return problems.add(name.place, `The scope ${quote(name.written)} is not supported.`, fix);
}
