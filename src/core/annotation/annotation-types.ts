import type { AbstractClass } from "./class.js";
import type { Decorator, Target } from "./decorator-types.js";
import type { ElementKind, Injector } from "./injector.js";
import type { Schema } from "./schema.js";

/** An annotation's members, by name. */
export type Members = Readonly<Record<string, unknown>>;

/** The members of a marker: none. */
export type NoMembers = Record<never, never>;

/** The element that an annotation is being applied to. */
export interface AnnotatedElement {
  /** The class. Standard decorators on members do not see it. */
  readonly owner: AbstractClass | undefined;
  readonly kind: ElementKind;
  /** The member's name; `undefined` for a class and its constructor's parameters. */
  readonly name: string | symbol | undefined;
  readonly isStatic: boolean;
  /** `Class.member`, as far as it is known, for messages. */
  readonly label: string;
  /** What a standard decorator is given; `undefined` with legacy decorators. */
  readonly context: DecoratorContext | undefined;
}

/** The options of `defineAnnotation`. */
export interface AnnotationOptions<M extends object = Members, Where extends Target = Target> {
  /**
   * Where it may stand. Anywhere, if left out. An `accessor` is both `field` and `setter`, and a
   * getter is a `setter`. A wrong place throws when the class is defined.
   *
   * TypeScript catches it too if this is one kind, `field` and `setter` (with or without `method`),
   * or `class` and `method`. Repeat any other set as a type argument: `defineAnnotation<Members,
   * "class" | "field">(…)`.
   */
  readonly target?: readonly Where[];
  /** Values for members that are left out or `undefined`. */
  readonly defaults?: Partial<M>;
  /**
   * Who sees it: reflection and the compiler (`runtime`, the default), or the compiler alone. The
   * compiler's manifest keeps `class`, but not `source`.
   */
  readonly retention?: "runtime" | "class" | "source";
  /** On a class, it is also read from subclasses. */
  readonly inherited?: boolean;
  /** It may stand more than once on one element. */
  readonly repeatable?: boolean;
  /** `beanwire docs` lists it. */
  readonly documented?: boolean;
  /** Annotations on this annotation. */
  readonly meta?: readonly AnnotationUse<object>[];
  /**
   * A synchronous Standard Schema, run on the members and defaults when the class is defined. Its
   * output is what is recorded.
   */
  readonly schema?: Schema;
  /** The members that `invoke` passes to the method, in argument order. */
  readonly parameters?: readonly (keyof M & string)[];
  /**
   * The members that the annotation's leading arguments fill. `["value"]` if left out. A legacy
   * class decorator cannot tell `@Audited` from `Audited(SomeClass)`, so missing parentheses are
   * reported only at construction, unless this is `[]`.
   */
  readonly positional?: readonly (keyof M & string)[];
  /** Annotations with one `id` count as the same, such as those of two copies of your package. */
  readonly id?: string | symbol | undefined;
  /** Runs for each use as its class is defined, and may refuse it by throwing. */
  onApply?(members: Readonly<M>, element: AnnotatedElement): void;
  /** What the annotation does to each host. Without it, the annotation only records. */
  readonly inject?: Injector<M>;
}

/** What every annotation has, however it is called: the key for `getAnnotation`. */
export interface AnnotationType<M extends object = Members> {
  readonly name: string;
  /** Carries the members' type. Never set. */
  readonly "~members"?: M;
}

/** An annotation with its members, such as `Route("/people")`. It can be a member of another. */
export interface AnnotationUse<M extends object = Members> {
  readonly annotation: AnnotationType<M>;
  readonly members: Readonly<M>;
}

type OptionalIfEmpty<M> = NoMembers extends M ? [members?: M] : [members: M];

type Arguments<M> = keyof M extends never
  ? []
  : "value" extends keyof M
    ? OptionalIfEmpty<M> | [value: M["value" & keyof M], ...OptionalIfEmpty<Omit<M, "value">>]
    : OptionalIfEmpty<M>;

/** What `defineAnnotation` returns. Calling it with members gives a decorator. */
export interface Annotation<
  M extends object = NoMembers,
  Where extends Target = Target,
> extends AnnotationType<M> {
  (...members: Arguments<M>): Decorator<Where> & AnnotationUse<M>;
}

type Leading<M> = [first: M[keyof M], ...others: M[keyof M][]];

/**
 * An annotation that is defined with `positional`. TypeScript checks that each leading argument fits
 * some member, but not their order or count.
 */
export interface PositionalAnnotation<
  M extends object = NoMembers,
  Where extends Target = Target,
> extends Annotation<M, Where> {
  (...members: Leading<M> | [...Leading<M>, Partial<M>]): Decorator<Where> & AnnotationUse<M>;
}
