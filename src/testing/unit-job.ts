import { type CreateOptions, type HostJob, createJob } from "../container/making/hosts.js";
import type { Binding, BindingRecipe } from "../container/registry/binding.js";
import { argumentsOf } from "../container/registry/class-recipe.js";
import { bindingOfRecipe, visibleBindings } from "../container/registry/lookup.js";
import type { Scope } from "../container/registry/scope.js";
import type { Class } from "../core/annotation/class.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";

function declaresArguments(recipe: BindingRecipe): boolean {
  try {
    return argumentsOf(recipe).length > 0;
  } catch (error) {
    if (error instanceof BeanwireError && error.code === "UNKNOWN_TYPE") return false;
    throw error;
  }
}

/**
 * The job of building the class under test. Its constructor gets the `args` that the class is
 * registered with. Those under another token describe one instance among several, so they count
 * only if the class declares none.
 */
export function unitJob(scope: Scope, type: Class, options: CreateOptions): HostJob {
  const job = createJob(scope, type, options);
  if (options.extraArgs?.length) return job;
  const hasArgs = ({ recipe }: Binding): boolean => recipe?.type === type && !!recipe.args?.length;
  const own = scope.bindings?.get(type)?.findLast(({ recipe }) => recipe?.type === type);
  const registration = own ?? visibleBindings(scope).findLast(hasArgs);
  if (!registration || !hasArgs(registration)) return job;
  if (!own && declaresArguments(job.binding.recipe!)) return job;
  return { ...job, binding: bindingOfRecipe(scope, registration.recipe!, "class") };
}
