// Where the program, outside its tests, names a declaration.
import { ts } from "ts-morph";
import { append, once } from "./memo.js";
import type { Model } from "./model.js";
import { declaredName, holderOf, visitAll } from "./syntax.js";

/** A call of a function, or a `new`. */
export type Call = ts.CallExpression | ts.NewExpression;

type Searched = Pick<Model, "files" | "symbols" | "isTest">;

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

/** The call that the name is the callee of. */
function callThrough(name: ts.Node): Call | undefined {
  const { parent } = name;
  const callee = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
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

  constructor(model: Searched) {
    this.#model = model;
  }

  /** Each use of the name, whatever it stands for there. */
  named(text: string): readonly ts.Node[] {
    return this.#names().uses.get(text) ?? [];
  }

  /** Whether the name is used, or is imported under another. */
  isMentioned(text: string): boolean {
    return this.named(text).length > 0 || this.#names().renamed.some((one) => one.text === text);
  }

  /** Each use of the declaration, also under the names that imports give it. */
  to(declaration: ts.Declaration): ts.Node[] {
    const names = new Set([declaredName(declaration), ...(this.#aliases().get(declaration) ?? [])]);
    return [...names].flatMap((name) => (name && this.#usesOf(name).get(declaration)) || []);
  }

  /** The calls that name the function, method or constructor. */
  callsOf(code: ts.Node): Call[] {
    if (!ts.isFunctionLike(code)) return [];
    return this.to(namedHolderOf(code)).flatMap((name) => callThrough(name) ?? []);
  }

  /** The same, if there can be no others: a method may be called through an interface. */
  allCallsOf(code: ts.Node): Call[] | undefined {
    const holder = ts.isFunctionLike(code) && namedHolderOf(code);
    if (!holder || !(ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder))) return;
    const calls = this.to(holder).map(callThrough);
    return calls.every((call) => !!call) ? calls : undefined;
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

  readonly #aliases = once(() => {
    const aliases = new Map<ts.Node, string[]>();
    for (const name of this.#names().renamed) {
      for (const declaration of this.#declarationsOf(name)) append(aliases, declaration, name.text);
    }
    return aliases;
  });
}
