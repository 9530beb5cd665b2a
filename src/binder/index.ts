export type { PrivateMemberChecks } from "../core/annotation/decorator-types.js";
export type {
  BeanBinder,
  BeanWiring,
  Binder,
  BoundAnnotation,
  BoundInterface,
  BoundSignature,
  ClassWiring,
  InheritedTypes,
  KnownBeans,
  Link,
  Method,
} from "./format.js";
export { expectBeans } from "./further-beans.js";
export { implementers } from "./implementers.js";
export { computed } from "./likeness.js";
export { attachBinder, registerBinder } from "./register.js";
export { usesBinder } from "./registry.js";
export { shareClass, sharedClass } from "./shared-classes.js";
export type { Changed, DeclaredIn, Fits, OutOfDate, Same } from "./type-checks.js";
export { checkTypes } from "./type-checks.js";
export { findView, findViews, insertLayout, listen } from "./views.js";
