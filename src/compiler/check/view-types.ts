import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import type { MatchedElement } from "../layout/markup.js";
import { errorAt } from "../location.js";
import { isBuiltIn } from "../scan/annotations.js";
import type { AnnotationModel, MemberModel, Model } from "../scan/model.js";
import { type Value, textOf } from "../scan/value.js";
import { cannotFit, shownType } from "./fit.js";

function platformType({ checker }: Model, name: string): ts.Type | undefined {
  const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Interface, false);
  return symbol && checker.getDeclaredTypeOfSymbol(symbol);
}

function typeOfElement(model: Model, { tag, isHtml }: MatchedElement): ts.Type | undefined {
  const map = platformType(model, isHtml ? "HTMLElementTagNameMap" : "SVGElementTagNameMap");
  const entry = tag.includes("-") ? undefined : map?.getProperty(tag);
  return entry && model.checker.getTypeOfSymbol(entry);
}

function extendsType(type: ts.Type, base: ts.Type): boolean {
  return (
    type.getSymbol() === base.getSymbol() ||
    !!type.getBaseTypes()?.some((next) => extendsType(next, base))
  );
}

/** By name, not by shape: every element has the shape of an `HTMLSpanElement`. */
function cannotBe(model: Model, actual: ts.Type | undefined, wanted: ts.Type): boolean {
  const choices = wanted.isUnion() ? wanted.types : [wanted];
  const isDomClass = (type: ts.Type): boolean =>
    model.symbols.isPlatform(type.getSymbol()?.valueDeclaration) &&
    type.symbol.name.endsWith("Element");
  if (!actual) return false;
  if (choices.every(isDomClass)) return !choices.some((choice) => extendsType(actual, choice));
  return choices.every(
    ({ flags }) =>
      flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike),
  );
}

function declaredView(member: MemberModel, annotation: AnnotationModel): ts.Type | undefined {
  const declared = member.type;
  if (!isBuiltIn(annotation, "InjectViews")) return declared?.type;
  return declared?.kind === "array" ? declared.element.type : undefined;
}

function demandedView(model: Model, option: Value | undefined): ts.Type | undefined {
  if (option?.kind === "class") return option.class.instanceType;
  const name = option?.kind === "global" ? option.name : textOf(option);
  return name === undefined ? undefined : platformType(model, name);
}

/** Finds a view whose member, `type` option and element disagree. One of `matches` will be injected. */
export function checkViewType(
  model: Model,
  member: MemberModel,
  annotation: AnnotationModel,
  matches: readonly MatchedElement[],
): Diagnostic[] {
  const { node, members } = annotation;
  const [declared, demanded] = [
    declaredView(member, annotation),
    demandedView(model, members.get("type")),
  ];
  const isWrong = (wanted: ts.Type) => (match: MatchedElement) =>
    cannotBe(model, typeOfElement(model, match), wanted);
  for (const wanted of [demanded, declared]) {
    if (!wanted || matches.length === 0 || !matches.every(isWrong(wanted))) continue;
    const actual = shownType(model, typeOfElement(model, matches[0]!)!);
    const message = `${member.label} takes ${shownType(model, wanted)}, but "${textOf(members.get("value"))}" matches a <${matches[0]!.tag}>.`;
    return [
      errorAt(
        node,
        "wrong-view-type",
        message,
        `Correct the selector, or declare it with ${actual}.`,
      ),
    ];
  }
  if (!cannotFit(model, demanded, declared) || !cannotFit(model, declared, demanded)) return [];
  const message = `${member.label} takes ${shownType(model, declared!)}, but its type option says ${shownType(model, demanded!)}.`;
  return [errorAt(node, "wrong-view-type", message, "Make the two agree.")];
}
