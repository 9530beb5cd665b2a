import { inheritedMetadata } from "../annotation/metadata.js";
import { descriptorOf, prototypeChain } from "./descriptors.js";
import {
  hasSeveralParameters,
  ignoresArguments,
  needsOnlyFirstArgument,
  sourceOf,
} from "./function-source.js";
import { setterOfProperty } from "./property-names.js";

function methodOf(bean: object, method: string): unknown {
  try {
    // A decorator that binds a method makes a getter of it.
    return Reflect.get(bean, method);
  } catch {
    return undefined;
  }
}

/** The source of the bean's method. One that the constructor bound has it on the prototype. */
function methodSource(bean: object, method: string): string {
  const versions = prototypeChain(bean).map((holder) => descriptorOf(holder, method)?.value);
  return versions.map(sourceOf).find(Boolean) ?? "";
}

/**
 * The name of the bean's `setName` method for a property, if it can be called with one value.
 * `isPromised` says that the property is known to be writable, though the bean has no such field.
 */
export function setterMethodOf(
  bean: object,
  property: string,
  isPromised?: boolean,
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
      : (!!source && needsOnlyFirstArgument(source)) ||
        (isPromised && !source.includes(`.${property}`));
  return fits ? method : undefined;
}
