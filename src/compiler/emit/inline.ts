// Binders inside their classes, where they need no export and load with the code that they serve.
import { resolve } from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import type { Model } from "../scan/model.js";
import { declaredName, isAmbient, visitAll } from "../scan/syntax.js";
import { binderCode, classesToBind } from "./binder.js";
import type { Code } from "./code.js";
import { BinderModule } from "./module.js";
import { specifiersIn } from "./specifiers.js";

/** The binders for one source file, as JavaScript. */
export interface InlineBinders {
  readonly file: ts.SourceFile;
  readonly binders: ReadonlyMap<ts.ClassLikeDeclaration, Code>;
  readonly imports: ReturnType<BinderModule["imports"]>;
  /** The other files that they may have been worked out from. */
  readonly dependencies: () => string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Text to add at an offset. */
export interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** An annotation's constants may come from any file that its own imports. */
function withImports({ model, dependencies }: BinderModule): string[] {
  const imported = [...dependencies]
    .flatMap(specifiersIn)
    .flatMap((specifier) => model.checker.getSymbolAtLocation(specifier)?.valueDeclaration ?? [])
    .filter(ts.isSourceFile);
  const files = [...new Set([...dependencies, ...imported])];
  return files.filter((file) => !file.isDeclarationFile).map((file) => resolve(file.fileName));
}

/** The binders of each source file that has any, by its absolute path. */
export function emitInline(model: Model): Map<string, InlineBinders> {
  const emitted = [...classesToBind(model)].map(([path, classes]): [string, InlineBinders] => {
    const module = new BinderModule(model, path, true);
    const binders = new Map(classes.map((type) => [type.node, binderCode(module, type)]));
    const { diagnostics } = module;
    const dependencies = (): string[] => withImports(module).filter((one) => one !== resolve(path));
    const { file } = classes[0]!;
    return [resolve(path), { file, binders, imports: module.imports(), dependencies, diagnostics }];
  });
  return new Map(emitted);
}

/** Each class under a key that compiling its file does not change: its name and a count. */
function classesIn(file: ts.SourceFile): Map<string, ts.ClassLikeDeclaration> {
  const classes = new Map<string, ts.ClassLikeDeclaration>();
  const counts = new Map<string, number>();
  visitAll(file, (node) => {
    if (!ts.isClassLike(node) || isAmbient(node)) return;
    const name = declaredName(node) ?? "";
    counts.set(name, (counts.get(name) ?? 0) + 1);
    classes.set(`${name} ${counts.get(name)}`, node);
  });
  return classes;
}

function startOfCode({ statements, text }: ts.SourceFile): number {
  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  return statements.find((node) => !isDirective(node))?.getStart() ?? text.length;
}

/** One line, which a loader that checks types passes over. */
function unchecked(code: Code): string {
  return `/* @ts-ignore */\n${code.map((line) => line.trim()).join(" ")}\n`;
}

/** What to add to the module. `code` is its source, or what an earlier plugin has made of that. */
export function insertionsFor(
  { file, binders, imports }: InlineBinders,
  code: string,
): Insertion[] {
  const target =
    code === file.text
      ? file
      : ts.createSourceFile(file.fileName, code, ts.ScriptTarget.Latest, true);
  const classes = classesIn(target);
  const blocks = [...classesIn(file)].flatMap(([id, node]) => {
    const [binder, found] = [binders.get(node), classes.get(id)];
    if (!binder || !found) return [];
    // It comes first, so that a static initializer which resolves the class finds it.
    return { at: found.members.pos, text: unchecked(["static {", ...binder, "}"]) };
  });
  if (blocks.length === 0) return [];
  // Classes are imported last, so that the modules which were imported already keep their order.
  const last = imports.classes.length > 0 ? `\n${unchecked(imports.classes)}` : "";
  return [
    { at: startOfCode(target), text: `${imports.runtime.join("")}\n` },
    ...blocks.sort((a, b) => a.at - b.at),
    { at: code.length, text: last },
  ];
}
