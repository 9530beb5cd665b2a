import type { AbstractClass } from "../annotation/class.js";
import { BeanwireError } from "../errors/beanwire-error.js";

// What compilers record for interfaces, unions, primitives and other types that name no bean.
const NO_BEAN = new Set<unknown>([
  Object,
  Function,
  Array,
  String,
  Number,
  Boolean,
  Symbol,
  BigInt,
  Promise,
]);

/** Whether a declared type is a class that can stand for a bean. */
export function namesBean(declared: unknown): declared is AbstractClass {
  return typeof declared === "function" && !NO_BEAN.has(declared);
}

/** The declared type as a class. `example` shows how to name the type outright instead. */
export function declaredClass(
  declared: unknown,
  label: string,
  example: string,
  kind: "constructor" | "member" = "member",
): AbstractClass {
  if (namesBean(declared)) return declared;
  throw new BeanwireError(
    "UNKNOWN_TYPE",
    `The class of ${label} is not known at run time.`,
    `Name it, as in ${example}; or generate a binder (beanwire generate, beanwire/plugin); or ` +
      "declare a class type and compile legacy decorators with emitDecoratorMetadata.",
    { label, place: { kind } },
  );
}

/** A declared type without its `| null`, which a binder writes as `{ orNull: String }`. */
export function withoutNull(declared: unknown): unknown {
  return (declared as { orNull?: unknown } | undefined)?.orNull ?? declared;
}
