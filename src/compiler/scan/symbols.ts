import { dirname, join, relative } from "node:path";
import { ts } from "ts-morph";

function packageNameIn(folder: string): string | undefined {
  try {
    const text = ts.sys.readFile(join(folder, "package.json"));
    return text === undefined ? undefined : (JSON.parse(text) as { name?: string }).name;
  } catch {
    return undefined;
  }
}

/** Follows names to their declarations, through imports, renames and re-exports. */
export class Symbols {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #packages = new Map<string, string | undefined>();
  readonly #exports = new Map<ts.SourceFile, Map<ts.Node, string>>();

  constructor(program: ts.Program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  /** The symbol that a name stands for in the end. */
  symbolOf(name: ts.Node): ts.Symbol | undefined {
    const { parent } = name;
    return this.#target(
      ts.isShorthandPropertyAssignment(parent)
        ? this.#checker.getShorthandAssignmentValueSymbol(parent)
        : this.#checker.getSymbolAtLocation(name),
    );
  }

  /** The package whose code declares the node, whether it is installed, linked or this one. */
  packageOf(declaration: ts.Node | undefined): string | undefined {
    const file = declaration?.getSourceFile().fileName;
    if (file === undefined) return undefined;
    if (!this.#packages.has(file)) this.#packages.set(file, findPackage(file));
    return this.#packages.get(file);
  }

  /** Whether TypeScript's own lib files declare the node. */
  isPlatform(declaration: ts.Node | undefined): boolean {
    return !!declaration && this.#program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  }

  /** Whether this calls a function of the platform, such as `Symbol.for`. */
  callsPlatform({ expression }: ts.CallExpression, holder: string, name: string): boolean {
    return (
      ts.isPropertyAccessExpression(expression) &&
      expression.name.text === name &&
      ts.isIdentifier(expression.expression) &&
      expression.expression.text === holder &&
      !!this.symbolOf(expression.expression)?.declarations?.some((one) => this.isPlatform(one))
    );
  }

  /** Whether the expression names something that a library declares. */
  isLibrary(expression: ts.Node): boolean {
    return !!this.symbolOf(expression)?.valueDeclaration?.getSourceFile().isDeclarationFile;
  }

  /** The name that a package declared the function or class under, if the expression names one. */
  nameIn(packageName: string, expression: ts.Node): string | undefined {
    const symbol = this.symbolOf(expression);
    return this.packageOf(symbol?.valueDeclaration) === packageName ? symbol!.name : undefined;
  }

  /** The name under which a declaration's own file exports it as a value. */
  exportNameOf(declaration: ts.Declaration): string | undefined {
    const file = declaration.getSourceFile();
    if (!this.#exports.has(file)) this.#exports.set(file, this.#exportsOf(file));
    return this.#exports.get(file)!.get(declaration);
  }

  #exportsOf(file: ts.SourceFile): Map<ts.Node, string> {
    const names = new Map<ts.Node, string>();
    const module = this.#checker.getSymbolAtLocation(file);
    for (const exported of module?.exports?.values() ?? []) {
      if (exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) continue;
      const declaration = this.#target(exported)?.valueDeclaration;
      if (declaration && !names.has(declaration)) names.set(declaration, exported.name);
    }
    return names;
  }

  #target(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    if (!symbol) return undefined;
    return symbol.flags & ts.SymbolFlags.Alias
      ? this.#checker.getAliasedSymbol(symbol)
      : this.#checker.getExportSymbolOfSymbol(symbol);
  }
}

function findPackage(file: string): string | undefined {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const name = packageNameIn(folder);
    if (name === undefined) continue;
    // Beanwire's examples and tests lie in its package, but are users of it like any other.
    return name !== "beanwire" || /^(dist|src)[\\/]/.test(relative(folder, file))
      ? name
      : undefined;
  }
  return undefined;
}
