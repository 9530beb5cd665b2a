import { descriptorOf, prototypeChain, takesAtMost } from "../core/descriptors.js";
import {
  isUnsafeName,
  propertyOfGetter,
  propertyOfSetter,
  spellingsOf,
} from "../core/property-names.js";
import { setterMethodOf } from "./setter-method.js";

/** One property of a bean, however it is implemented. */
export interface BeanProperty {
  readonly name: string;
  readonly readable: boolean;
  readonly writable: boolean;
}

/**
 * Lists a bean's properties: its accessors, its `getX`, `isX` and `setX` methods and, given an
 * instance, its fields. It constructs nothing and calls no getter.
 *
 * @example
 * describeBean(Person); // [{ name: "age", readable: true, writable: true }]
 */
export function describeBean(subject: object): BeanProperty[] {
  const bean =
    typeof subject === "function"
      ? (Object.create(subject.prototype as object) as object)
      : subject;
  const holders = prototypeChain(bean).filter((at) => at === bean || Reflect.getPrototypeOf(at));
  const properties = new Map<string, BeanProperty>();

  function add(name: string, readable: boolean, writable: boolean): void {
    if (isUnsafeName(name)) return;
    const known = properties.get(name);
    readable ||= !!known?.readable;
    writable ||= !!known?.writable;
    properties.set(name, { name, readable, writable });
  }

  for (const name of holders.flatMap(Object.getOwnPropertyNames)) {
    const found = descriptorOf(bean, name)!;
    const read = takesAtMost(0, found) ? propertyOfGetter(name) : undefined;
    for (const property of spellingsOf(read)) add(property, true, false);
    for (const property of spellingsOf(propertyOfSetter(name))) {
      if (setterMethodOf(bean, property)?.fits) add(property, false, true);
    }
    if (!found.isMethod) {
      add(name, "value" in found || !!found.get, !!found.writable || !!found.set);
    }
  }
  return [...properties.values()];
}
