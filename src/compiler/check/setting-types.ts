// A setting that is text is converted only if the runtime knows to what.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import { lineageOf } from "../scan/lineage.js";
import type {
  AnnotationModel,
  ClassModel,
  DeclaredType,
  MemberModel,
  Model,
} from "../scan/model.js";
import { isAssigned } from "../scan/syntax.js";
import { type Value, isAbsent } from "../scan/value.js";
import { emitsMetadata, isInMetadata } from "../wiring/metadata.js";
import { type StaticBean, classOfBean, descriptionOf } from "../wiring/static-beans.js";
import type { Context } from "./context.js";
import { shownType } from "./fit.js";

/** Whether the program loads the binder of the class that the node is in. */
export type HasBinder = (node: ts.Node) => boolean;

/** The `type` to name for a member that text does not fit as it is. */
function conversionFor(declared: DeclaredType | undefined): string | undefined {
  if (declared?.kind === "primitive") {
    return { string: undefined, number: "Number", boolean: "Boolean" }[declared.name];
  }
  if (declared?.kind === "global") {
    return ["URL", "Date"].includes(declared.name) ? declared.name : undefined;
  }
  if (declared?.kind === "array") {
    return declared.element.kind === "primitive"
      ? `[${conversionFor(declared.element) ?? "String"}]`
      : undefined;
  }
  const { NumberLike, BooleanLike } = ts.TypeFlags;
  const parts = declared?.kind === "other" && declared.type.isUnion() ? declared.type.types : [];
  return parts.some(({ flags }) => flags & (NumberLike | BooleanLike)) ? "schema" : undefined;
}

function showsType(given: Value | undefined): boolean {
  return !isAbsent(given) && !(given?.kind === "literal" && given.value === null);
}

/** Warns of a `@Value` or `setting()` whose declared type the runtime will not know. */
export function checkSettingTypes(
  { model, report }: Context,
  beans: readonly StaticBean[],
  hasBinder: HasBinder,
): void {
  const warn = (node: ts.Node, label: string, declared: DeclaredType, fix: string): void => {
    const message = `${label} takes ${shownType(model, declared.type)}, but the runtime will not know that, so a setting that is text is not converted.`;
    report.add(false, node, "unknown-type", message, fix);
  };
  const needs = beans.flatMap((bean) => bean.needs);
  const injected = new Set(needs.map(({ node }) => node));
  for (const element of annotatedElements(model)) {
    const annotation = findBuiltIn(element, "Value");
    if (
      !annotation?.hasAllMembers ||
      !injected.has(annotation.node) ||
      model.isTest(element.node)
    ) {
      continue;
    }
    const { members, node } = annotation;
    if (showsType(members.get("type")) || showsType(members.get("default"))) continue;
    const declared = element.takes();
    const type = conversionFor(declared);
    if (!declared || !type) continue;
    const isKnown =
      isInMetadata(model, node, declared) || (type === "[String]" && emitsMetadata(model));
    if (type !== "schema" && (isKnown || hasBinder(node))) continue;
    // The usual default of a list is an empty one, which does not show the type of its items.
    const otherwise = type.startsWith("[") ? "" : ", or give it a default";
    const fix =
      type === "schema" ? "Give it a schema as its type." : `Add { type: ${type} }${otherwise}.`;
    warn(node, element.label, declared, fix);
  }
  for (const { written, node, label, type: declared } of needs) {
    const lacksType =
      written?.kind === "call" && written.callee === "setting" && written.arguments.length === 1;
    const type = lacksType && !model.isTest(node) && conversionFor(declared);
    if (type) warn(node, label, declared!, `Name its type, as in setting(name, ${type}).`);
  }
}

/** Warns of an `@Attr` field that stays text, though it declares another type. */
export function checkAttributeTypes({ model, report }: Context): void {
  for (const element of annotatedElements(model)) {
    const { node, label } = element;
    const annotation = findBuiltIn(element, "Attr");
    if (!annotation?.hasAllMembers || showsType(annotation.members.get("type"))) continue;
    if (!ts.isPropertyDeclaration(node) || node.initializer || model.references.isAssigned(node)) {
      continue;
    }
    const declared = element.takes();
    const type = conversionFor(declared);
    if (!declared || !type) continue;
    const message = `${label} takes ${shownType(model, declared.type)}, but gets the attribute as text.`;
    const fix = type === "schema" ? "Give it a schema as its type." : `Add { type: ${type} }.`;
    report.add(false, annotation.node, "unknown-type", message, fix);
  }
}

/** Whether a new instance is sure to show nothing of the field's type. */
function isBlank(model: Model, member: MemberModel): boolean {
  const { node, name, isStatic, visibility, annotations, otherDecorators } = member;
  if (!ts.isPropertyDeclaration(node) || isStatic || visibility !== "public") return false;
  if (annotations.length + otherDecorators.length > 0) return false;
  const initial = node.initializer && model.evaluate(node.initializer);
  if (initial && (initial.kind !== "array" || initial.items.length > 0)) return false;
  const isSetUp = ({ parent }: ts.Node): boolean =>
    isAssigned(parent) && !!ts.findAncestor(parent, ts.isConstructorDeclaration);
  return !model.references.named(name).some(isSetUp);
}

function needsConversion({ type }: MemberModel): boolean {
  if (type?.kind === "class") return !type.class.isAmbient;
  return ![undefined, "schema", "[String]"].includes(conversionFor(type));
}

/** The fields of a bean from settings whose type shows only in their declaration. */
function untypedFields(model: Model, annotation: AnnotationModel, bean: ClassModel): MemberModel[] {
  const { options, hasAllOptions } = annotation.definition;
  const defaults = options.get("defaults");
  if (!hasAllOptions || options.has("schema") || defaults?.kind === "computed") return [];
  const isGiven = ({ name }: MemberModel): boolean =>
    annotation.members.has(name) || (defaults?.kind === "object" && defaults.properties.has(name));
  return lineageOf(bean)
    .flatMap(({ members }) => members)
    .filter((member) => !isGiven(member) && needsConversion(member) && isBlank(model, member));
}

/** Warns of a field under `fromSettings` whose declared type the runtime will not know. */
export function checkSectionTypes(
  { model, report }: Context,
  beans: readonly StaticBean[],
  hasBinder: HasBinder,
): void {
  for (const made of beans) {
    const [annotation, bean] = [descriptionOf(made), classOfBean(made)];
    if (!annotation?.settingsPrefix || !bean || model.isTest(annotation.node)) continue;
    // Only a decorator's class has a binder.
    if (ts.findAncestor(annotation.node, ts.isDecorator) && hasBinder(annotation.node)) continue;
    for (const { node, label, type } of untypedFields(model, annotation, bean)) {
      const message = `${label} takes ${shownType(model, type!.type)}, but the runtime will not know that, so what fromSettings reads for it is not converted.`;
      const fix = `Give it ${type!.kind === "array" ? "an initial item" : "an initial value"}, or class-transformer's @Type.`;
      report.add(false, node.name, "unknown-type", message, fix);
    }
  }
}
