import { ts } from "ts-morph";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { isUnsafeName } from "../../core/property-names.js";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, warningAt } from "../location.js";
import { membersOf } from "../scan/annotations.js";
import type { AnnotationModel, ClassModel, Model } from "../scan/model.js";
import { type Value, isAbsent, textOf, textsOf } from "../scan/value.js";
import { describedClass, takesDeclaredClass, typeOfEach } from "../wiring/described.js";
import {
  type BeanProperty,
  type WritableProperty,
  beanProperty,
  writableNames,
} from "./bean-properties.js";
import { mayBeConverted, mayBeRedirected } from "./conversions.js";
import { cannotFit, shownType, typeOfToken } from "./fit.js";
import type { ValueUse } from "./value-uses.js";

/** The member's name as written, where it is; else the annotation, for a default or a constant. */
export function memberNode(annotation: AnnotationModel, { node }: Value): ts.Node {
  if (!ts.findAncestor(node, (outer) => outer === annotation.node)) return annotation.node;
  return ts.isPropertyAssignment(node.parent) ? node.parent.name : node;
}

function typeOfMember(model: Model, value: Value): ts.Type | undefined {
  if (value.kind === "annotation") {
    const { annotation } = value;
    return annotation.definition.isList
      ? undefined
      : describedClass(annotation, undefined)?.instanceType;
  }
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

/** One member of one use. */
interface Member {
  readonly annotation: AnnotationModel;
  readonly bean: ClassModel;
  readonly name: string;
  readonly value: Value;
  readonly isOfCall: boolean | undefined;
}

function wrongType(model: Model, member: Member, property: WritableProperty): Diagnostic[] {
  const { annotation, bean, name, value, isOfCall } = member;
  const [given, wanted] = [typeOfMember(model, value), property.type];
  if (!given || !wanted || !cannotFit(model, given, wanted)) return [];
  if (mayBeConverted(bean, name, property.symbol.name)) return [];
  const shown = shownType(model, model.checker.getBaseTypeOfLiteralType(given));
  const message = `${bean.name}.${name} takes ${shownType(model, wanted)}, but is given ${shown}.`;
  const fix = "Correct the member, or convert it with class-transformer's @Type or @Transform.";
  // tsc checks a call's members, so one that does not fit has been cast, maybe on purpose.
  const report = isOfCall ? warningAt : errorAt;
  return [report(memberNode(annotation, value), "type-mismatch", message, fix)];
}

function unmatchedMember(model: Model, member: Member, state: BeanProperty["state"]): Diagnostic[] {
  const { annotation, bean, name, value } = member;
  const { definition } = annotation;
  const option = definition.options.get("unmatched");
  const unmatched = isAbsent(option) ? "error" : textOf(option);
  if (unmatched !== "error" && (unmatched !== "assign" || state === "does not exist")) return [];
  const message = `${bean.name}.${name} ${state}, so the member "${name}" cannot be written.`;
  const hint = didYouMean(name, writableNames(model, bean));
  const way = definition.isCreateBean ? "call createBean" : `define @${definition.name}`;
  const fix = `${hint}Add a setter, or ${way} with unmatched: "skip".`;
  return [errorAt(memberNode(annotation, value), "unmatched-member", message, fix)];
}

function checkMember(model: Model, member: Member): Diagnostic[] {
  const { annotation, bean, name } = member;
  // A schema may rename and convert members.
  if (annotation.definition.options.has("schema")) return [];
  const property = beanProperty(model, bean, name);
  const found =
    property.state === "writable"
      ? wrongType(model, member, property)
      : unmatchedMember(model, member, property.state);
  return found.length > 0 && mayBeRedirected(model, bean, name) ? [] : found;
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
  ) {
    return [];
  }
  const message = `@${definition.name} lacks the required ${missing.map((name) => `"${name}"`).join(", ")}.`;
  return [errorAt(node, "missing-member", message, "Give each a value.")];
}

function checkBeanClass(
  model: Model,
  { annotation, label, declared, bean }: ValueUse,
): Diagnostic[] {
  const { definition, node } = annotation;
  if (!declared || !definition.hasAllOptions) return [];
  if (bean && cannotFit(model, bean.instanceType, typeOfEach(annotation, declared)?.type)) {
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
  if (!takesDeclaredClass(definition) || ["class", "global", "unknown"].includes(declared.kind)) {
    return [];
  }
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
    const { annotation, bean, isOfCall } = use;
    const members = [...membersOf(annotation)].filter(
      ([name, value]) => !isUnsafeName(name) && !isAbsent(value),
    );
    return [
      ...checkBeanClass(model, use),
      ...checkRequired(annotation),
      ...(bean
        ? members.flatMap(([name, value]) =>
            checkMember(model, { annotation, bean, name, value, isOfCall }),
          )
        : []),
    ];
  });
}
