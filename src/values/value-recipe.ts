import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { declaredClass } from "../core/injection/declared-class.js";
import { type Recipe, described } from "../core/recipe.js";
import { type BeanRules, type ValueDefinition, beanRecipe, planMembers } from "./bean-recipe.js";
import { COUNT, withoutArgument } from "./member-rules.js";
import { payloadOf } from "./member-step.js";

/**
 * The schema's output for each decorator's members that were checked when their class was defined.
 */
export const schemaOutputs = /* @__PURE__ */ new WeakMap<Members, Members>();

/** The recipe for a `factory`. Its members are those of a plain object. */
function factoryRecipe(given: Members, rules: BeanRules, where: string): Recipe {
  const [work] = planMembers(Object, given, rules, where);
  const { factory } = rules;
  const make: Recipe["make"] = (values) => factory!(payloadOf(work, values));
  return { label: where, args: work.needs, make, steps: [], skipsInjection: true };
}

function listRecipe(count: number, item: Recipe, where: string): Recipe {
  const need = described(item);
  const args = Array.from({ length: count }, (_, index) => ({
    ...need,
    label: `${where}[${index}]`,
  }));
  const make: Recipe["make"] = (beans) => [...beans];
  return { label: `${item.label}[]`, args, make, steps: [], skipsInjection: true };
}

/** The recipe for one use of a value decorator, on a member `label` of the type `declared`. */
export function valueRecipe(
  { name, bean }: ValueDefinition,
  given: Members,
  declared: unknown,
  label: string,
): Recipe {
  const where = `@${name}`;
  const members = withoutArgument(given, where);
  const count = given[COUNT] as number | undefined;
  const { type, factory, unmatched = type || factory ? "assign" : "error" } = bean;
  const rules = { ...bean, unmatched, schemaOutput: schemaOutputs.get(given) };
  // The declared type of a list, or its token, is not that of its items.
  const declaredItem = count === undefined ? declared : undefined;
  const classOfItem = (): Class =>
    type ?? (declaredClass(declaredItem, label, `defineValue("${name}", { type })`) as Class);
  const item = factory
    ? factoryRecipe(members, rules, where)
    : beanRecipe(classOfItem(), members, rules, where);
  return count === undefined ? item : listRecipe(count, item, where);
}
