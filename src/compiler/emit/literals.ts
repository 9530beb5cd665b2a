import { ts } from "ts-morph";
import { unwrap } from "../scan/syntax.js";
import type { Literal, Value } from "../scan/value.js";
import { key, quote } from "./code.js";
import type { BinderModule } from "./module.js";

function literalText(value: Literal): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value);
}

/** An object literal of these properties. */
export function objectText(properties: Iterable<readonly [string, string]>): string {
  const parts = [...properties].map(([name, text]) => `${key(name)}: ${text}`);
  return parts.length > 0 ? `{ ${parts.join(", ")} }` : "{}";
}

/** Plain data as an expression that makes it anew. `other` gives the text of anything else. */
export function dataText(value: Value, other: (value: Value) => string): string {
  const inner = (item: Value): string => dataText(item, other);
  if (value.kind === "literal") return literalText(value.value);
  if (value.kind === "array") return `[${value.items.map(inner).join(", ")}]`;
  if (value.kind !== "object") return other(value);
  return objectText([...value.properties].map(([name, item]) => [name, inner(item)]));
}

/** The time of `new Date(…)` with one literal, if it is the same in every time zone. */
export function timeOf({ model }: BinderModule, value: Value): number | undefined {
  const node = unwrap(value.node);
  if (!ts.isNewExpression(node) || node.arguments?.length !== 1) return undefined;
  const [type, given] = [model.evaluate(node.expression), model.evaluate(node.arguments[0]!)];
  if (type.kind !== "global" || type.name !== "Date" || given.kind !== "literal") return undefined;
  const isAbsolute =
    typeof given.value === "number" ||
    (typeof given.value === "string" &&
      /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(given.value));
  const time = isAbsolute ? +new Date(given.value) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** A value as a binder notes it down, to compare with what the annotation has at run time. */
export function noteText(module: BinderModule, value: Value): string {
  return dataText(value, (other) => {
    if (other.kind === "global" && /^[A-Z]/.test(other.name)) return module.global(other.name);
    const time = timeOf(module, other);
    return time === undefined
      ? module.runtime("computed")
      : `new ${module.global("Date")}(${time})`;
  });
}
