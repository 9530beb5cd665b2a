import type { AbstractClass } from "./class.js";

/** Where an annotation may stand. An `accessor` field counts as a field and as a setter. */
export type Target = "class" | "field" | "setter" | "method" | "parameter" | "annotation";

type Key = string | symbol;
type Callable = (...args: never[]) => unknown;

/** The part of a standard decorator's context that says whether the member can take a `Value`. */
export interface Receives<Kind, Value> {
  readonly kind: Kind;
  readonly access: { set(host: never, value: Value): void };
}

interface OnClass {
  (type: AbstractClass, context?: ClassDecoratorContext): void;
}

interface OnAccessor<Value> {
  <Type>(
    prototype: object,
    name: Key,
    descriptor: TypedPropertyDescriptor<Type> & (Type extends Callable ? never : unknown),
  ): void;
  (value: unknown, context: Receives<"accessor", Value>): void;
}

interface OnField<Value> {
  (prototype: object, name: Key, descriptor?: undefined): void;
  (value: undefined, context: Receives<"field", Value>): void;
}

interface OnSetter<Value> {
  (value: unknown, context: Receives<"setter", Value> | { readonly kind: "getter" }): void;
}

interface OnMethod {
  <Type extends Callable>(
    prototype: object,
    name: Key,
    descriptor: TypedPropertyDescriptor<Type>,
  ): void;
  (value: unknown, context: { readonly kind: "method" }): void;
}

interface OnParameter {
  (owner: object, name: Key | undefined, index: number): void;
}

/** A legacy descriptor cannot tell a setter of functions from a method; here either is allowed. */
interface OnAnyDescriptor {
  (prototype: object, name: Key, descriptor: PropertyDescriptor): void;
}

type When<One, Where, Signatures> = One extends Where ? Signatures : unknown;

/**
 * Generated binders add signatures here, by which tsc notices that a #private member's type has
 * changed.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface PrivateMemberChecks {}

/**
 * A decorator for the targets `Where`, in both decorator modes, that hands its member a `Value`.
 */
export type Decorator<Where extends Target = Target, Value = never> = PrivateMemberChecks &
  When<"class", Where, OnClass> &
  When<"parameter", Where, OnParameter> &
  When<"method", Where, OnMethod> &
  ("setter" | "method" extends Where ? OnAnyDescriptor : unknown) &
  When<"setter", Where, OnAccessor<Value> & OnSetter<Value>> &
  // Fields stand last, because tsc explains a mistake by the last overload.
  When<"field", Where, OnAccessor<Value> & OnField<Value>>;
