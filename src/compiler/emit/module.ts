import { ts } from "ts-morph";
import { type Diagnostic, compareText } from "../diagnostic.js";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { declaredName } from "../scan/syntax.js";
import { type Code, Names, key, quote } from "./code.js";
import { type Access, accessTo, sharedNameOf } from "./order/added-imports.js";
import { type Origin, originOf } from "./specifiers.js";
import type { TypeUse } from "./type-use.js";

const RUNTIME = "beanwire/binder";

const RUNTIME_NAMES = [
  "Changed",
  "DeclaredIn",
  "Fits",
  "Link",
  "Method",
  "OutOfDate",
  "Same",
  "attachBinder",
  "checkTypes",
  "computed",
  "implementers",
  "registerBinder",
  "shareClass",
  "sharedClass",
] as const;

/** The variables of generated functions, which would hide an imported class of their name. */
const LOCALS = ["at", "bean", "context", "error", "host", "scope", "wiring"];

interface Import extends Omit<Origin, "file"> {
  readonly file?: ts.SourceFile;
  readonly name: string;
  isValue: boolean;
}

function importStatement(specifier: string, imports: readonly Import[]): Code {
  const onlyTypes = imports.every(({ isValue }) => !isValue);
  const names = imports
    .toSorted((a, b) => compareText(a.name, b.name))
    .map(({ exportName, name, isValue }) => {
      const binding = exportName === name ? name : `${key(exportName)} as ${name}`;
      return isValue || onlyTypes ? binding : `type ${binding}`;
    });
  return [`import ${onlyTypes ? "type " : ""}{ ${names.join(", ")} } from ${quote(specifier)};`];
}

/**
 * The module that binders are written into, and what they import. It is either a TypeScript file of
 * their own, or the source's own module, where they are JavaScript inside their classes.
 */
