// Loaded here so that users need no polyfill of their own, for us or for tsyringe.
import "./interop/polyfill/index.js";

export type {
  AnnotatedElement,
  Annotation,
  AnnotationOptions,
  AnnotationType,
  AnnotationUse,
  PositionalAnnotation,
} from "./core/annotation/annotation-types.js";
export type { AbstractClass, Class } from "./core/annotation/class.js";
export type { Decorator, Target } from "./core/annotation/decorator-types.js";
export { defineAnnotation } from "./settings/define-annotation.js";
export type { Dependency } from "./core/dependency.js";
export type {
  InjectionContext,
  InjectionPoint,
  InjectionStep,
  Injector,
  Phase,
} from "./core/annotation/injector.js";
export { invoke } from "./core/annotation/invoke.js";
export { Override } from "./core/annotation/override.js";
export {
  type AnnotatedMember,
  annotatedMembers,
  getAnnotation,
  getAnnotations,
  listAnnotations,
} from "./core/annotation/reflection.js";
export { SuppressWarnings } from "./core/annotation/suppress-warnings.js";
export type { Token, TypedToken } from "./core/token-types.js";
export type { BeanMembers, MemberValue, ValueMembers } from "./values/bean-members.js";
export { type CreateBeanOptions, createBean } from "./values/create-bean.js";
export { defineValue } from "./values/define-value.js";
export { type BeanProperty, describeBean } from "./values/describe-bean.js";
export { fromSettings } from "./values/from-settings/from-settings.js";
export { ref, setting } from "./values/references.js";
export { type Sequence, sequence } from "./values/sequence.js";
export type { ValueAnnotation, ValueOptions, ValueUse } from "./values/value-types.js";
export type { Reference } from "./core/reference.js";
export { Container, type ContainerOptions, type DisposeOptions } from "./container/container.js";
export { type AnnotatedBean, annotatedWith } from "./container/decorators/annotated-with.js";
export { Bean } from "./container/decorators/bean.js";
export type { BeanOptions } from "./container/registry/bean-options.js";
export { defineInterceptor } from "./container/decorators/define-interceptor.js";
export { Deprecated } from "./container/decorators/deprecated.js";
export { factoryOf } from "./container/decorators/factory-of.js";
export { Inject, type InjectOptions } from "./container/decorators/inject.js";
export { providerOf } from "./container/decorators/provider-of.js";
export { PostConstruct } from "./core/injection/post-construct.js";
export type { HookOptions } from "./container/decorators/hook-step.js";
export type {
  Interceptor,
  InterceptorOptions,
  Invocation,
} from "./container/decorators/interceptor-types.js";
export type { Condition } from "./container/registry/conditions.js";
export { PostStart } from "./container/decorators/post-start.js";
export { PreStop } from "./container/decorators/pre-stop.js";
export { PreDestroy } from "./core/injection/pre-destroy.js";
export { type SettingOptions, Value } from "./container/decorators/value.js";
export type { BeanGraph, GraphBean, GraphEdge } from "./container/graph/bean-graph.js";
export type { CreateOptions, HostOptions } from "./container/making/hosts.js";
export type { ModuleOptions } from "./container/modules/module-options.js";
export { Module } from "./container/decorators/module.js";
export { Provides } from "./container/decorators/provides.js";
export type { ProvidesOptions } from "./container/modules/provides-options.js";
export type { Provider } from "./container/provider.js";
export type { BeanScope } from "./container/registry/bean-scope.js";
export { type GraphFormat, renderGraph } from "./container/graph/render-graph.js";
export { token } from "./core/token.js";
export { BeanwireError, type ErrorCode } from "./core/errors/beanwire-error.js";
export { release } from "./core/injection/release.js";
