import type { Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import type { InjectionContext } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import type { BeanMembers } from "./bean-members.js";
import { beanRecipe } from "./bean-recipe.js";
import { createPlainBean } from "./plain-bean.js";
import type { Unmatched } from "./property-writer.js";
import { type Recipe, buildAlone } from "./recipe.js";

/** The options of `createBean`. */
export interface CreateBeanOptions {
  /** What to do with a member that matches no writable property. `"error"` by default. */
  readonly unmatched?: Unmatched;
  /** The container for `ref`, `setting` and the bean's own `@Inject`. */
  readonly container?: InjectionContext["container"];
}

/** The key of the method through which a container builds a recipe. */
export const BUILD = Symbol();

interface Builder {
  [BUILD](recipe: Recipe): object;
}

/**
 * Makes an instance and writes each member through its accessor, `setName()` method or field.
 *
 * @example
 * createBean(Person, { username: "ada", age: 36 });
 */
export function createBean<T extends object>(
  type: Class<T>,
  members: NoInfer<BeanMembers<T>>,
  options?: CreateBeanOptions,
): T;
/** Makes a bean from members whose names are not known at compile time. */
export function createBean<T extends object, M extends object>(
  type: Class<T>,
  members: string extends keyof M ? M : never,
  options?: CreateBeanOptions,
): T;
export function createBean(type: Class, members: object, options: CreateBeanOptions = {}): object {
  if (typeof type !== "function" || typeof members !== "object" || !members) {
    throw new BeanwireError(
      "INVALID_VALUE",
      "createBean was not given a class and an object.",
      "Write createBean(Type, { name: value }).",
    );
  }
  const { container, unmatched } = options;
  const plain = !container && createPlainBean(type, members as Members, unmatched);
  if (plain) return plain;
  const recipe = beanRecipe(type, members as Members, { unmatched }, `createBean(${type.name})`);
  return container ? (container as unknown as Builder)[BUILD](recipe) : buildAlone(recipe);
}