export class BinderModule {
  readonly diagnostics: Diagnostic[] = [];
  /** The files whose content decided what was written. */
  readonly dependencies = new Set<ts.SourceFile>();
  /** The classes that it finds by their shared names, where an import would change the order. */
  readonly lookups = new Map<ClassModel, Access>();
  /** Each declared type that was read. */
  readonly typeUses: TypeUse[] = [];
  /** Those of them for which it names something at run time. */
  readonly suppliedTypes = new Set<TypeUse>();
  /** A bean in any file may change it, since it has looked for those of an interface. */
  hasInterface = false;
  readonly #beans = new Map<ClassModel, string[]>();
  readonly #imports = new Map<string, Import>();
  readonly #names = new Names([
    ...RUNTIME_NAMES,
    ...LOCALS,
    "Context",
    "NoInfer",
    "Stale",
    "globalThis",
    "undefined",
  ]);
  /** The classes whose type is written with `typeof`, which looks their name up as a variable. */
  readonly #queried = new Set<string>();
  readonly #globals = new Map<string, string>();

  constructor(
    readonly model: Model,
    readonly path: string,
    readonly isInline: boolean,
  ) {}

  /** The text if the module is TypeScript, else nothing. */
  typed(text: () => string): string {
    return this.isInline ? "" : text();
  }

  /** The name of something that `beanwire/binder` exports. */
  runtime(name: (typeof RUNTIME_NAMES)[number]): string {
    const isValue = !/^[A-Z]/.test(name);
    return this.#import({ specifier: RUNTIME, exportName: name }, name, isValue);
  }

  /** An expression for a class of the platform, such as `Number`. */
  global(name: string): string {
    if (!this.#globals.has(name)) {
      const isFree = !this.isInline && this.#names.take(name) === name;
      this.#globals.set(name, isFree ? name : `globalThis.${name}`);
    }
    return this.#globals.get(name)!;
  }

  /** An expression for the class in the binder of `user`, if there can be one. */
  classValue(type: ClassModel, user: ClassModel, mention = user.file): string | undefined {
    this.dependOn(type);
    if (this.isInline && this.#isInScope(type, user)) return type.name;
    const origin = originOf(this, type.node, mention, true);
    if (!origin) return undefined;
    const access = this.isInline ? accessTo(this.model, user.file, type) : "import";
    if (access === "import") return this.#import(origin, type.name, true);
    this.lookups.set(type, access);
    return `${this.runtime("sharedClass")}(${quote(sharedNameOf(this.model, type))})`;
  }

  /** Whether an expression that this module gave has its value by the time that `user` is defined. */
  isDefinedBefore(expression: string, user: ClassModel): boolean {
    if (!this.isInline) return false;
    if (expression.startsWith("globalThis.")) return true;
    const node = this.#declarationOf(expression, user);
    return !!node && node.parent === user.node.parent && node.end <= user.node.pos;
  }

  /** The type of the class's instances, if it can be named. */
  classType(type: ClassModel, user: ClassModel): string | undefined {
    const origin = this.isInline ? undefined : originOf(this, type.node, user.file, true);
    const name = origin && this.#import(origin, type.name, false);
    const isPlain = ts.isClassDeclaration(type.node) && !type.node.typeParameters;
    if (!name || isPlain) return name;
    this.#queried.add(name);
    return `(typeof ${name})["prototype"]`;
  }

  /** What `write` gives, with names for its variables that hide no class which it mentions. */
  withLocals<T>(write: (names: Names) => T): T {
    const known = this.#queried.size;
    const draft = write(new Names(this.#queried));
    return this.#queried.size === known ? draft : write(new Names(this.#queried));
  }

  /** The name of a class, interface or alias as a type, if it can be imported. */
  importedType(node: ts.Declaration, name: string, mention: ts.SourceFile): string | undefined {
    const origin = originOf(this, node, mention, false);
    return origin && this.#import(origin, declaredName(node) ?? name, false);
  }

  /** Runs `write`. If it answers that it could not finish, what it has imported is taken back. */
  attempt(write: () => boolean): boolean {
    const before = new Map([...this.#imports].map(([id, { isValue }]) => [id, isValue]));
    if (write()) return true;
    for (const [id, one] of this.#imports) {
      if (before.has(id)) one.isValue = before.get(id)!;
      else this.#imports.delete(id);
    }
    return false;
  }

  /** Notes that it has looked for the beans of an interface, and found these. */
  dependOnBeans(beans: readonly ClassModel[]): void {
    this.hasInterface = true;
    beans.forEach((bean) => this.dependOn(bean));
  }

  /** Notes the expressions for beans that the binder of `user` has chosen for an interface. */
  noteBeans(user: ClassModel, beans: readonly string[]): void {
    beans.forEach((bean) => append(this.#beans, user, bean));
  }

  /** Those expressions, unless the binder is made with each build, and so cannot be out of date. */
  beansOf(user: ClassModel): string[] {
    return this.isInline ? [] : [...new Set(this.#beans.get(user))];
  }

  /** Notes that a change to the file may change this module. */
  dependOn({ file }: Pick<ClassModel, "file">): void {
    if (!file.isDeclarationFile) this.dependencies.add(file);
  }

  /** The import of `beanwire/binder`, and then those of the classes. */
  imports(): Code {
    return [...this.#bySpecifier()].flatMap(([specifier, all]) => importStatement(specifier, all));
  }

  /** What it imports from. */
  specifiers(): string[] {
    return [...this.#bySpecifier().keys()];
  }

  /** The files that its imports load, in their order. */
  loadedFiles(): ts.SourceFile[] {
    return [...this.#bySpecifier().values()].flatMap(
      (imports) => imports.find(({ isValue }) => isValue)?.file ?? [],
    );
  }

  #bySpecifier(): Map<string, Import[]> {
    const rank = ({ specifier }: Import): string => (specifier === RUNTIME ? "" : specifier);
    const sorted = [...this.#imports.values()].sort((a, b) => compareText(rank(a), rank(b)));
    const bySpecifier = new Map<string, Import[]>();
    for (const one of sorted) append(bySpecifier, one.specifier, one);
    return bySpecifier;
  }

  #import(origin: Omit<Import, "name" | "isValue">, wanted: string, isValue: boolean): string {
    const id = JSON.stringify([origin.specifier, origin.exportName]);
    let found = this.#imports.get(id);
    if (!found) {
      const name = this.isInline
        ? this.#names.take(`__beanwire_${wanted}`)
        : origin.specifier === RUNTIME
          ? wanted
          : this.#names.take(wanted);
      found = { ...origin, name, isValue };
      this.#imports.set(id, found);
    }
    found.isValue ||= isValue;
    return found.name;
  }

  #isInScope(type: ClassModel, user: ClassModel): boolean {
    if (type.file !== user.file || type.isAmbient) return false;
    const declaration = this.#declarationOf(type.name, user);
    return declaration === type.node || declaration === type.node.parent;
  }

  #declarationOf(name: string, user: ClassModel): ts.Node | undefined {
    const { checker } = this.model;
    const found = checker.resolveName(name, user.node, ts.SymbolFlags.Value, false);
    return found && checker.getExportSymbolOfSymbol(found).valueDeclaration;
  }
}
