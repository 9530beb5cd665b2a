// Bound settings are plain data, so that a schema can check them. This makes their nested beans,
// and keeps the rest of a value of which they fill only a part.
import type { Members } from "../../core/annotation/annotation-types.js";
import { type Class, classOf } from "../../core/annotation/class.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { copyValue } from "../../core/copy-value.js";
import { describeBean } from "../describe-bean.js";
import { currentValue } from "../instance-members.js";
import { type WriteOptions, hasTransform, routesOf } from "../routes.js";
import type { MemberWriter } from "../write-members.js";
import { type Shape, entryShape, itemShape, propertyShape, sampleOf } from "./shape.js";

/** `over` merged into `under`, plain objects key by key. One of the `beans` is replaced whole. */
export function deepMerge(under: unknown, over: unknown, beans: readonly unknown[] = []): unknown {
  if (!isPlainObject(under) || !isPlainObject(over) || beans.includes(under)) return over;
  const entries = Object.entries(over).map(([key, value]) => [
    key,
    deepMerge(under[key], value, beans),
  ]);
  return { ...under, ...Object.fromEntries(entries) };
}

/** Makes the beans in the members that settings went into. */
export class NestedBeans {
  constructor(
    private readonly options: WriteOptions,
    private readonly writer: MemberWriter,
  ) {}

  /** The bean's members, ready to be written. `settings` is the part that came from the settings. */
  inMembers(bean: object, members: Members, settings: Members, given: Members): Members {
    const result = { ...members };
    for (const [name, part] of Object.entries(settings)) {
      const shape = propertyShape(classOf(bean) as Class, name, given[name], this.options, bean);
      if (shape && name in members) result[name] = this.#inValue(members[name], part, shape);
    }
    return result;
  }

  #inValue(value: unknown, part: unknown, shape: Shape): unknown {
    const { route, collection, beanClass } = shape;
    if (hasTransform(route)) return value;
    if (Array.isArray(value)) {
      const items = value.map((item) => this.#inItem(item, shape));
      return collection === Set && itemShape(shape).beanClass ? new Set(items) : items;
    }
    if (collection === Map && (value instanceof Map || isPlainObject(value))) {
      const entries = value instanceof Map ? [...value] : Object.entries(value);
      return new Map(entries.map(([key, item]) => [key, this.#inItem(item, shape)]));
    }
    if (!isPlainObject(value) || !isPlainObject(part)) return value;
    if (beanClass) return this.#bean(value, part, shape, beanClass);
    return collection === Object ? this.#object(value, part, shape) : value;
  }

  #inItem(item: unknown, collection: Shape): unknown {
    const shape = itemShape(collection);
    return shape.beanClass ? this.#inValue(item, item, shape) : item;
  }

  #object(value: Members, part: Members, shape: Shape): unknown {
    const result = { ...value };
    for (const [key, inner] of Object.entries(part)) {
      const item = entryShape(shape, key);
      if (item && key in value) result[key] = this.#inValue(value[key], inner, item);
    }
    return shape.given === undefined ? deepMerge(copyValue(shape.initial), result) : result;
  }

  #bean(value: Members, part: Members, { route, given, initial }: Shape, type: Class): unknown {
    if (route?.type?.options.discriminator) return value;
    const held = isPlainObject(given)
      ? undefined
      : [given, initial].find((one) => one instanceof type);
    const members = this.inMembers(
      held ?? sampleOf(type),
      value,
      part,
      isPlainObject(given) ? given : {},
    );
    const all = { ...(held ? this.#stateOf(held, type, members) : {}), ...members };
    // A `@Type` makes the bean when the member is written, and can wait for it.
    return route?.type ? all : this.writer.make(type, all);
  }

  /** The other members that make a new instance like this one, except those with a `@Transform`. */
  #stateOf(bean: object, type: Class, members: Members): Members {
    const entries = describeBean(bean).flatMap(({ name, writable }) => {
      if (!writable || name in members) return [];
      const value = currentValue(bean, name);
      const isOwn =
        typeof value !== "function" && !Object.is(value, currentValue(sampleOf(type), name));
      const isWritten = routesOf(type, { [name]: value }, this.options)[0]?.transforms.length === 0;
      return isOwn && isWritten ? [[name, copyValue(value)] as const] : [];
    });
    return Object.fromEntries(entries);
  }
}
