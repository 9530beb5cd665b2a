import type { AbstractClass } from "../annotation/class.js";
import { shared } from "../annotation/shared.js";

/** Every class that has been given `@Bean`, so that binders can notice one that they do not know. */
export const definedBeans = /* @__PURE__ */ shared(
  "definedBeans",
  () => [] as WeakRef<AbstractClass>[],
);
