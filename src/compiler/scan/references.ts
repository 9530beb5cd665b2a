// Where the program, outside its tests, names a declaration.
import { ts } from "ts-morph";
import { lineageOf } from "./lineage.js";
import { append, memoized, once } from "./memo.js";
import type { ClassModel, Model } from "./model.js";
import {
  declaredName,
  holderOf,
  isAssigned,
  isDecorated,
  valueParameters,
  visitAll,
} from "./syntax.js";

type Searched = Pick<Model, "files" | "classes" | "symbols" | "isTest">;

/** Whether an import or export only passes a declaration on here. */
function isLink({ parent }: ts.Node): boolean {
  return (
    ts.isImportOrExportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isExportAssignment(parent)
  );
}

function isDeclaring(name: ts.Node): boolean {
  const { parent } = name;
  const isUse = ts.isPropertyAccessExpression(parent) || ts.isShorthandPropertyAssignment(parent);
  return !isUse && (parent as ts.NamedDeclaration).name === name;
}

/** The expression that ends in the name: `a.name`, or the name alone. */
function expressionOf(name: ts.Node): ts.Node {
  const { parent } = name;
  return ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
}

/** What runs the code through the name: a call, a `new`, or the read of a getter. */
function callThrough(callee: ts.Node, code: ts.Node): ts.Node | undefined {
  if (ts.isGetAccessor(code)) return callee;
  const call = callee.parent;
  return ts.isCallOrNewExpression(call) && call.expression === callee ? call : undefined;
}

/** The declaration by whose name a function is called: itself, its class, or its constant. */
function namedHolderOf(code: ts.Node): ts.Declaration {
  return holderOf((ts.isConstructorDeclaration(code) ? code.parent : code) as ts.Declaration);
}

/** Finds the uses of declarations. Resolving a name is slow, so only those that may be one are. */
export class References {
  readonly #model: Searched;
  readonly #resolved = new Map<string, Map<ts.Node, ts.Node[]>>();
  /** Whether the name is used on something that may be of any class. */
  readonly #vague = new Map<string, boolean>();

  constructor(model: Searched) {
    this.#model = model;
  }

  /** Each use of the name, whatever it stands for there. */
  named(text: string): readonly ts.Node[] {
    return this.#names().uses.get(text) ?? [];
  }

  /** Each expression that names the declaration, also under the names that imports give it. */
  to(declaration: ts.Declaration): ts.Node[] {
    const names = new Set([declaredName(declaration), ...(this.#aliases().get(declaration) ?? [])]);
    const uses = [...names].flatMap((name) => (name && this.#usesOf(name).get(declaration)) || []);
    return uses.map(expressionOf);
  }

  /** Whether the variable, parameter or field is given a value anywhere but in its declaration. */
  isAssigned(declaration: ts.Declaration): boolean {
    return this.to(declaration).some(isAssigned);
  }

  /** Whether a subclass declares a member of the same name. */
  isOverridden(member: ts.ClassElement): boolean {
    const name = declaredName(member);
    const declares = ({ members, constructorParameters }: ClassModel): boolean =>
      [...members, ...(constructorParameters ?? [])].some((one) => one.name === name);
    return this.#subclasses().get(member.parent)?.some(declares) ?? false;
  }

  /** The calls that name the function, method or constructor, or the reads of the getter. */
  readonly callsOf = memoized((code: ts.Node): readonly ts.Node[] => {
    if (!ts.isFunctionLike(code)) return [];
    return this.to(namedHolderOf(code)).flatMap((name) => callThrough(name, code) ?? []);
  });

  /** The same, if the code can run in no other way. */
  readonly allCallsOf = memoized((code: ts.Node): readonly ts.Node[] | undefined => {
    if (!ts.isFunctionLike(code)) return undefined;
    const holder = namedHolderOf(code);
    const isPlain = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder);
    if (!isPlain && !this.#isOnlyCalledByName(code)) return undefined;
    const calls = this.callsOf(code);
    return calls.length === this.to(holder).length ? calls : undefined;
  });

  /** A method may also be called by its decorator, by a base class, or through an interface. */
  #isOnlyCalledByName(code: ts.Node): boolean {
    if (!ts.isMethodDeclaration(code) || !ts.isMemberName(code.name)) return false;
    if (!ts.isClassLike(code.parent) || code.parent.heritageClauses || isDecorated(code)) {
      return false;
    }
    const { text } = code.name;
    if (!this.#vague.has(text)) {
      const isVague = (name: ts.Node): boolean => {
        const [declaration] = this.#declarationsOf(name);
        return !declaration || (ts.isTypeElement(declaration) && !ts.isClassElement(declaration));
      };
      this.#vague.set(text, this.named(text).some(isVague));
    }
    return !this.#vague.get(text);
  }

  #declarationsOf(name: ts.Node): ts.Declaration[] {
    return this.#model.symbols.symbolOf(name)?.declarations ?? [];
  }

  #usesOf(text: string): Map<ts.Node, ts.Node[]> {
    if (!this.#resolved.has(text)) {
      const uses = new Map<ts.Node, ts.Node[]>();
      for (const name of this.named(text)) {
        for (const declaration of this.#declarationsOf(name)) append(uses, declaration, name);
      }
      this.#resolved.set(text, uses);
    }
    return this.#resolved.get(text)!;
  }

  readonly #names = once(() => {
    const uses = new Map<string, ts.Node[]>();
    const renamed: ts.MemberName[] = [];
    for (const file of this.#model.files.filter((one) => !this.#model.isTest(one))) {
      visitAll(file, (node) => {
        if (!ts.isMemberName(node)) return;
        const { parent } = node;
        if (!isLink(node)) {
          if (!isDeclaring(node)) append(uses, node.text, node);
        } else if (!ts.isImportOrExportSpecifier(parent) || parent.propertyName) renamed.push(node);
      });
    }
    return { uses, renamed };
  });

  readonly #subclasses = once(() => {
    const subclasses = new Map<ts.Node, ClassModel[]>();
    for (const one of this.#model.classes.filter(({ node }) => node.heritageClauses)) {
      for (const base of lineageOf(one).slice(0, -1)) append(subclasses, base.node, one);
    }
    return subclasses;
  });

  readonly #aliases = once(() => {
    const aliases = new Map<ts.Node, string[]>();
    for (const name of this.#names().renamed) {
      for (const declaration of this.#declarationsOf(name)) append(aliases, declaration, name.text);
    }
    return aliases;
  });
}

/** What a call passes for the parameter. */
export function argumentFor(
  parameter: ts.ParameterDeclaration,
  call: ts.Node,
): ts.Expression | undefined {
  const given = ts.isCallOrNewExpression(call) ? (call.arguments ?? []) : [];
  if (parameter.dotDotDotToken || given.some(ts.isSpreadElement)) return undefined;
  return given[valueParameters(parameter.parent).indexOf(parameter)];
}
