import type { AbstractClass } from "../annotation/class.js";
import type { BoundAnnotation, BoundSignature } from "./format.js";
import { type Registration, outdate, registrationOf } from "./registry.js";

interface MetadataStore {
  hasMetadata?(key: string, target: object, name: string): boolean;
  defineMetadata?(key: string, value: unknown, target: object, name: string): void;
}

/** Metadata is written with the class, so where it names another type, the binder is wrong. */
function contradicts(recorded: unknown, bound: unknown): boolean {
  return !!recorded && !!bound && recorded !== bound && recorded !== Object && recorded !== Array;
}

/** The binder's declared types for `label`, completed by what metadata `recorded`. */
export function boundTypes(
  registration: Registration,
  signature: BoundSignature | undefined,
  recorded: readonly unknown[],
  label: string,
): readonly unknown[] {
  const types = typeof signature?.types === "function" ? signature.types() : signature?.types;
  if (!types || recorded.length === 0) return types ?? recorded;
  if (types.some((type, index) => contradicts(recorded[index], type))) {
    outdate(registration, `a declared type of ${label} has changed`);
    return recorded;
  }
  return [...types.map((type, index) => type ?? recorded[index]), ...recorded.slice(types.length)];
}

/** The declared types of the class's own constructor. */
export function parameterTypes(
  owner: AbstractClass,
  recorded: readonly unknown[],
): readonly unknown[] {
  const registration = registrationOf(owner);
  if (!registration) return recorded;
  return boundTypes(registration, registration.binder.parameters, recorded, "the constructor");
}

/** Records the types of a bean's properties as a compiler would have, for its recipe to read. */
export function declarePropertyTypes({ propertyTypes }: BoundAnnotation<object>): void {
  const store = Reflect as MetadataStore;
  for (const [owner, name, type] of propertyTypes?.() ?? []) {
    const prototype = (owner as AbstractClass).prototype as object;
    if (store.hasMetadata?.("design:type", prototype, name) === false) {
      store.defineMetadata!("design:type", type, prototype, name);
    }
  }
}
