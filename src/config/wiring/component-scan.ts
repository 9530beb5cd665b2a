import type { Container } from "../../container/container.js";
import {
  isRegistered,
  profilesOf,
  recipeOfClass,
  registerRecipe,
} from "../../container/internals.js";
import { beanOptionsOf } from "../../container/registry/bean-options.js";
import { matchesProfiles } from "../../container/registry/profiles.js";
import type { Class } from "../../core/annotation/class.js";
import type { Recipe } from "../../core/recipe.js";
import { tokenOf } from "../../core/reference.js";
import type { WiringOptions } from "../options.js";
import type { BeanRegistration } from "./registrations.js";

/** Spring's id for a component: `userService` for `app.UserService`, but `URLCache` as it is. */
function defaultId(name: string): string {
  return name
    .slice(name.lastIndexOf(".") + 1)
    .replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
}

/** The `@Bean` classes among `classes` whose profile is on, by their default ids. */
export function componentsOf(
  { classes }: WiringOptions,
  profiles: readonly string[],
): [string, Class][] {
  return Object.entries(classes).flatMap(([name, type]) => {
    const options = typeof type === "function" ? beanOptionsOf(type as Class) : undefined;
    const isOn = options && matchesProfiles(options.profile, profiles);
    return isOn ? [[defaultId(name), type as Class] as [string, Class]] : [];
  });
}

function registerComponent(container: Container, type: Class, isInFile: boolean): void {
  const { scope = "singleton", profile, as = [] } = beanOptionsOf(type)!;
  if (!isInFile && matchesProfiles(profile, profilesOf(container))) {
    return void container.register(type);
  }
  // `register` would not do here: it checks the container's profiles, not those of this load, and
  // would add a second bean where the file defines one.
  if (!isInFile) registerRecipe(container, type, recipeOfClass(type) as Recipe, { scope });
  for (const token of [as].flat()) {
    container.register(tokenOf(token, `@Bean on ${type.name}`) as string, { useToken: type });
  }
}

/** Registers each component once, unless the program or the file has a bean of its class. */
export function registerComponents(
  container: Container,
  components: readonly (readonly [id: string, type: Class])[],
  beans: readonly BeanRegistration[],
  isDefined: (id: string) => boolean,
): void {
  if (components.length === 0) return;
  const inFile = new Set(beans.map(({ recipe }) => recipe.type));
  // A trial in a scope that is thrown away, so that a wrong `@Bean` leaves nothing registered.
  const trial = container.createScope();
  for (const [, type] of components) {
    if (!isRegistered(trial, type)) registerComponent(trial, type, inFile.has(type));
  }
  const done = new Set<Class>();
  for (const [id, type] of components) {
    if (!done.has(type) && !isRegistered(container, type)) {
      registerComponent(container, type, inFile.has(type));
    }
    done.add(type);
    if (!isDefined(id) && !isRegistered(container, id)) container.register(id, { useToken: type });
  }
}
