export type { PrivateMemberChecks } from "../core/annotation/decorator-types.js";
export type {
  BeanBinder,
  BeanWiring,
  Binder,
  BoundAnnotation,
  BoundSignature,
  ClassWiring,
  InheritedTypes,
  Link,
  Method,
} from "./format.js";
export { implementers } from "./implementers.js";
export { type BoundInterface, type KnownBeans, expectBeans } from "./known-beans.js";
export { computed } from "./likeness.js";
export { attachBinder, registerBinder } from "./register.js";
export { usesBinder } from "./registry.js";
export { shareClass, sharedClass } from "./shared-classes.js";
export type { Changed, DeclaredIn, Fits, OutOfDate, Same } from "./type-checks.js";
export { checkTypes } from "./type-checks.js";
export { findView, findViews, insertLayout, listen } from "./views.js";
