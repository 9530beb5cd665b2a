/** A property descriptor that knows whether it stands for a method. */
export interface MemberDescriptor extends PropertyDescriptor {
  readonly value?: unknown;
  readonly isMethod: boolean;
}

/** The object and its prototypes, nearest first. */
export function prototypeChain(object: object | null): object[] {
  return object ? [object, ...prototypeChain(Reflect.getPrototypeOf(object))] : [];
}

/** The descriptor that reading or writing `name` on the bean would meet. No getter is called. */
export function descriptorOf(bean: object, name: string): MemberDescriptor | undefined {
  for (const holder of prototypeChain(bean)) {
    const found = Object.getOwnPropertyDescriptor(holder, name);
    if (found) return { ...found, isMethod: holder !== bean && typeof found.value === "function" };
  }
  return undefined;
}

/** Whether the descriptor holds a function that needs no more than `count` arguments. */
export function takesAtMost(count: number, descriptor: MemberDescriptor | undefined): boolean {
  return typeof descriptor?.value === "function" && descriptor.value.length <= count;
}
