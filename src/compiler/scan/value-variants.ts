// What `X.with(members)` and `X.list(count, members)` make of a value decorator.
import { ts } from "ts-morph";
import { membersOf, readUse } from "./annotations.js";
import type { AnnotationModel, DefinitionModel } from "./model.js";
import type { Scanner } from "./scanner.js";
import type { Known, Value } from "./value.js";

/** The members of `with` and the earlier defaults. If either is computed, so is the whole. */
function defaultsFrom(use: AnnotationModel): Value {
  const earlier = use.definition.options.get("defaults");
  const { node } = use.arguments[0]!;
  if (!use.hasAllMembers && !use.settingsPrefix) return { kind: "computed", node };
  if (earlier?.kind === "computed") return earlier;
  return { kind: "object", properties: membersOf({ ...use, hasAllMembers: true }), node };
}

function withDefaults(scanner: Scanner, base: DefinitionModel, call: ts.CallExpression): Known {
  const use = readUse(scanner, base, call);
  const options = new Map(base.options).set("defaults", defaultsFrom(use));
  const { settingsPrefix } = use;
  return {
    kind: "definition",
    definition: { ...base, declaration: call, options, settingsPrefix },
  };
}

/** What the call gives, if it is one of those two. */
export function readVariant(scanner: Scanner, call: ts.CallExpression): Known | undefined {
  const callee = call.expression;
  const [first, ...rest] = call.arguments;
  if (!first || !ts.isPropertyAccessExpression(callee)) return undefined;
  const method = callee.name.text;
  const receiver =
    method === "with" || method === "list" ? scanner.evaluate(callee.expression) : undefined;
  if (receiver?.kind !== "definition" || !receiver.definition.describesBean) return undefined;
  if (method === "with") return withDefaults(scanner, receiver.definition, call);
  const definition = { ...receiver.definition, isList: true };
  return { kind: "annotation", annotation: readUse(scanner, definition, call, rest) };
}
