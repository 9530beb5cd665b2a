// class-transformer's decorators say how a member is converted, and this applies them. Its own
// executor would clone instances, empty maps, and make nested beans without their setter methods.
import type { TypeHelpOptions, TypeMetadata } from "class-transformer";
import type { Members } from "../core/annotation/annotation-types.js";
import { type Class, classOf } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { isObject } from "../core/is-object.js";
import { type Groups, TO_CLASS } from "../interop/class-transformer/metadata.js";
import type { Route } from "./routes.js";

/** What a conversion needs from the code that makes the bean. */
export interface Converter {
  readonly groups?: Groups;
  /** What the container supplied. No `@Type` converts these, though they may be plain data. */
  readonly beans: readonly unknown[];
  /** Makes the bean that a `@Type` asks for. `object` is the member that stands for it. */
  make(type: Class, members: Members, object: object): unknown;
}

/** The types that `@Type` may name and that are no bean's class. */
const COLLECTIONS = [Object, Array, Map, Set] as unknown[];
const PRIMITIVES = [String, Number, Boolean] as unknown[];

/** How a value becomes the type, if it is one that takes no members. */
export function scalarConversion(type: unknown): ((value: never) => unknown) | undefined {
  if (PRIMITIVES.includes(type)) return type as StringConstructor;
  if (type === Date) return (value) => new Date(value);
  const buffer = type as { isBuffer?: unknown; from(value: unknown): unknown } | undefined;
  return buffer?.isBuffer ? (value) => buffer.from(value) : undefined;
}

/** The type that a `@Type` names for the bean and members in `options`. */
export function namedType(metadata: TypeMetadata, options: TypeHelpOptions): unknown {
  const type: unknown = metadata.typeFunction
    ? metadata.typeFunction(options)
    : metadata.reflectedType;
  return COLLECTIONS.includes(type) ? undefined : type;
}

/**
 * The class that a discriminator picks for an object, or else `named`; and the object's members.
 */
export function nestedBean(
  { options: { discriminator, keepDiscriminatorProperty } }: TypeMetadata,
  named: unknown,
  object: Members,
): [type: Class | undefined, members: Members] {
  if (!discriminator) return [named as Class, object];
  const { [discriminator.property]: tag, ...others } = object;
  const type = discriminator.subTypes.find(({ name }) => name === tag)?.value ?? named;
  return [type as Class, keepDiscriminatorProperty ? object : others];
}

/** The value with `convert` applied to it or, in an array, `Set` or `Map`, to each item. */
export function mapItems(
  value: unknown,
  convert: (item: unknown) => unknown,
  kept: readonly unknown[] = [],
): unknown {
  const each = (item: unknown): unknown => mapItems(item, convert, kept);
  if (value === undefined || value === null) return value;
  if (!isObject(value)) return convert(value);
  if (kept.includes(value)) return value;
  if (Array.isArray(value)) return value.map(each);
  if (classOf(value) === Set) return new Set([...(value as Set<unknown>)].map(each));
  if (classOf(value) !== Map) return convert(value);
  return new Map([...(value as Map<unknown, unknown>)].map(([key, item]) => [key, each(item)]));
}

/** The items in the collection that the property declares, such as a `Set` or an array class. */
function inDeclaredCollection(items: unknown[], declared: unknown): unknown {
  const prototype = (declared as Class | undefined)?.prototype as object | undefined;
  const isSet = declared === Set || prototype instanceof Set;
  if (declared === Array || !(isSet || (prototype && "push" in prototype))) return items;
  const collection = new (declared as Class<Set<unknown> & unknown[]>)();
  for (const item of items) collection[isSet ? "add" : "push"](item);
  return collection;
}

/** A plain object stands for the entries of a property that is declared a `Map`. */
function asDeclaredMap(value: unknown, metadata: TypeMetadata): unknown {
  const isEntries = metadata.reflectedType === Map && isPlainObject(value);
  return isEntries ? new Map(Object.entries(value)) : value;
}

function applyType(
  value: unknown,
  metadata: TypeMetadata,
  named: unknown,
  converter: Converter,
): unknown {
  const { beans } = converter;
  if (isObject(value) && beans.includes(value)) return value;
  const scalar = scalarConversion(named);
  const convert = (item: unknown): unknown => {
    if (scalar) return scalar(item as never);
    if (!isPlainObject(item)) return item;
    const [type, members] = nestedBean(metadata, named, item);
    return type ? converter.make(type, members, item) : item;
  };
  const result = mapItems(asDeclaredMap(value, metadata), convert, beans);
  return Array.isArray(value)
    ? inDeclaredCollection(result as unknown[], metadata.reflectedType)
    : result;
}

/** Whether the value is a function or an instance that could not have come from JSON. */
function isFinished(value: unknown): boolean {
  return (
    isObject(value) && !isPlainObject(value) && !Array.isArray(value) && !(value instanceof Date)
  );
}

/** A member's value after its `@Type` and each `@Transform`. `members` are those of `bean`. */
export function convertMember(
  value: unknown,
  { type, transforms, property }: Pick<Route, "type" | "transforms" | "property">,
  bean: object,
  members: Members,
  converter: Converter,
): unknown {
  const given = value;
  if (type) {
    const named = namedType(type, { newObject: bean, object: members, property });
    value = applyType(value, type, named, converter);
  }
  for (const transform of transforms) {
    const options = { groups: converter.groups as string[] };
    try {
      value = transform({ value, key: property, obj: members, type: TO_CLASS, options });
    } catch (error) {
      // TypeScript makes the user pass a finished `URL` or `Set`, where the @Transform expects
      // text.
      const isMisread = error instanceof TypeError || error instanceof SyntaxError;
      if (!(isMisread && value === given && isFinished(value))) throw error;
      warnOnce(
        `The @Transform of ${classOf(bean).name}.${property} cannot take an instance, which is written as it is. Have it return one unchanged.`,
      );
      break;
    }
  }
  return value;
}
