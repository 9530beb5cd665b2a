import type { Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import { isPlainObject } from "../annotation/members.js";
import { typeMetadataOf } from "./transformer-metadata.js";

const CONVERTED = [String, Number, Boolean, Date, Object, Array, Map, Set] as unknown[];

/**
 * The members, with `describe` applied to each plain object that a `@Type` makes a bean of. Left to
 * class-transformer, such a bean would miss its `setName()` methods and its own annotations.
 */
export function withTypedBeans(
  type: Class,
  members: Members,
  properties: ReadonlyMap<string, string>,
  describe: (type: Class, members: Members) => unknown,
): Members {
  const result = { ...members };
  for (const [name, property] of properties) {
    const metadata = typeMetadataOf(type, property);
    if (!metadata || [Map, Set].includes(metadata.reflectedType as never)) continue;
    const { discriminator, keepDiscriminatorProperty } = metadata.options;
    const visit = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(visit);
      if (!isPlainObject(value)) return value;
      const given = { ...value };
      const tag = discriminator && given[discriminator.property];
      if (discriminator && !keepDiscriminatorProperty) delete given[discriminator.property];
      const nested: unknown =
        discriminator?.subTypes.find((subType) => subType.name === tag)?.value ??
        metadata.typeFunction?.({ newObject: {}, object: members, property }) ??
        metadata.reflectedType;
      return nested && !CONVERTED.includes(nested) ? describe(nested as Class, given) : value;
    };
    result[name] = visit(members[name]);
  }
  return result;
}
