import { ts } from "ts-morph";
import { isUnsafeName } from "../../bean/property-names.js";
import { didYouMean } from "../../errors/nearest-name.js";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import { membersOf } from "../scan/annotations.js";
import { hasKnownLineage, lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, Model } from "../scan/model.js";
import { type Value, isAbsent, textOf, textsOf } from "../scan/value.js";
import { describedClass } from "../wiring/described.js";
import { beanProperty, writableNames } from "./bean-properties.js";
import { cannotFit, shownType, typeOfToken } from "./fit.js";
import type { ValueUse } from "./value-uses.js";

/** The member's name as written, where it is; else the annotation, for a default or a constant. */
export function memberNode(annotation: AnnotationModel, { node }: Value): ts.Node {
  if (!ts.findAncestor(node, (outer) => outer === annotation.node)) return annotation.node;
  return ts.isPropertyAssignment(node.parent) ? node.parent.name : node;
}

/** The decorators of other libraries on the bean, such as class-transformer's. */
function foreignDecorators(bean: ClassModel): ts.Decorator[] {
  return lineageOf(bean).flatMap((one) =>
    [one, ...one.members].flatMap(({ otherDecorators }) => otherDecorators),
  );
}

/** Whether the member may go to a property of another name, or to none. */
function mayBeRedirected(model: Model, bean: ClassModel, name: string): boolean {
  if (bean.instanceType.getStringIndexType() ?? !hasKnownLineage(bean)) return true;
  return foreignDecorators(bean).some(({ expression, parent }) => {
    if (!ts.isCallExpression(expression)) return true;
    const known = model.symbols.nameIn("class-transformer", expression.expression);
    if (known === "Type" || known === "Transform") return false;
    if (known === "Exclude") return ts.isClassLike(parent) || parent.name?.getText() === name;
    const options = expression.arguments[0] && model.evaluate(expression.arguments[0]);
    if (known !== "Expose" || options?.kind === "computed")
      return known === "Expose" || !model.symbols.isLibrary(expression.expression);
    const exposed = options?.kind === "object" ? options.properties.get("name") : undefined;
    return !!exposed && (textOf(exposed) ?? name) === name;
  });
}

function typeOfMember(model: Model, value: Value): ts.Type | undefined {
  if (value.kind === "annotation") return describedClass(value.annotation, undefined)?.instanceType;
  if (value.kind === "call" && value.callee === "ref") {
    const [token] = value.arguments;
    return token?.kind === "class"
      ? token.class.instanceType
      : token && typeOfToken(model, token.node);
  }
  if (value.kind !== "literal") return undefined;
  const { checker } = model;
  const written = checker.getTypeAtLocation(value.node);
  if (written.isLiteral() || typeof value.value === "boolean") return written;
  return typeof value.value === "string" ? checker.getStringLiteralType(value.value) : undefined;
}

function checkMember(
  model: Model,
  annotation: AnnotationModel,
  bean: ClassModel,
  name: string,
  value: Value,
): Diagnostic[] {
  const { options } = annotation.definition;
  const label = `${bean.name}.${name}`;
  const property = beanProperty(model, bean, name);
  if (property.state === "writable") {
    const [given, wanted] = [typeOfMember(model, value), property.type];
    if (!cannotFit(model, given, wanted)) return [];
    // A schema or a transformation may turn the member into what the property takes.
    const isDecorated = foreignDecorators(bean).some(({ parent }) =>
      [name, property.symbol.name].includes(parent.name?.getText() ?? ""),
    );
    if (options.has("schema") || isDecorated || mayBeRedirected(model, bean, name)) return [];
    const message = `${label} takes ${shownType(model, wanted!)}, but is given ${shownType(model, model.checker.getBaseTypeOfLiteralType(given!))}.`;
    const fix = "Correct the member, or convert it with class-transformer's @Type or @Transform.";
    return [errorAt(memberNode(annotation, value), "type-mismatch", message, fix)];
  }
  const unmatched = isAbsent(options.get("unmatched")) ? "error" : textOf(options.get("unmatched"));
  const fails =
    unmatched === "error" || (unmatched === "assign" && property.state !== "does not exist");
  if (!fails || options.has("schema") || mayBeRedirected(model, bean, name)) return [];
  return [
    errorAt(
      memberNode(annotation, value),
      "unmatched-member",
      `${label} ${property.state}, so the member "${name}" cannot be written.`,
      `${didYouMean(name, writableNames(model, bean))}Add a setter, or define @${annotation.definition.name} with unmatched: "skip".`,
    ),
  ];
}

function checkRequired(annotation: AnnotationModel): Diagnostic[] {
  const { definition, node, hasAllMembers } = annotation;
  const members = membersOf(annotation);
  const missing = (textsOf(definition.options.get("required")) ?? []).filter((name) =>
    isAbsent(members.get(name)),
  );
  if (
    missing.length === 0 ||
    !hasAllMembers ||
    definition.options.get("defaults")?.kind === "computed"
  )
    return [];
  const message = `@${definition.name} lacks the required ${missing.map((name) => `"${name}"`).join(", ")}.`;
  return [errorAt(node, "missing-member", message, "Give each a value.")];
}

function checkBeanClass(
  model: Model,
  { annotation, label, declared, bean }: ValueUse,
): Diagnostic[] {
  const { definition, node } = annotation;
  if (!declared || !definition.hasAllOptions) return [];
  if (bean && cannotFit(model, bean.instanceType, declared.type)) {
    const message = `${label} takes ${shownType(model, declared.type)}, but @${definition.name} gives ${bean.name}.`;
    return [
      errorAt(
        node,
        "type-mismatch",
        message,
        `Declare it with ${bean.name}, or use another annotation.`,
      ),
    ];
  }
  if (
    !isAbsent(definition.options.get("type")) ||
    ["class", "global", "unknown"].includes(declared.kind)
  )
    return [];
  const message = `@${definition.name} has no type, and that of ${label}, ${shownType(model, declared.type)}, is no class.`;
  return [
    errorAt(
      node,
      "unknown-type",
      message,
      `Declare a class, or write defineValue("${definition.name}", { type }).`,
    ),
  ];
}

/** Finds the beans that do not fit their member, and the members that their bean cannot take. */
export function checkValues(model: Model, uses: readonly ValueUse[]): Diagnostic[] {
  return uses.flatMap((use) => {
    const { annotation, bean } = use;
    const members = [...membersOf(annotation)].filter(
      ([name, value]) => !isUnsafeName(name) && !isAbsent(value),
    );
    return [
      ...checkBeanClass(model, use),
      ...checkRequired(annotation),
      ...(bean
        ? members.flatMap(([name, value]) => checkMember(model, annotation, bean, name, value))
        : []),
    ];
  });
}
