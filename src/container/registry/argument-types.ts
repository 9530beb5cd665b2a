// The types that check `args`, `as` and `extraArgs` against a constructor or method. They rely on
// plain assignability, which also works in generic code, and they accept what they cannot know.
import type { AbstractClass } from "../../core/annotation/class.js";
import type { Reference } from "../../core/reference.js";
import type { TypedToken } from "../../core/token-types.js";

/** The parameters of a constructor or method. */
export type List = readonly unknown[];
type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/** The bean of a token or of `() => token`, and `Untyped` where the token does not say. */
export type BeanOf<Key, Untyped> =
  Key extends TypedToken<infer Bean>
    ? unknown extends Bean
      ? Untyped
      : Bean
    : Key extends AbstractClass<infer Instance>
      ? PrototypeOf<Key, object extends Instance ? Untyped : Instance>
      : Key extends () => infer Later
        ? BeanOf<Later, Untyped>
        : PrototypeOf<Key, Untyped>;

/** The prototype of a generic class fits each of its instantiations. */
type PrototypeOf<Key, Otherwise> = Key extends { readonly prototype: infer Prototype }
  ? unknown extends Prototype
    ? Otherwise
    : Prototype
  : Otherwise;

/** What all instantiations of a generic class have in common. A reference does not know which. */
type Shape<Value> = Value extends () => infer Bean
  ? [keyof Bean]
  : Value extends List | Primitive | CallableFunction
    ? Value
    : keyof Value;

type IsSame<A, B> = [A, B] extends [B, A] ? true : false;

/** A reference may be wider than its parameter: a setting is any text, not `"info" | "warn"`. */
type ValueOf<Arg, Declared> =
  Arg extends Reference<infer Value>
    ? unknown extends Value
      ? never
      : [Extract<Declared, Value extends List ? Readonly<Value> : Value>] extends [never]
        ? IsSame<Shape<Value>, Shape<NonNullable<Declared>>> extends true
          ? never
          : Value
        : never
    : BeanOf<Arg, never>;

/** What `args` hand over. An entry of no known type gives `never`, which fits any parameter. */
export type ValuesOf<Args, Declared extends List = []> = Args extends infer Given extends List
  ? number extends Given["length"]
    ? never[]
    : {
        -readonly [At in keyof Given]: ValueOf<
          Given[At],
          At extends keyof Declared ? Declared[At] : never
        >;
      }
  : never;

/** What a class must be to stand for each token of `as`. */
export type BeanOfEach<As> = As extends readonly [infer First, ...infer Others]
  ? BeanOf<First, unknown> & BeanOfEach<Others>
  : BeanOf<As, unknown>;

type Slots<Items extends List> = { -readonly [At in keyof Items]: unknown };

/** The types of the parameters that get nothing and need something. */
type LeftOver<Args extends List, Declared extends List> = Declared extends [
  ...Slots<Args>,
  ...infer Others,
]
  ? { [At in keyof Others]: undefined extends Others[At] ? never : Others[At] }[number]
  : never;

/** A message if there are too many `args`, or too few. `Extra` is what `extraArgs` may supply. */
type Count<Args extends List, Declared extends List, Extra> = number extends Args["length"]
  ? unknown
  : Slots<Args> extends Slots<Declared>
    ? unknown
    : Slots<Args> extends Partial<Slots<Declared>>
      ? [LeftOver<Args, Declared>] extends [Extra]
        ? unknown
        : [Extra] extends [never]
          ? "args has too few entries for this constructor"
          : "args has too few entries for this constructor. To leave the rest to extraArgs, add scope: 'transient'"
      : "args has too many entries for this constructor";

/**
 * `unknown` if `as` and `args` can be checked. Otherwise nothing fits it, and the next overload
 * applies: for a type parameter, which TypeScript leaves unresolved, and for a union of lists of
 * several lengths.
 */
export type Checkable<Args extends List, As> = [BeanOfEach<As>, Args["length"]] extends [
  unknown,
  infer Length,
]
  ? (Args extends unknown ? IsSame<Args["length"], Length> : never) extends true
    ? unknown
    : never
  : never;

/** What a `@Bean` may leave to `extraArgs`: plain values, and anything if it is a transient. */
export type ExtraFor<Scope> = "transient" extends Scope ? unknown : Primitive;

type Checked<
  Args extends List,
  Last extends List,
  Other extends List,
  Bean,
  Extra,
> = (abstract new (...args: [...ValuesOf<Args, Last>, ...never[]]) => Bean) &
  // An overloaded constructor has more than one right count.
  (IsSame<Last, Other> extends true ? Count<Args, Last, Extra> : unknown);

/**
 * A class that makes a `Bean` from `Args`. `Last` and `Other` are inferred: the parameters of its
 * constructor's last two overloads. A mere `Class` has none to check.
 */
export type ClassTaking<
  Args extends List,
  Last extends List,
  Other extends List,
  Bean = unknown,
  Extra = never,
> = ({ new (...args: Other): unknown; new (...args: Last): unknown } | object) &
  NoInfer<
    number extends Last["length"]
      ? Last extends never[]
        ? AbstractClass
        : Checked<Args, Last, Other, Bean, Extra>
      : Checked<Args, Last, Other, Bean, Extra>
  >;

/** Each suffix of a constructor's parameters. */
export type LastOf<Declared extends List> = Declared extends readonly never[]
  ? Declared extends readonly []
    ? []
    : unknown[]
  : "0" extends keyof Declared
    ? Declared extends readonly [unknown?, ...infer Others]
      ? Declared | LastOf<Others>
      : Declared
    : Declared;
