import { descriptorOf, prototypeChain, takesAtMost } from "./descriptors.js";
import { isUnsafeName, propertyOfGetter, propertyOfSetter } from "./property-names.js";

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

  function add(name: string | undefined, readable: boolean, writable: boolean): void {
    if (name === undefined || isUnsafeName(name)) return;
    const known = properties.get(name);
    readable ||= !!known?.readable;
    writable ||= !!known?.writable;
    properties.set(name, { name, readable, writable });
  }

  for (const name of holders.flatMap(Object.getOwnPropertyNames)) {
    const found = descriptorOf(bean, name)!;
    const read = takesAtMost(0, found) ? propertyOfGetter(name) : undefined;
    const written = takesAtMost(1, found) ? propertyOfSetter(name) : undefined;
    add(read ?? written, !!read, !!written);
    if (!found.isMethod && !read && !written) {
      add(name, "value" in found || !!found.get, !!found.writable || !!found.set);
    }
  }
  return [...properties.values()];
}
