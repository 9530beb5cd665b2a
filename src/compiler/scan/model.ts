// What the scan stage hands to the others. Properties that need the type checker are computed on
// first read, so a stage pays only for what it looks at.
import type { ts } from "ts-morph";
import type { Target } from "../../core/annotation/decorator-types.js";
import type { ElementKind, StepPhase } from "../../core/annotation/injector.js";
import type { References } from "./references.js";
import type { Symbols } from "./symbols.js";
import type { Bindings } from "./type-arguments.js";
import type { Value } from "./value.js";

/** The scanned project. */
export interface Model {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly symbols: Symbols;
  readonly references: References;
  /** The user's own source files, sorted by path. */
  readonly files: readonly ts.SourceFile[];
  /** Every class in them, annotated or not, local ones and expressions too, in source order. */
  readonly classes: readonly ClassModel[];
  /** The annotations that those files define. */
  readonly definitions: readonly DefinitionModel[];
  /** Every call and `new` in those files. */
  readonly calls: readonly (ts.CallExpression | ts.NewExpression)[];
  /** Whether the node is in one of `files`. */
  isOwn(node: ts.Node): boolean;
  /** Whether the node is in a test, or in a file that only tests use. */
  isTest(node: ts.Node): boolean;
  /** The model of any class, a library's too. */
  classOf(node: ts.ClassLikeDeclaration): ClassModel;
  /** What an expression is known to be without running it. */
  evaluate(expression: ts.Expression): Value;
  /** A type that a base class declares, with the type arguments that `subclass` gives to its bases. */
  typeIn(subclass: ClassModel, declared: DeclaredType): DeclaredType;
}

/** A class declaration or expression, of the project or of a library. */
export interface ClassModel {
  readonly node: ts.ClassLikeDeclaration;
  /** Its own name, else that of the variable that holds it, else `(anonymous)`. */
  readonly name: string;
  readonly file: ts.SourceFile;
  /** The name under which its file exports it, `default` included. */
  readonly exportName: string | undefined;
  readonly isAbstract: boolean;
  /** Declared in a `.d.ts` or with `declare`, so that its annotations cannot be seen. */
  readonly isAmbient: boolean;
  /** What it extends: a `class`, a `global` such as `HTMLElement`, or `computed` for a mixin. */
  readonly extends: Value | undefined;
  /** The base class, where `extends` is a class. */
  readonly base: ClassModel | undefined;
  /** The type of its instances, with `any` for type parameters. */
  readonly instanceType: ts.Type;
  readonly annotations: readonly AnnotationModel[];
  /** Decorators that are not plain uses of an annotation, and so may do anything. */
  readonly otherDecorators: readonly ts.Decorator[];
  /** Those of its own constructor; `undefined` if it declares none. */
  readonly constructorParameters: readonly ParameterModel[] | undefined;
  /** Its own members in source order. A getter and its setter are one member. */
  readonly members: readonly MemberModel[];
  /** Whether it, a member or a parameter carries an annotation. Base classes do not count. */
  readonly isAnnotated: boolean;
}

/** A field, accessor or method. */
export interface MemberModel {
  readonly owner: ClassModel;
  readonly node: ts.PropertyDeclaration | ts.AccessorDeclaration | ts.MethodDeclaration;
  /** As at run time: getters and `accessor` fields are setters. */
  readonly kind: Exclude<ElementKind, "class" | "parameter">;
  /** An `accessor` field, which counts as a field too. */
  readonly isAutoAccessor: boolean;
  /** The property's name, `#name` if it is `#private`, the source text if `key` is `computed`. */
  readonly name: string;
  readonly key: "string" | "#private" | "computed";
  readonly visibility: "public" | "protected" | "private" | "#private";
  readonly isStatic: boolean;
  /** Declared `readonly`, which does not stop an injection. */
  readonly isReadonly: boolean;
  readonly isOptional: boolean;
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly annotations: readonly AnnotationModel[];
  readonly otherDecorators: readonly ts.Decorator[];
  /** What it takes: a field's or setter's type, or that of a method's first parameter. */
  readonly type: DeclaredType | undefined;
  /** A method's parameters. */
  readonly parameters: readonly ParameterModel[];
}

