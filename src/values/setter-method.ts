import { classOf } from "../core/annotation/class.js";
import { descriptorOf, prototypeChain } from "../core/descriptors.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { setterOfProperty } from "../core/property-names.js";
import {
  hasSeveralParameters,
  ignoresArguments,
  parameterUse,
  readableSource,
} from "../interop/function-source.js";
import { inheritedMetadata } from "../interop/reflect/metadata.js";

function methodOf(bean: object, method: string): unknown {
  try {
    // A decorator that binds a method makes a getter of it.
    return Reflect.get(bean, method);
  } catch {
    return undefined;
  }
}

/** The source of the bean's method. If the constructor has bound it, the prototype's is used. */
function methodSource(bean: object, method: string): string {
  const versions = prototypeChain(bean).map((holder) => descriptorOf(holder, method)?.value);
  return versions.map(readableSource).find(Boolean) ?? "";
}

/**
 * Whether a method with several parameters is the property's setter. Where a field of that name
 * exists, more evidence is needed: `setHeader(name, value)` is not the setter of `header`.
 */
function setsWithOneArgument(source: string, property: string, hasField: boolean): boolean {
  const { others, stored, storedAlone, body } = parameterUse(source);
  const isProperty = (field: string): boolean => /[^#_.]*(?=_*$)/.exec(field)?.[0] === property;
  if (others === "handed on") return storedAlone.some((field) => !hasField || isProperty(field));
  if (others !== "tested") return others === "unused";
  const names: string[] = body.match(/(?<=[.#"'`{] ?)[\w$]+/g) ?? [];
  return !hasField || stored.length > 0 || names.some(isProperty);
}

/**
 * The name of the bean's `setName` method for a property, if it can be called with one value.
 * `isKnownWritable` says that the property is known to be writable, though the bean has no such
 * field.
 */
export function setterMethodOf(
  bean: object,
  property: string,
  isKnownWritable?: boolean,
): string | undefined {
  const method = setterOfProperty(property);
  const callable = method && methodOf(bean, method);
  if (typeof callable !== "function") return undefined;
  if (callable.length === 1) return method;
  const source = methodSource(bean, method!);
  // A decorator's wrapper hides the parameters, but metadata shows them.
  const declared = inheritedMetadata("design:paramtypes", bean, method) as [] | undefined;
  const fits =
    callable.length === 0 && !hasSeveralParameters(source)
      ? !ignoresArguments(source) && declared?.length !== 0
      : setsWithOneArgument(source, property, Object.hasOwn(bean, property)) ||
        (isKnownWritable && !source.includes(`.${property}`));
  return fits ? method : undefined;
}

/**
 * Warns, once, when a field is written directly though `setName(a, b)` may have been its setter.
 */
export function warnIfSetterIsUnclear(bean: object, property: string): void {
  const method = setterOfProperty(property);
  if (!method || !(method in bean)) return;
  const { others, stored } = parameterUse(methodSource(bean, method));
  if (others !== "handed on" || stored.length > 0) return;
  warnOnce(
    `${classOf(bean).name}.${method}() may need several arguments, so the field "${property}" is written. ` +
      "To have it called, give its later parameters default values.",
  );
}
