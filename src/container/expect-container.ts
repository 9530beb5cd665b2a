import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Container } from "./container.js";

/** Refuses anything but a container or scope. `what` names the argument in the message. */
export function expectContainer(value: Container, what: string): void {
  if (typeof value?.createScope === "function" && typeof value.resolveAsync === "function") return;
  throw new BeanwireError(
    "INVALID_VALUE",
    `${what} is not a container.`,
    "Pass a Container, or a scope from its createScope().",
  );
}
