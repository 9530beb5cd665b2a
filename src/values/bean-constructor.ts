import { type AbstractClass, type Class, lineage } from "../core/annotation/class.js";
import { ownRecords } from "../core/annotation/records.js";
import { amended, failureAt } from "../core/errors/beanwire-error.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { binderSupport } from "../core/injection/binder-support.js";
import { namesBean } from "../core/injection/declared-class.js";
import { planOf } from "../core/injection/plan.js";
import { constructorMetadata } from "../interop/reflect/constructor-metadata.js";

const plainClasses = /* @__PURE__ */ new WeakMap<AbstractClass, boolean>();

/** Whether an annotation or a declared class asks the container for the constructor's arguments. */
export function asksForArguments(type: AbstractClass): boolean {
  return lineage(type).some((at) => {
    const recorded = (constructorMetadata("design:paramtypes", at) ?? []) as unknown[];
    return (
      ownRecords(at).some(
        ({ site, definition }) =>
          site.name === undefined && (definition.inject ?? definition.id === "beanwire/Bean"),
      ) ||
      Object.keys(constructorMetadata("injectionTokens", at) ?? {}).length > 0 ||
      (binderSupport.parameters?.(at, recorded) ?? recorded).some(namesBean)
    );
  });
}

/** Whether the constructor of the class or of a base has a parameter with no default value. */
export function hasParameters(type: AbstractClass): boolean {
  return lineage(type).some((at) => at.length > 0);
}

/** What to advise if a constructor that has parameters fails with no arguments. */
export function factoryAdvice({ name }: AbstractClass): string {
  return (
    `new ${name}() is called with no arguments. If it needs some, give defineValue a factory in ` +
    `place of the type: factory: (members) => new ${name}(members).`
  );
}

/** Makes an instance of a class that needs no container. */
export function construct(type: Class): object {
  try {
    return new type();
  } catch (thrown) {
    const error = failureAt(type.name, thrown);
    throw hasParameters(type) ? amended(error, { fix: factoryAdvice(type) }) : error;
  }
}

/** Whether `new` is all that it takes to make an instance. */
export function isPlainClass(type: AbstractClass): boolean {
  let isPlain = plainClasses.get(type);
  if (isPlain === undefined) {
    isPlain = planOf(type).length === 0 && !asksForArguments(type);
    plainClasses.set(type, isPlain);
  }
  return isPlain;
}

/** Warns if a bean that was made with no container seems to lack a constructor's argument. */
export function warnIfArgumentIsMissed(type: AbstractClass, bean: object): void {
  // If no field is `undefined`, the members have supplied what the arguments would have.
  if (!Object.values(bean).includes(undefined)) return;
  warnOnce(
    `The constructor of ${type.name} asks for arguments, and there is no container. ` +
      "Pass { container }, or give the parameter a default value.",
  );
}
