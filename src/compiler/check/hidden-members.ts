// Notes the members of value decorators that the source does not show.
import { ts } from "ts-morph";
import { membersOf } from "../scan/annotations.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import { type Value, isAbsent, leavesOf } from "../scan/value.js";
import type { Context } from "./context.js";
import type { ValueUse } from "./value-uses.js";

const MAX_DEPTH = 3;

/** Whether the type is that of a `ref`, a `setting` or a nested value decorator, or holds one. */
function holdsReference(model: Model, type: ts.Type, depth = 0): boolean {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  // A sequence stands for a value too, but needs nothing.
  if (
    symbol?.name === "Sequence" &&
    model.symbols.packageOf(symbol.declarations?.[0]) === "beanwire"
  ) {
    return false;
  }
  if (type.getProperty("~value") ?? type.getProperty("~bean")) return true;
  if (depth === MAX_DEPTH || !(type.flags & ts.TypeFlags.StructuredType)) return false;
  const { checker } = model;
  const isLiteral = !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral);
  const parts = type.isUnion()
    ? type.types
    : [
        ...checker.getIndexInfosOfType(type).map((index) => index.type),
        ...(isLiteral ? type.getProperties().map((one) => checker.getTypeOfSymbol(one)) : []),
      ];
  return parts.some((part) => holdsReference(model, part, depth + 1));
}

/** The argument that should have been an object literal, if it is none. */
function hiddenList(annotation: AnnotationModel): ts.Node | undefined {
  const { arguments: given, hasAllMembers, settingsPrefix, node } = annotation;
  const last = given.at(-1);
  if (hasAllMembers) return undefined;
  if (last?.kind !== "call" && !settingsPrefix) return last?.node ?? node;
  const members = last?.kind === "call" ? last.arguments[1] : last;
  return isAbsent(members) || members?.kind === "object" ? undefined : members?.node;
}

function hiddenReferences(model: Model, annotation: AnnotationModel): Value[] {
  const defaults = annotation.definition.options.get("defaults");
  const values = [
    ...membersOf(annotation).values(),
    ...(defaults?.kind === "computed" ? [defaults] : []),
  ];
  return values
    .flatMap(leavesOf)
    .filter(({ kind }) => kind === "computed")
    .filter(({ node }) => holdsReference(model, model.checker.getTypeAtLocation(node)));
}

/** Notes each use whose members, or the beans among them, are computed. */
export function noteHiddenMembers(
  { model, wiring, report }: Context,
  uses: readonly ValueUse[],
): void {
  // With no container nothing is injected, and computed members are what such a call is for.
  const alone = new Set(wiring.beanCalls.map((one) => one.container === "none" && one.annotation));
  for (const { annotation, label } of uses) {
    const { definition, node } = annotation;
    const note = (place: ts.Node, code: string, message: string, fix: string): void => {
      report.giveUp(annotation);
      report.addUnseen(model.isOwn(place) ? place : node, code, message, fix);
    };
    const list = alone.has(annotation) ? undefined : hiddenList(annotation);
    if (list) {
      const message = `The members for ${label} are computed, so they are not checked.`;
      note(
        list,
        "computed-members",
        message,
        "Write an object literal with no spread, or name an `as const` object.",
      );
    }
    for (const hidden of hiddenReferences(model, annotation)) {
      const message = `A bean among the members for ${label} is computed, so it is not checked.`;
      note(
        hidden.node,
        "computed-members",
        message,
        "Write each ref() out, in plain lists and objects.",
      );
    }
    const options = definition.hasAllOptions ? undefined : definition.call?.arguments[1];
    if (options) {
      const message = `The options of @${definition.name} are computed, so its members are not checked.`;
      note(options, "computed-options", message, "Write them as an object literal with no spread.");
    }
  }
}
