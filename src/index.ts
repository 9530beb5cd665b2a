// Loaded here so that users need no polyfill of their own, for us or for tsyringe.
import "reflect-metadata";

export type {
  Annotation,
  AnnotationOptions,
  AnnotationType,
  AnnotationUse,
} from "./annotation/annotation-types.js";
export type { AbstractClass, Class } from "./annotation/class.js";
export type { Decorator, Target } from "./annotation/decorator-types.js";
export { defineAnnotation } from "./annotation/define-annotation.js";
export type { Dependency } from "./annotation/dependency.js";
export { Deprecated } from "./annotation/deprecated.js";
export type {
  InjectionContext,
  InjectionPoint,
  InjectionStep,
  Injector,
  Phase,
} from "./annotation/injector.js";
export { invoke } from "./annotation/invoke.js";
export { Override } from "./annotation/override.js";
export {
  type AnnotatedMember,
  annotatedMembers,
  getAnnotation,
  getAnnotations,
} from "./annotation/reflection.js";
export { SuppressWarnings } from "./annotation/suppress-warnings.js";
export type { Token, TypedToken } from "./annotation/token-types.js";
export { BeanwireError, type ErrorCode } from "./errors/beanwire-error.js";
export { release } from "./injection/release.js";
