import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import { isPlainObject } from "../core/annotation/members.js";
import { copyValue } from "../core/copy-value.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { isObject } from "../core/is-object.js";
import { buildWith } from "../core/recipe.js";
import { construct, isPlainClass } from "./bean-constructor.js";
import type { BeanMembers } from "./bean-members.js";
import { SECTION, beanRecipe } from "./bean-recipe.js";
import { membersOfInstance } from "./instance-members.js";
import { checkedGroups } from "./member-rules.js";
import { isSupplied } from "./member-template.js";
import type { Unmatched } from "./property-writer.js";
import { type WriteOptions, routesOf } from "./routes.js";
import { MemberWriter } from "./write-members.js";

/** The options of `createBean`. */
export interface CreateBeanOptions {
  /** What to do with a member that matches no writable property. `"error"` by default. */
  readonly unmatched?: Unmatched;
  /** The container for `ref`, `setting` and the bean's own `@Inject`. */
  readonly container?: InjectionContext["container"];
  /** The groups whose `@Expose` and `@Transform` apply, as in class-transformer. */
  readonly groups?: readonly string[];
}

/**
 * A quick path for a bean that needs no container. `createBean` has nowhere to cache a recipe, and
 * making one on each call is slow.
 */
function createPlainBean(type: Class, given: Members, options: WriteOptions): object | undefined {
  if (!isPlainClass(type) || SECTION in given) return undefined;
  const routes = routesOf(type, given, options);
  let members = given;
  if (routes.some((route) => route.converts || isObject(given[route.member]))) {
    let isPlain = true;
    members = copyValue(given, (instance) => {
      isPlain &&= !isSupplied(instance);
      return instance;
    }) as Members;
    if (!isPlain) return undefined;
  }
  const bean = construct(type);
  void new MemberWriter(bean, options).write(bean, routes, members);
  return bean;
}

/**
 * Makes an instance and writes each member through its accessor, `setName()` method or field.
 * Unlike a value decorator, it also reads members from an instance's fields and getters.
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
  const { container, unmatched = "error", groups } = options;
  const given = isPlainObject(members) ? members : membersOfInstance(members, type);
  const rules = { unmatched, groups: checkedGroups(groups, "createBean") };
  const plain = container ? undefined : createPlainBean(type, given, rules);
  return plain ?? buildWith(container, beanRecipe(type, given, rules, `createBean(${type.name})`));
}
