import type { AbstractClass } from "../core/annotation/class.js";
import { setterOfProperty } from "../core/property-names.js";
import { inheritedMetadata } from "../interop/reflect/metadata.js";

/** The type that `emitDecoratorMetadata` or a binder recorded for a property. */
export function declaredTypeOf({ prototype }: AbstractClass, property: string): unknown {
  const metadata = (key: string, name = ""): unknown =>
    inheritedMetadata(key, prototype as object, name);
  const parameters = metadata("design:paramtypes", setterOfProperty(property));
  return (parameters as unknown[] | undefined)?.[0] ?? metadata("design:type", property);
}
