// What generated files hold. They are checked in by their users, so this may grow but never change.
import type { InjectionContext, Undo } from "../core/annotation/injector.js";

/** The version of the format that this release reads and writes. */
export const FORMAT = 1;

/** Gives a dependency for the scope that asks. Overrides and scopes have been applied to it. */
export type Link<T = never> = (scope: object) => T;

/** Any method, for calls that pass it more or fewer arguments than it declares. */
export type Method = (...args: unknown[]) => unknown;

/** The declared types of a member, or of the parameters of a method or constructor. */
export interface BoundSignature {
  /**
   * Each is a class, a constructor such as `Number`, or `undefined` where there is none. A
   * setting's may also be `[Number]` for a list, or `{ orNull: Number }`.
   */
  readonly types?: readonly unknown[] | (() => readonly unknown[]);
  /** The `length` that the method or constructor had. */
  readonly length?: number;
}

/** One injecting annotation as it stood in the source, and the code for it. */
export interface BoundAnnotation<Host> extends BoundSignature {
  /** The annotation's name. Left out if only its type could be read. */
  readonly annotation?: string;
  /** The field or setter that it stands on, or `computed` if only the running program knows. */
  readonly property?: string | symbol;
  /** The same for a method. With neither, it stands on the class or a constructor's parameter. */
  readonly method?: string | symbol;
  readonly parameter?: number;
  /** Its members, defaults included, with `computed` for each value that is no plain data. */
  readonly members?: object;
  /** The event that `run` listens for. Only earlier releases write it. */
  readonly event?: string;
  /**
   * Rows of a class, a property and its declared type, for what a value's members leave open. A
   * list of primitives or beans is written like `[Number]`.
   */
  readonly propertyTypes?: () => readonly (readonly [object, string, unknown])[];
  /** Makes the bean that a value decorator describes. */
  readonly bean?: BeanBinder;
  /** A view's step, which only earlier releases write. The annotation's own runs instead. */
  readonly run?: (host: Host, context: InjectionContext, members: object) => Undo | void;
}

/** The code for the bean of a value decorator. */
export interface BeanBinder {
  readonly create?: (wiring: BeanWiring) => Link<unknown>;
  /** The code for the value decorators among its members, by their place among its needs. */
  readonly nested?: Readonly<Record<number, BeanBinder>>;
}

/** What the code for a value's bean works with. */
export interface BeanWiring {
  /** The bean's class. */
  type<Bean>(): new () => Bean;
  /** The link for a `ref` or a nested value decorator, counted in the members' order. */
  need(index: number): Link;
  /** The error to throw. `at` is a property, `"constructor"`, or `""` while needs are resolved. */
  failure(error: unknown, at: string): unknown;
}

/**
 * What a class's `create` works with. It asks for the constructor's arguments and then for each
 * step, in order. If that is not what the class has, the binder is out of date.
 */
export interface ClassWiring<Type> {
  readonly type: Type;
  /** The link for the constructor's next argument. */
  argument<T = never>(): Link<T>;
  /** The link for the next step, which assigns this field or setter. */
  property<T = never>(name: string): Link<T>;
  /** The links for the next step, which calls this method with `count` arguments. */
  method<Links extends Link<unknown>[]>(name: string, count: Links["length"]): Links;
  /** The next step is this `@PostConstruct` method. Its result must be given to the function. */
  postConstruct(name: string): (result: unknown) => void;
  /** The next step, run by reflection. `name` is its member's, unless that is computed. */
  step(name?: string): (host: object, context: InjectionContext, scope: object) => void;
  /** The context that one instance passes to each `step`. */
  context(scope: object): InjectionContext;
  /** Undoes the host and gives the error. `at` counts the arguments, the constructor, the steps. */
  failure(error: unknown, at: number, host?: object): unknown;
}

/** The declared types that a subclass's type arguments give to something of a generic base. */
export interface InheritedTypes extends Pick<BoundSignature, "types"> {
  /** The field, setter or method. Without one, it is the constructor. */
  readonly member?: string;
  /** The parameter, if it has an annotation of its own. */
  readonly parameter?: number;
}

/** The generated code for the class `Type`. */
export interface Binder<Type extends { readonly prototype: object }> {
  readonly format: 1;
  /** The class has decorators or bases that could not be read, and may have more annotations. */
  readonly open?: boolean;
  /** The injecting annotations that the class itself carries. */
  readonly annotations?: readonly BoundAnnotation<Type["prototype"]>[];
  /** Its own constructor. */
  readonly parameters?: BoundSignature;
  /** These take the place of what the binders of its base classes say. */
  readonly inherited?: readonly InheritedTypes[];
  /** The classes among its types that stand for an interface, because they had `@Bean`. */
  readonly beans?: () => readonly unknown[];
  /** Gives the function that constructs and injects an instance. */
  readonly create?: (wiring: ClassWiring<Type>) => Link<unknown>;
}
