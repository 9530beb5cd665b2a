import type { ts } from "ts-morph";
import type { ClassModel } from "./model.js";
import type { Symbols } from "./symbols.js";
import type { BoundType } from "./type-arguments.js";
import type { Known, Value } from "./value.js";

/** The `@Bean` classes that implement an interface. */
export interface Implementers {
  /** Those that one bean is chosen from. */
  readonly closest: readonly ClassModel[];
  readonly all: readonly ClassModel[];
}

/** How the parts of the scan reach each other. It reads each class and each constant once. */
export interface Scanner {
  readonly checker: ts.TypeChecker;
  readonly symbols: Symbols;
  /** The model of a class. */
  classOf(node: ts.ClassLikeDeclaration): ClassModel;
  /** What a declaration is known to hold. */
  constantOf(declaration: ts.Declaration): Known;
  /** What an expression is known to be without running it. */
  evaluate(expression: ts.Expression): Value;
  /** The beans that may be injected into `host` for the interface, whose name is `symbol`. */
  implementersOf(symbol: ts.Symbol, wanted: BoundType, host: ClassModel): Implementers;
}
