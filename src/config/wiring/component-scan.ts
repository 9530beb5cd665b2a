import type { Container } from "../../container/container.js";
import {
  isRegistered,
  otherName,
  profilesOf,
  providerBindings,
  recipeBinding,
  recipeOfClass,
} from "../../container/internals.js";
import { beanOptionsOf } from "../../container/registry/bean-options.js";
import type { Binding } from "../../container/registry/binding.js";
import { isOn } from "../../container/registry/conditions.js";
import { matchesProfiles } from "../../container/registry/profiles.js";
import type { Class } from "../../core/annotation/class.js";
import type { Recipe } from "../../core/recipe.js";
import { tokenOf } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";
import type { WiringOptions } from "../options.js";
import type { BeanRegistration } from "./registrations.js";

/** Spring's id for a component: `userService` for `app.UserService`, but `URLCache` as it is. */
function defaultId(name: string): string {
  return name
    .slice(name.lastIndexOf(".") + 1)
    .replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
}

/** The `@Bean` classes among `classes` whose `profile` and `when` hold, by their default ids. */
export function componentsOf(
  { classes }: WiringOptions,
  environment: Parameters<typeof isOn>[0],
): [string, Class][] {
  return Object.entries(classes).flatMap(([name, given]): [string, Class][] => {
    const type = given as Class;
    const options = typeof type === "function" ? beanOptionsOf(type) : undefined;
    return options && isOn(environment, type, options) ? [[defaultId(name), type]] : [];
  });
}

function bindingsOf(container: Container, type: Class, isInFile: boolean): Binding[] {
  const { scope = "singleton", profile, as = [] } = beanOptionsOf(type)!;
  if (!isInFile && matchesProfiles(profile, profilesOf(container))) {
    return providerBindings(container, type);
  }
  // A provider would not do here: it checks the container's profiles, not those of this load, and
  // would add a second bean where the file defines one.
  const aliases = [as]
    .flat()
    .flatMap((token) =>
      providerBindings(container, tokenOf(token, `@Bean on ${type.name}`), { useToken: type }),
    );
  if (isInFile) return aliases;
  return [recipeBinding(container, type, recipeOfClass(type) as Recipe, { scope }), ...aliases];
}

/** The bindings of each component, unless the program or the file has a bean of its class. */
export function componentBindings(
  container: Container,
  components: readonly (readonly [id: string, type: Class])[],
  beans: readonly BeanRegistration[],
  isDefined: (id: string) => boolean,
): Binding[] {
  if (components.length === 0) return [];
  const inFile = new Set(beans.map(({ recipe }) => recipe.type));
  const bindings: Binding[] = [];
  const done = new Set<Token>();
  const isTaken = (token: Token): boolean => done.has(token) || isRegistered(container, token);
  for (const [id, type] of components) {
    const added = isTaken(type) ? [] : bindingsOf(container, type, inFile.has(type));
    // An id would keep a fallback in use after it has given way.
    const getsId = !isDefined(id) && !isTaken(id) && !beanOptionsOf(type)!.fallback;
    if (getsId) added.push(otherName(container, id, type));
    for (const token of [type, ...added.map((binding) => binding.token)]) done.add(token);
    bindings.push(...added);
  }
  return bindings;
}
