// Where inline binders go in a module, which an earlier plugin may already have compiled.
import { ts } from "ts-morph";
import { append } from "../scan/memo.js";
import { declaredName, isAmbient, isDecorated, visitAll } from "../scan/syntax.js";
import { type Code, key, property } from "./code.js";
import type { BinderModule } from "./module.js";

/** A call that takes a class and gives it back. */
export interface ClassCall {
  readonly callee: string;
  /** What follows the class. */
  readonly argument: Code;
}

/** What the plugin adds to one source file, as JavaScript. */
export interface InlineBinders {
  readonly module: BinderModule;
  readonly file: ts.SourceFile;
  readonly calls: ReadonlyMap<ts.ClassLikeDeclaration, readonly ClassCall[]>;
  readonly imports: Code;
  /** Whether another module looks one of its classes up by its shared name. */
  readonly isShared: boolean;
}

/** Text to add at an offset. */
export interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** How to change a module. */
interface Edit {
  /** In the order of their offsets. */
  readonly insertions: readonly Insertion[];
  /** The classes of the source that the code no longer shows, and which so get nothing. */
  readonly missed: readonly ts.ClassLikeDeclaration[];
}

function classesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  const classes: ts.ClassLikeDeclaration[] = [];
  visitAll(file, (node) => {
    if (ts.isClassLike(node) && !isAmbient(node)) classes.push(node);
  });
  return classes;
}

/** The class's name, which compilers move to a variable, as in `var App = _this = class {}`. */
function stemOf(type: ts.ClassLikeDeclaration): string {
  let holder = type.parent;
  while (ts.isBinaryExpression(holder) || ts.isParenthesizedExpression(holder)) {
    holder = holder.parent;
  }
  const name = type.name ?? (ts.isVariableDeclaration(holder) ? holder.name : undefined);
  return (name?.getText() ?? "").replace(/^_+|^default_\d+$|^\w*_default$/, "");
}

/** Finds each class again: among those of its name, or else by its place among them all. */
function counterparts(
  source: ts.SourceFile,
  target: ts.SourceFile,
): Map<ts.Node, ts.ClassLikeDeclaration> {
  const [before, after] = [classesIn(source), classesIn(target)];
  const [named, renamed] = [before, after].map((classes) => {
    const byStem = new Map<string, ts.ClassLikeDeclaration[]>();
    for (const type of classes) append(byStem, stemOf(type), type);
    return byStem;
  });
  const found = new Map<ts.Node, ts.ClassLikeDeclaration>();
  const pair = (olds: readonly ts.Node[], news: readonly ts.ClassLikeDeclaration[] = []): void => {
    if (olds.length === news.length) olds.forEach((type, at) => found.set(type, news[at]!));
  };
  for (const [stem, classes] of named!) pair(classes, renamed!.get(stem));
  const taken = new Set(found.values());
  pair(
    before.filter((type) => !found.has(type)),
    after.filter((type) => !taken.has(type)),
  );
  return found;
}

function oneLine(code: Code): string {
  return code.map((line) => line.trim()).join(" ");
}

/** The text as one line under a ts-ignore comment, since a loader may check its types. */
function unchecked(text: string): string {
  return `/* @ts-ignore */\n${text}\n`;
}

function statementsFor(calls: readonly ClassCall[], type: string): string {
  return calls.map(({ callee, argument }) => `${callee}(${type}, ${oneLine(argument)});`).join(" ");
}

function hasClassDecorators(type: ts.ClassLikeDeclaration): boolean {
  const constructors = type.members.filter(ts.isConstructorDeclaration);
  return [type, ...constructors.flatMap(({ parameters }) => parameters)].some(isDecorated);
}

