import { classOf } from "../core/annotation/class.js";
import { descriptorOf, prototypeChain } from "../core/descriptors.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { setterOfProperty } from "../core/property-names.js";
import {
  type FunctionCode,
  isRequired,
  readWrapped,
  takesNothing,
} from "../interop/function-source/functions.js";
import { seemsToSet, touchesProperty } from "../interop/function-source/setter-body.js";
import { inheritedMetadata } from "../interop/reflect/metadata.js";

/** A bean's `setName` method. */
export interface SetterMethod {
  readonly name: string;
  /** It can be called with one value. */
  readonly fits: boolean;
  /** It has several parameters, so `fits` was read from its body. */
  readonly isGuess: boolean;
}

function methodOf(bean: object, method: string): unknown {
  try {
    // A decorator that binds a method makes a getter of it.
    return Reflect.get(bean, method);
  } catch {
    return undefined;
  }
}

/** The code of the bean's method. If the constructor has bound it, the prototype's is used. */
function codeOf(bean: object, method: string): FunctionCode | undefined {
  const versions = prototypeChain(bean).map((holder) => descriptorOf(holder, method)?.value);
  return versions.map(readWrapped).find(Boolean);
}

/** A wrapper has the `length` 0, whatever the method behind it takes. */
function wrapsSeveralParameters(code: FunctionCode | undefined): boolean {
  const [first, ...later] = code?.parameters ?? [];
  return first?.length === 1 && later.some(isRequired);
}

/**
 * The bean's `setName` method for a property, if it has one. `isKnownWritable` says that the
 * property is known to be writable, though the bean has no such field.
 */
export function setterMethodOf(
  bean: object,
  property: string,
  isKnownWritable = false,
): SetterMethod | undefined {
  const name = setterOfProperty(property);
  const method = name && methodOf(bean, name);
  if (!name || typeof method !== "function") return undefined;
  if (method.length === 1) return { name, fits: true, isGuess: false };
  const code = codeOf(bean, name);
  if (method.length === 0 && !wrapsSeveralParameters(code)) {
    // A decorator's wrapper hides the parameters, but metadata shows them.
    const declared = inheritedMetadata("design:paramtypes", bean, name) as [] | undefined;
    return { name, fits: !(code && takesNothing(code)) && declared?.length !== 0, isGuess: false };
  }
  if (!code) return { name, fits: isKnownWritable, isGuess: false };
  const fits =
    seemsToSet(code, property, Object.hasOwn(bean, property)) ||
    (isKnownWritable && !touchesProperty(code, property));
  return { name, fits, isGuess: true };
}

/** Warns, once, that a guess has decided how the property is written. */
export function warnOfGuess(bean: object, property: string, { name, fits }: SetterMethod): void {
  warnOnce(
    `${classOf(bean).name}.${name}() is ${fits ? "called" : "not called"} for "${property}", ` +
      "which is a guess from its source. If it is the setter, give its later parameters default " +
      `values. If not, rename it, or make "${property}" an accessor.`,
  );
}
