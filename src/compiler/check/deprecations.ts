import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import { declaredName, visitAll } from "../scan/syntax.js";
import { itemsOf, textOf } from "../scan/value.js";
import { beanProperty } from "./bean-properties.js";
import type { ValueUse } from "./value-uses.js";
import { memberNode } from "./values.js";

interface Deprecation {
  readonly label: string;
  readonly advice: string | undefined;
  /** The class or variable within which using it gives no warning. */
  readonly home: ts.Node;
}

type Deprecations = ReadonlyMap<ts.Node, Deprecation>;

function findDeprecations(model: Model): Deprecations {
  const found = new Map<ts.Node, Deprecation>();
  const add = (node: ts.Node, label: string, home: ts.Node, use: AnnotationModel): void =>
    void found.set(node, { label, home, advice: textOf(use.members.get("value")) });
  for (const element of annotatedElements(model)) {
    const use = findBuiltIn(element, "Deprecated");
    if (use && element.kind !== "parameter") {
      add(element.node, element.label, element.owner.node, use);
    }
  }
  for (const { name, declaration, options } of model.definitions) {
    for (const meta of itemsOf(options.get("meta"))) {
      if (meta.kind !== "annotation" || !isBuiltIn(meta.annotation, "Deprecated")) continue;
      add(declaration, `@${name}`, declaration, meta.annotation);
    }
  }
  return found;
}

function warn(
  deprecations: Deprecations,
  node: ts.Node,
  symbol: ts.Symbol | undefined,
): Diagnostic[] {
  const found = symbol?.declarations
    ?.map((declaration) => deprecations.get(declaration))
    .find(Boolean);
  if (!found || ts.findAncestor(node, (outer) => outer === found.home || deprecations.has(outer))) {
    return [];
  }
  const fix = found.advice ?? 'Stop using it, or write @SuppressWarnings("deprecated").';
  return [warningAt(node, "deprecated", `${found.label} is deprecated.`, fix)];
}

/** A name that an import or export gives, which may stand for anything. */
function aliasAt(node: ts.Node): string | undefined {
  if (ts.isImportClause(node)) return node.name?.text;
  return ts.isImportOrExportSpecifier(node) && node.propertyName ? node.name.text : undefined;
}

function symbolAt({ symbols, checker }: Model, name: ts.MemberName): ts.Symbol | undefined {
  const { parent } = name;
  const isKey =
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === name;
  return isKey
    ? checker.getTypeAtLocation(parent.parent).getProperty(name.text)
    : symbols.symbolOf(name);
}

function namedUses(
  model: Model,
  files: readonly ts.SourceFile[],
  deprecations: Deprecations,
): Diagnostic[] {
  // Resolving a name is slow, so only names that could be a deprecated one are resolved.
  const suspects = new Set(
    [...deprecations.keys()].map((node) => declaredName(node as ts.Declaration)),
  );
  const names: ts.MemberName[] = [];
  const wanted = new Set(files);
  for (const statement of model.files.flatMap(({ statements }) => statements)) {
    const isLink =
      ts.isImportDeclaration(statement) ||
      ts.isExportDeclaration(statement) ||
      (ts.isExportAssignment(statement) && ts.isIdentifier(statement.expression));
    if (!isLink && !wanted.has(statement.getSourceFile())) continue;
    visitAll(statement, (node) => {
      if (isLink) suspects.add(aliasAt(node));
      else if (ts.isMemberName(node)) names.push(node);
    });
  }
  return names
    .filter(({ text }) => suspects.has(text))
    .flatMap((name) => warn(deprecations, name, symbolAt(model, name)));
}

function memberUses(
  model: Model,
  deprecations: Deprecations,
  { annotation, bean }: ValueUse,
): Diagnostic[] {
  return [...annotation.members].flatMap(([name, value]) => {
    const property = bean && beanProperty(model, bean, name);
    return property?.state === "writable"
      ? warn(deprecations, memberNode(annotation, value), property.symbol)
      : [];
  });
}

/** Warns at each use in the files of a `@Deprecated` class, member or annotation. */
export function checkDeprecations(
  model: Model,
  files: readonly ts.SourceFile[],
  uses: readonly ValueUse[],
): Diagnostic[] {
  // After a save, a text search saves reading every class when nothing is deprecated.
  if (files !== model.files && !model.files.some(({ text }) => text.includes("Deprecated"))) {
    return [];
  }
  const deprecations = findDeprecations(model);
  if (deprecations.size === 0) return [];
  return [
    ...namedUses(model, files, deprecations),
    ...uses.flatMap((use) => memberUses(model, deprecations, use)),
  ];
}
