import { type AbstractClass, lineage } from "../core/annotation/class.js";
import { ownRecords } from "../core/annotation/records.js";
import { withoutNull } from "../core/injection/declared-class.js";
import { LIST_TYPE } from "../interop/reflect/metadata.js";
import type { BoundAnnotation, BoundSignature } from "./format.js";
import { type Registration, outdate, registrationOf } from "./registry.js";

interface MetadataStore {
  hasMetadata?(key: string, target: object, name: string): boolean;
  defineMetadata?(key: string, value: unknown, target: object, name: string): void;
}

/** A binder, and the declared types that it has for one place. */
export type TypeSource = readonly [Registration, BoundSignature | undefined];

const VAGUE: readonly unknown[] = [Object, Function, Array];
const PRIMITIVES: readonly unknown[] = [String, Number, Boolean];

function isGlobal(type: unknown): boolean {
  return Reflect.get(globalThis, (type as AbstractClass).name) === type;
}

/** Metadata is written with the class, so where it names another type, the binder is wrong. */
function contradicts(recorded: unknown, bound: unknown): boolean {
  if (!recorded || !bound || recorded === bound || VAGUE.includes(recorded)) return false;
  // For `import type { Request }`, compilers that see one file at a time record the global one.
  return PRIMITIVES.includes(recorded) || isGlobal(bound) || !isGlobal(recorded);
}

function hasBeanAnnotation(type: unknown): boolean {
  return lineage(type as AbstractClass).some((one) =>
    ownRecords(one).some(({ definition }) => definition.name === "Bean"),
  );
}

/** The binder's declared types for `label`, completed by what metadata `recorded`. */
export function boundTypes(
  [registration, signature]: TypeSource,
  recorded: readonly unknown[],
  label: string,
): readonly unknown[] {
  const types = typeof signature?.types === "function" ? signature.types() : signature?.types;
  if (!types) return recorded;
  const former = registration.binder.beans?.().find((bean) => bean && !hasBeanAnnotation(bean));
  if (former) {
    outdate(registration, `${(former as AbstractClass).name} is no longer a @Bean`);
  } else if (types.some((type, index) => contradicts(recorded[index], withoutNull(type)))) {
    outdate(registration, `a declared type of ${label} has changed`);
  }
  if (registration.outdated) return recorded;
  return [...types.map((type, index) => type ?? recorded[index]), ...recorded.slice(types.length)];
}

/** What the class's binder says of the types of something that it inherits from a generic base. */
export function inheritedTypes(
  type: AbstractClass,
  member: string | symbol | undefined,
  parameter: number | undefined,
): TypeSource | undefined {
  const registration = registrationOf(type);
  const row = registration?.binder.inherited?.find(
    (one) => one.member === member && one.parameter === parameter,
  );
  return row && [registration!, row];
}

/** The declared types of the constructor of `owner`, when it constructs the class `type`. */
export function parameterTypes(
  owner: AbstractClass,
  recorded: readonly unknown[],
  type = owner,
): readonly unknown[] {
  const classes = lineage(type);
  const own = registrationOf(owner);
  const source =
    classes
      .slice(classes.indexOf(owner) + 1)
      .map((subclass) => inheritedTypes(subclass, undefined, undefined))
      .findLast(Boolean) ??
    (own && ([own, own.binder.parameters] as const));
  return source ? boundTypes(source, recorded, "the constructor") : recorded;
}

/** Records the types of a bean's properties as a compiler would have, for its recipe to read. */
export function declarePropertyTypes({ propertyTypes }: BoundAnnotation<object>): void {
  const store = Reflect as MetadataStore;
  for (const [owner, name, type] of propertyTypes?.() ?? []) {
    const prototype = (owner as AbstractClass).prototype as object;
    // Other libraries read `design:type` too, and know no `[Number]`.
    const isList = Array.isArray(type);
    if (isList) store.defineMetadata?.(LIST_TYPE, type, prototype, name);
    if (store.hasMetadata?.("design:type", prototype, name) === false) {
      store.defineMetadata!("design:type", isList ? Array : type, prototype, name);
    }
  }
}
