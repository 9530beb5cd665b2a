import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { hasTypeParameter } from "../scan/type-arguments.js";

/** Whether a value of the type `given` is sure not to be a `wanted`. Being absent is no misfit. */
export function cannotFit(
  { checker }: Model,
  given: ts.Type | undefined,
  wanted: ts.Type | undefined,
): boolean {
  if (!given || !wanted || given === wanted) return false;
  const vague = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;
  if ((given.flags | wanted.flags) & vague) return false;
  if (hasTypeParameter(checker, given) || hasTypeParameter(checker, wanted)) return false;
  return !checker.isTypeAssignableTo(given.getNonNullableType(), wanted);
}

/** A type as messages show it. */
export function shownType({ checker }: Model, type: ts.Type): string {
  return checker.typeToString(type);
}

/** The `T` of a `token<T>()`. */
export function typeOfToken({ checker }: Model, token: ts.Node): ts.Type | undefined {
  const carrier = checker.getTypeAtLocation(token).getProperty("~type");
  return carrier && checker.getTypeOfSymbol(carrier);
}
