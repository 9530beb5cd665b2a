import type { ts } from "ts-morph";
import { readClass } from "./classes.js";
import { readConstant } from "./constants.js";
import type { ClassModel } from "./model.js";
import { Symbols } from "./symbols.js";
import type { Known } from "./value.js";

/** What the parts of the scan share. It reads each class and each constant once. */
export class Scanner {
  readonly checker: ts.TypeChecker;
  readonly symbols: Symbols;
  /** The project's `@Bean` classes, by each interface that they implement. */
  readonly implementers = new Map<ts.Symbol, ClassModel[]>();
  readonly #classes = new Map<ts.Node, ClassModel>();
  readonly #constants = new Map<ts.Node, Known>();

  constructor(program: ts.Program) {
    this.checker = program.getTypeChecker();
    this.symbols = new Symbols(program);
  }

  /** The model of a class. */
  classOf(node: ts.ClassLikeDeclaration): ClassModel {
    if (!this.#classes.has(node)) this.#classes.set(node, readClass(this, node));
    return this.#classes.get(node)!;
  }

  /** What a declaration is known to hold. */
  constantOf(declaration: ts.Declaration): Known {
    if (!this.#constants.has(declaration)) {
      // This stands in while the initializer is read, so one that refers to itself ends.
      this.#constants.set(declaration, { kind: "computed" });
      this.#constants.set(declaration, readConstant(this, declaration));
    }
    return this.#constants.get(declaration)!;
  }
}