/** A parameter of a constructor or method. */
export interface ParameterModel {
  readonly node: ts.ParameterDeclaration;
  readonly name: string;
  readonly index: number;
  /** It has a `?` or a default, or is a rest parameter. */
  readonly isOptional: boolean;
  /** `Class(#0)` or `Class.method(#0)`, for messages. */
  readonly label: string;
  readonly annotations: readonly AnnotationModel[];
  readonly otherDecorators: readonly ts.Decorator[];
  readonly type: DeclaredType;
}

/** A declared type, without its `undefined` and `null`. */
export type DeclaredType = {
  readonly type: ts.Type;
  /** What a subclass makes of the type parameters in it. */
  readonly bindings?: Bindings;
} & (
  | { readonly kind: "class"; readonly class: ClassModel }
  /** An interface or an alias of an object type, with the `@Bean`s that say they implement it. */
  | {
      readonly kind: "interface";
      /** Those that one bean is chosen from: exact type arguments win over a generic bean. */
      readonly implementers: readonly ClassModel[];
      /** What `all` gets, which is never the class that asks. */
      readonly everyImplementer: readonly ClassModel[];
    }
  /** A class of the platform, such as `Date` or `HTMLInputElement`. */
  | { readonly kind: "global"; readonly name: string }
  | { readonly kind: "primitive"; readonly name: "string" | "number" | "boolean" }
  | { readonly kind: "array"; readonly element: DeclaredType }
  /** `any`, `unknown`, a type parameter, or a name that did not resolve. */
  | { readonly kind: "unknown" }
  /** A union, a function and the like. */
  | { readonly kind: "other" }
);

/** An annotation as it is used: as a decorator, or as a member of another. */
export interface AnnotationModel {
  readonly definition: DefinitionModel;
  /** The call; the bare name where the parentheses were forgotten. */
  readonly node: ts.Expression;
  readonly isCalled: boolean;
  readonly arguments: readonly Value[];
  /** The members given, leading arguments under their `positional` names. No defaults. */
  readonly members: ReadonlyMap<string, Value>;
  /** `false` if a spread or a computed argument may hold more members than `members` shows. */
  readonly hasAllMembers: boolean;
  /** The prefix of `fromSettings`. `members` are then those given to it, and not all there are. */
  readonly settingsPrefix?: Value | undefined;
}

/** What an annotation is. There is one object per annotation, however it was imported. */
export interface DefinitionModel {
  /** How it was made. `declared`: only its type can be seen, as for one from a library. */
  readonly origin:
    | "built-in"
    | "defineAnnotation"
    | "defineValue"
    | "defineEvent"
    | "defineInterceptor"
    | "declared";
  /** The name that it was defined with; for a built-in, the name that Beanwire exports. */
  readonly name: string;
  /** The variable or property that holds it. */
  readonly declaration: ts.Declaration;
  /** The `define…` call. */
  readonly call: ts.CallExpression | undefined;
  /** The options given to that call. */
  readonly options: ReadonlyMap<string, Value>;
  /** `false` if there may be more options than `options` shows. What follows then is a guess. */
  readonly hasAllOptions: boolean;
  /** Where it may stand; `undefined` for anywhere, or if that is not known. */
  readonly target: readonly Target[] | undefined;
  readonly retention: "runtime" | "class" | "source";
  readonly inherited: boolean;
  readonly repeatable: boolean;
  readonly documented: boolean;
  /** The members that its leading arguments fill. */
  readonly positional: readonly string[];
  /** It is a value decorator: made by `defineValue`, here or in a library. */
  readonly describesBean: boolean;
  /** The prefix of a `fromSettings` that `with` has put among its defaults. */
  readonly settingsPrefix?: Value | undefined;
  /** It is the `list` of such a decorator, and describes an array of its beans. */
  readonly isList?: boolean;
  /** It stands for a call of `createBean`, which has the class and the options as its arguments. */
  readonly isCreateBean?: boolean;
  /** When it injects; `undefined` if it only records. */
  readonly phase: StepPhase | "unknown" | undefined;
}