/** It comes first, so that a static initializer which resolves the class finds it. */
function inStaticBlock(
  type: ts.ClassLikeDeclaration,
  calls: readonly ClassCall[],
  options: ts.CompilerOptions,
): Insertion[] {
  const within = (self: string): Insertion => ({
    at: type.members.pos,
    text: unchecked(`static { ${statementsFor(calls, self)} }`),
  });
  // Below ES2022, tsc makes `undefined` of `this` in a class with legacy decorators.
  const isLegacy = options.experimentalDecorators && ts.isClassDeclaration(type);
  if (!isLegacy || !hasClassDecorators(type)) return [within("this")];
  if (type.name) return [within(type.name.text)];
  const keyword = type.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword)!;
  let name = "default_1";
  while (type.getSourceFile().text.includes(name)) name += "_";
  return [{ at: keyword.end, text: ` ${name}` }, within(name)];
}

/** For code that is compiled already, whose target may have no static blocks. */
function aroundClass(type: ts.ClassLikeDeclaration, calls: readonly ClassCall[]): Insertion[] {
  if (ts.isClassDeclaration(type)) {
    return [{ at: type.end, text: ` ${statementsFor(calls, type.name!.text)}` }];
  }
  // As an argument, a class would lose the name that it takes from its variable.
  const name = type.name ? undefined : declaredName(type);
  const [open, close] = name ? [`{ ${key(name)}: `, property(" }", name)] : ["", ""];
  const callees = calls.map(({ callee }) => `${callee}(`).reverse();
  const rest = calls.map(({ argument }) => `, ${oneLine(argument)})`);
  return [
    { at: type.getStart(), text: callees.join("") + open },
    { at: type.end, text: close + rest.join("") },
  ];
}

function takesStaticBlock(type: ts.ClassLikeDeclaration): boolean {
  const isModern = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) ||
    ts.isClassStaticBlockDeclaration(member) ||
    isDecorated(member);
  const isNameless = ts.isClassDeclaration(type) && !type.name;
  return isNameless || hasClassDecorators(type) || type.members.some(isModern);
}

function isImport(node: ts.Statement): boolean {
  const isReExport = ts.isExportDeclaration(node) && !!node.moduleSpecifier;
  return isReExport || ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);
}

function isDirective(node: ts.Statement): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

/** After the module's own imports, which so keep their order. CommonJS hoists none past a class. */
function placeOfImports(target: ts.SourceFile, limit: number): number {
  const { statements } = target;
  const last = statements.findLast((node) => isImport(node) && node.end <= limit);
  return last?.end ?? statements.find((node) => !isDirective(node))!.getStart();
}

function isCommonJs(
  { impliedNodeFormat, fileName }: ts.SourceFile,
  { module }: ts.CompilerOptions,
): boolean {
  const { CommonJS, Node16, NodeNext } = ts.ModuleKind;
  const followsNode = module! >= Node16 && module! <= NodeNext;
  return (
    module === CommonJS ||
    /\.c[jt]s$/.test(fileName) ||
    (followsNode && impliedNodeFormat === CommonJS)
  );
}

/** What to add to the module. `code` is its source, or what an earlier plugin has made of that. */
export function editFor({ module, file, calls, imports }: InlineBinders, code: string): Edit {
  const isSource = code === file.text;
  const target = isSource
    ? file
    : ts.createSourceFile(file.fileName, code, ts.ScriptTarget.Latest, true);
  // An import would not run in what has become a CommonJS module.
  const takesImports = isSource || ts.isExternalModule(target);
  const classes = takesImports ? counterparts(file, target) : new Map<ts.Node, never>();
  const options = module.model.program.getCompilerOptions();
  const inClasses = [...calls].flatMap(([node, own]) => {
    const found = classes.get(node);
    if (!found) return [];
    const isBlock = isSource || takesStaticBlock(found);
    return isBlock ? inStaticBlock(found, own, options) : aroundClass(found, own);
  });
  const missed = [...calls.keys()].filter((node) => !classes.has(node));
  if (inClasses.length === 0) return { insertions: [], missed };
  inClasses.sort((a, b) => a.at - b.at);
  const at = placeOfImports(target, isCommonJs(file, options) ? inClasses[0]!.at : Infinity);
  const added = { at, text: `\n${unchecked(oneLine(imports))}` };
  return { insertions: [added, ...inClasses].sort((a, b) => a.at - b.at), missed };
}
