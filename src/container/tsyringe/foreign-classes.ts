import type { Class } from "../../annotation/class.js";
import { invalidAnnotation } from "../../annotation/create-annotation.js";
import { labelOf } from "../../annotation/decorator-modes.js";
import { ownRecords } from "../../annotation/records.js";
import type { Need } from "../../bean/recipe.js";
import { isToken } from "../../bean/references.js";
import { designMetadata } from "../../injection/declared-types.js";
import type { Source } from "../binding.js";
import { beanOptionsOf } from "../decorators/bean.js";
import { constructorOwner, parameterRecords } from "../decorators/parameters.js";
import { constructWithTsyringe } from "./bridge.js";
import { type Descriptor, INJECTION_TOKENS } from "./internals.js";
import { injectable } from "./library.js";

/** What tsyringe will resolve for the constructor, but for `delay`, which it resolves on use. */
function parametersOf(type: Class, parameters: readonly unknown[]): Need[] {
  return parameters.flatMap((parameter, index) => {
    const descriptor = isToken(parameter) ? { token: parameter } : (parameter as Descriptor);
    const { token, multiple: all, isOptional: optional } = descriptor ?? {};
    const label = labelOf(type.name, undefined, index);
    return isToken(token) ? { token, all, optional, label } : [];
  });
}

/** The source of a class whose constructor has tsyringe's decorators, and is tsyringe's to call. */
export function tsyringeSource(type: Class): Source | undefined {
  const owner = constructorOwner(type);
  const tokens = designMetadata(INJECTION_TOKENS, owner) as object | undefined;
  if (!tokens || beanOptionsOf(owner)?.args) return undefined;
  if (parameterRecords(ownRecords(owner), undefined).length > 0) {
    throw invalidAnnotation(
      `The constructor of ${type.name} has both tsyringe's and Beanwire's decorators.`,
      "Use one kind for all its parameters.",
    );
  }
  // tsyringe knows a constructor only through @injectable, which a subclass or a @Bean may lack.
  Reflect.defineMetadata(INJECTION_TOKENS, tokens, type);
  injectable()(type);
  const declared = (designMetadata("design:paramtypes", owner) ?? []) as unknown[];
  return {
    label: type.name,
    type,
    steps: [],
    hidden: parametersOf(type, Object.assign([...declared], tokens)),
    make: (_, scope) => constructWithTsyringe(scope, type),
    sync: true,
  };
}
