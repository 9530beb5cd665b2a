import type { Build } from "../../container/making/build.js";
import { beanOptionsOf } from "../../container/registry/bean-options.js";
import type { BindingRecipe } from "../../container/registry/binding.js";
import { constructorOwner, parameterRecords } from "../../container/registry/parameters.js";
import type { Class } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { labelOf } from "../../core/annotation/decorator-modes.js";
import { ownRecords } from "../../core/annotation/records.js";
import type { Need } from "../../core/recipe.js";
import { isToken } from "../../core/reference.js";
import { constructorMetadata } from "../reflect/constructor-metadata.js";
import { constructWithTsyringe } from "./construct.js";
import { type Descriptor, INJECTION_TOKENS } from "./internals.js";
import { injectable } from "./library.js";

/** What tsyringe will resolve for the constructor, but for `delay`, which it resolves on use. */
function parametersOf(type: Class, parameters: readonly unknown[]): Need[] {
  return parameters.flatMap((parameter, index) => {
    const descriptor = isToken(parameter) ? { token: parameter } : (parameter as Descriptor);
    const { token, multiple: all, isOptional: optional } = descriptor ?? {};
    const label = labelOf(type.name, undefined, index);
    return isToken(token) ? { token, all, optional, label, byTsyringe: true } : [];
  });
}

function takesNoExtras({ name }: Class): Error {
  const problem = `tsyringe calls the constructor of ${name}, and cannot add arguments.`;
  return invalidAnnotation(problem, "Use Beanwire's @Inject on its parameters.");
}

/** The recipe for a class whose constructor has tsyringe's decorators, so tsyringe must call it. */
export function tsyringeRecipe(type: Class): BindingRecipe | undefined {
  const owner = constructorOwner(type);
  const tokens = constructorMetadata(INJECTION_TOKENS, owner) as object | undefined;
  if (!tokens || beanOptionsOf(owner)?.args) return undefined;
  if (parameterRecords(ownRecords(owner), undefined).length > 0) {
    throw invalidAnnotation(
      `The constructor of ${type.name} has both tsyringe's and Beanwire's decorators.`,
      "Use one kind for all its parameters.",
    );
  }
  // tsyringe knows a constructor only through @injectable, which a subclass or a @Bean may lack.
  const declared = (constructorMetadata("design:paramtypes", owner) ?? []) as unknown[];
  Reflect.defineMetadata(INJECTION_TOKENS, tokens, type);
  Reflect.defineMetadata("design:paramtypes", declared, type);
  injectable()(type);
  return {
    label: type.name,
    type,
    steps: [],
    args: parametersOf(type, Object.assign([...declared], tokens)),
    make: (_, build) => {
      const { scope, call, isDeclared } = build as Build;
      if (!isDeclared && call.options.extraArgs?.length) throw takesNoExtras(type);
      return constructWithTsyringe(scope, type);
    },
    sync: true,
  };
}
