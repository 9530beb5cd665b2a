import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import { mapItems, namedType, nestedBean, scalarConversion } from "./member-conversion.js";
import { isSupplied, needsContainer } from "./member-template.js";
import type { Route } from "./routes.js";

/**
 * A member's value, with `describe` applied to each object that its `@Type` makes a bean of. It
 * skips what is in `kept`, and objects whose class cannot be known yet, because that depends on the
 * missing `bean` or on a value from the container.
 */
export function withNestedBeans(
  value: unknown,
  route: Route | undefined,
  members: Members,
  describe: (type: Class, members: Members, object: Members) => unknown,
  kept?: readonly unknown[],
  bean?: object,
): unknown {
  const metadata = route?.type;
  if (kept?.includes(value)) return value;
  if (!metadata || (metadata.typeFunction?.length && needsContainer(members))) return value;
  let named: unknown;
  try {
    named = namedType(metadata, {
      object: members,
      property: route.property,
      get newObject(): object {
        if (bean) return bean;
        throw new Error("There is no bean yet.");
      },
    });
  } catch {
    // If the function throws for another reason, it will do so again when there is a bean.
    return value;
  }
  if (scalarConversion(named)) return value;
  const visit = (item: unknown): unknown => {
    const tag = metadata.options.discriminator?.property;
    if (!isPlainObject(item) || (tag && isSupplied(item[tag]))) return item;
    const [type, nestedMembers] = nestedBean(metadata, named, item);
    return type ? describe(type, nestedMembers, item) : item;
  };
  if (metadata.reflectedType !== Map || !isPlainObject(value)) return mapItems(value, visit, kept);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapItems(item, visit, kept)]),
  );
}
