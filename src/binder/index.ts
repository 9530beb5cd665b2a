export type {
  BeanBinder,
  BeanWiring,
  Binder,
  BoundAnnotation,
  BoundSignature,
  ClassWiring,
  Link,
  Method,
} from "./format.js";
export { computed } from "./likeness.js";
export { attachBinder, registerBinder } from "./register.js";
export { usesBinder } from "./registry.js";
export { findView, findViews, insertLayout, listen } from "./views.js";
