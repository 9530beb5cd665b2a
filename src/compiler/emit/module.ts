import { ts } from "ts-morph";
import { type Diagnostic, compareText } from "../diagnostic.js";
import type { ClassModel, Model } from "../scan/model.js";
import { type Code, Names, key, quote } from "./code.js";
import { type Origin, originOf } from "./specifiers.js";

const RUNTIME = "beanwire/binder";

const RUNTIME_NAMES = [
  "Link",
  "Method",
  "attachBinder",
  "computed",
  "findView",
  "findViews",
  "insertLayout",
  "listen",
  "registerBinder",
] as const;

interface Import extends Origin {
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
  readonly #imports = new Map<string, Import>();
  readonly #names = new Names([...RUNTIME_NAMES, "globalThis", "undefined"]);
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
    const origin = originOf(this.model, this.path, type, mention);
    return origin && this.#import(origin, type.name, true);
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
    const origin = this.isInline ? undefined : originOf(this.model, this.path, type, user.file);
    const name = origin && this.#import(origin, type.name, false);
    const isPlain = ts.isClassDeclaration(type.node) && !type.node.typeParameters;
    return name && (isPlain ? name : `(typeof ${name})["prototype"]`);
  }

  /** Notes that a change to the file may change this module. */
  dependOn({ file }: Pick<ClassModel, "file">): void {
    if (!file.isDeclarationFile) this.dependencies.add(file);
  }

  /** The import of `beanwire/binder`, and those of the classes. */
  imports(): { runtime: Code; classes: Code } {
    const bySpecifier = new Map<string, Import[]>();
    for (const one of this.#imports.values()) {
      bySpecifier.set(one.specifier, [...(bySpecifier.get(one.specifier) ?? []), one]);
    }
    const others = [...bySpecifier.keys()].filter((one) => one !== RUNTIME).sort(compareText);
    return {
      runtime: importStatement(RUNTIME, bySpecifier.get(RUNTIME) ?? []),
      classes: others.flatMap((one) => importStatement(one, bySpecifier.get(one)!)),
    };
  }

  #import(origin: Origin, wanted: string, isValue: boolean): string {
    const id = JSON.stringify([origin.specifier, origin.exportName]);
    let found = this.#imports.get(id);
    if (!found) {
      const name = this.isInline
        ? this.#names.take(`__beanwire_${wanted}`)
        : origin.specifier === RUNTIME
          ? wanted
          : this.#names.take(wanted);
      this.#imports.set(id, (found = { ...origin, name, isValue }));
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
