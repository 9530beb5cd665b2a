import { type AbstractClass, lineage } from "../core/annotation/class.js";
import { ownRecords } from "../core/annotation/records.js";
import { binderSupport } from "../core/injection/binder-support.js";
import { namesBean } from "../core/injection/declared-class.js";
import { planOf } from "../core/injection/plan.js";
import { constructorMetadata } from "../interop/reflect/metadata.js";

const plainClasses = /* @__PURE__ */ new WeakMap<AbstractClass, boolean>();
const checked = /* @__PURE__ */ new WeakSet<AbstractClass>();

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

/** Whether `new` is all that it takes to make an instance. */
export function isPlainClass(type: AbstractClass): boolean {
  let isPlain = plainClasses.get(type);
  if (isPlain === undefined) {
    plainClasses.set(type, (isPlain = planOf(type).length === 0 && !asksForArguments(type)));
  }
  return isPlain;
}

/**
 * A constructor gets no arguments if it asks for none, or if there is no container to ask. Only
 * TypeScript knows whether they were optional, so this warns, once, if a field that is set from one
 * is `undefined`.
 */
export function warnOfMissingArgument(type: AbstractClass, bean: object, isAsking: boolean): void {
  if (checked.has(type)) return;
  checked.add(type);
  const source = lineage(type).join();
  const parameters = /constructor ?\(([^)]*)/.exec(source)?.[1]?.split(/, ?/) ?? [];
  for (const [, field, value] of source.matchAll(/this\.([\w$]+) ?= ?([\w$]+)(?=[;,}\n])/g)) {
    if (parameters.includes(value!) && Reflect.get(bean, field!) === undefined) {
      return console.warn(
        `${type.name}.${field} is undefined, as ` +
          (isAsking
            ? "there is no container. Pass { container }, or give the parameter a default value."
            : "nothing says what the constructor takes. Add @Bean({ args }), or give the parameter a default value."),
      );
    }
  }
}
