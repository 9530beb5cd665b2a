// How many values the runtime hands to a constructor or method, where the source shows it.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { ClassModel, ParameterModel } from "../scan/model.js";
import { hasModifier } from "../scan/syntax.js";
import { type Value, isAbsent } from "../scan/value.js";
import { requiredCount } from "../wiring/needs.js";
import { accepts } from "./members.js";

/** A constructor that generated code can call. */
export interface Construction {
  readonly parameters: readonly ParameterModel[];
  readonly count: number;
  /** `@Bean({ args })` says what it receives, so its declared types do not. */
  readonly hasArgs: boolean;
}

/** The count for parameters that are filled by their annotations and declared types. */
export function arityOf(parameters: readonly ParameterModel[]): number | undefined {
  const wanted = requiredCount(parameters);
  const next = parameters[wanted];
  if (!next) return wanted;
  // One with a default is filled only if its type is a class, which metadata alone may know.
  const keepsDefault = !next.node.type || next.type.kind === "primitive";
  return keepsDefault && !next.node.dotDotDotToken ? wanted : undefined;
}

/** The `args` of the class's own `@Bean`: `undefined` for none, `"unknown"` if they may be hidden. */
export function argsOf(type: ClassModel): Value | "unknown" | undefined {
  const bean = findBuiltIn(type, "Bean");
  if (bean && !bean.hasAllMembers) return "unknown";
  const args = bean?.members.get("args");
  return isAbsent(args) ? undefined : args;
}

function isCallableFromOutside({ node }: ClassModel): boolean {
  const [only, ...overloads] = node.members.filter(ts.isConstructorDeclaration);
  const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  return overloads.length === 0 && !(only && hasModifier(only, hidden));
}

/** How an instance of the class is constructed, if that is certain. */
export function constructionOf(type: ClassModel): Construction | undefined {
  const lineage = lineageOf(type);
  const declarer = lineage.findLast((one) => one.constructorParameters);
  const isHidden = declarer
    ? declarer.isAmbient || !isCallableFromOutside(declarer)
    : lineage[0]!.extends || lineage[0]!.isAmbient;
  if (type.isAbstract || isHidden) return undefined;
  const parameters = declarer?.constructorParameters ?? [];
  const owner = lineage.findLast((one) => one === declarer || argsOf(one));
  const args = owner && argsOf(owner);
  if (args === "unknown" || (args && args.kind !== "array")) return undefined;
  const count = args ? args.items.length : arityOf(parameters);
  if (count === undefined || !accepts(parameters, count)) return undefined;
  return { parameters, count, hasArgs: !!args };
}
