import type { RecipeLifetime } from "../../container/internals.js";
import type { Class } from "../../core/annotation/class.js";
import type { Recipe } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";
import type { Definitions } from "../definitions.js";
import type { BeanDefinition, Word } from "../model.js";
import type { WiringOptions } from "../options.js";
import type { Place } from "../source.js";
import { skipsDispose } from "./callbacks.js";
import { type Context, classNamed } from "./context.js";
import { productOf } from "./factory-product.js";
import { checkMultiplication } from "./multiplication.js";
import { Recipes } from "./recipes.js";
import { scopeOf } from "./scope.js";
import { ValueReader } from "./value-reader.js";

/** A bean to register. */
export interface BeanRegistration extends RecipeLifetime {
  readonly id: Word | undefined;
  /** The class that the file names, which for a factory method may not be that of the bean. */
  readonly namedClass: Class | undefined;
  /** The class of the bean, or a guess at it from its factory method's source. */
  readonly madeClass: Class | undefined;
  /** Asking for its class does not mean this bean, unless there is no other. */
  readonly isByIdOnly: boolean;
  readonly place: Place;
  readonly token: Token;
  readonly recipe: Recipe;
}

/** A token to register as another name for `target`. */
interface AliasRegistration {
  readonly token: Token;
  readonly target: Token;
}

/** Finds the token that stands for an id: its entry in `tokens`, or else the id itself. */
export function tokenFinder(
  { tokens = {} }: WiringOptions,
  { byName }: Definitions,
): Context["tokenOf"] {
  const byId = new Map(Object.entries(tokens));
  const uses = new Map<Token, number>();
  for (const [id, token] of byId) {
    uses.set(token, (uses.get(token) ?? 0) + Number(byName.has(id)));
  }
  // Beans that share a token, for resolveAll, can be told apart only by their ids.
  for (const [id, token] of byId) if (uses.get(token)! > 1 && byName.has(id)) byId.delete(id);
  return (id) => byId.get(id) ?? id;
}

/** As a bean's `dispose` option, this keeps the container from calling its own dispose method. */
const SKIP_DISPOSE = (): void => {};

function registrationOf(
  definition: BeanDefinition,
  recipes: Recipes,
  context: Context,
): BeanRegistration | undefined {
  const bean = context.inheritance.flatten(definition);
  if (!bean) return undefined;
  const scope = scopeOf(bean, context);
  if (bean.abstract) {
    // It is not registered, but a class that it names must exist.
    if (bean.className) classNamed(bean.className, context);
    return undefined;
  }
  const recipe = recipes.of(bean);
  if (!recipe || !scope) return undefined;
  const token = bean.id ? context.tokenOf(bean.id.text) : (recipe.type ?? Symbol(recipe.label));
  const dispose = scope !== "transient" && skipsDispose(bean, recipe) ? SKIP_DISPOSE : undefined;
  const namedClass = recipe.type ?? (bean.className && classNamed(bean.className, context));
  const madeClass = recipe.type ?? productOf(bean, context);
  const { id, place, lazy, isByIdOnly = false } = bean;
  return { id, namedClass, madeClass, isByIdOnly, place, token, recipe, scope, lazy, dispose };
}

/** Every bean that the files define and that is not abstract. */
export function beansOf(context: Context): BeanRegistration[] {
  const recipes = new Recipes(context);
  const beans = context.definitions.beans.map((bean) => registrationOf(bean, recipes, context));
  const multiplies = recipes.hasInnerBeans || beans.some((bean) => bean?.scope === "transient");
  if (multiplies && context.problems.count === 0) checkMultiplication(context);
  return beans.filter((bean) => bean !== undefined);
}

/** The files' aliases, and the link between each id and its entry in `tokens`. */
export function aliasesOf(context: Context): AliasRegistration[] {
  const { definitions, tokenOf } = context;
  const { tokens = {} } = context.options;
  const aliases: AliasRegistration[] = [];
  for (const { name, target } of definitions.byName.values()) {
    const id = name.text;
    const typed = Object.hasOwn(tokens, id) ? tokens[id]! : id;
    if ((!target && typed === id) || definitions.find(id)?.abstract) continue;
    const own = tokenOf(id);
    if (target) {
      // The target is checked as any other reference is.
      new ValueReader(context, () => undefined).refer({ ...target, text: target.written }, id);
      if (own !== tokenOf(target.text)) aliases.push({ token: own, target: tokenOf(target.text) });
    }
    if (typed !== id) aliases.push({ token: own === id ? typed : id, target: own });
  }
  return aliases;
}
