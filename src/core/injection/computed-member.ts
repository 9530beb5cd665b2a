import { invalidAnnotation } from "../annotation/create-annotation.js";
import type { InjectionPoint } from "../annotation/injector.js";
import type { Point } from "./injection-point.js";

/**
 * For options such as `lazy` and `live`: returns a function that makes the member of one host
 * answer with `read()`, until it is assigned. It is defined on the instance, because a class field
 * would hide a getter on the prototype.
 */
export function computedMember(
  point: InjectionPoint<object>,
  option: string,
): (host: object, read: () => unknown) => void {
  const { name, kind, label, assign, record } = point as Point;
  const refuse = (): never => {
    throw invalidAnnotation(
      `${label} cannot be ${option}.`,
      "Use a field or accessor that is not #private, sealed or observable.",
    );
  };
  if (record.site.access || (kind !== "field" && kind !== "setter")) refuse();
  function set(this: object, value: unknown): void {
    Reflect.deleteProperty(this, name!);
    assign(this, value);
  }
  return (host, get) => {
    const isDefined = Reflect.defineProperty(host, name!, { get, set, configurable: true });
    if (!isDefined) refuse();
  };
}
