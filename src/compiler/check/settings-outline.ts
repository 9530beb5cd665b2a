// A container's sources of settings as data, as far as the program writes them out.
import { ts } from "ts-morph";
import { memoized } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { propertyName, unwrap } from "../scan/syntax.js";
import { type Value, itemsOf } from "../scan/value.js";
import type { StaticContainer } from "../wiring/containers.js";
import { itemsIn } from "../wiring/lists.js";

const MAX_DEPTH = 9;

/** What stands for a value that is not written out. Between them they fit every type of property. */
const STAND_INS = ["1", "{}"];

/** One source. */
export interface Outline {
  /** The source, once with each stand-in. A mistake that shows in all is sure. */
  readonly variants: readonly object[];
  /** It has exactly these keys, and these values where they are written. */
  readonly isWhole: boolean;
}

function isScalar(type: ts.Type): boolean {
  const { StringLike, NumberLike, BooleanLike, BigIntLike, Undefined, Null } = ts.TypeFlags;
  const parts = type.isUnion() ? type.types : [type];
  const scalar = StringLike | NumberLike | BooleanLike | BigIntLike | Undefined | Null;
  return parts.every(({ flags }) => flags & scalar);
}

function entriesOf(value: Value): [string | number, Value][] | undefined {
  if (value.kind === "object") return [...value.properties];
  return value.kind === "array" ? [...value.items.entries()] : undefined;
}

function isWhole(model: Model, value: Value): boolean {
  return (
    entriesOf(value)?.every(([, inner]) => isWhole(model, inner)) ??
    isScalar(model.checker.getTypeAtLocation(value.node))
  );
}

/** What the literal behind a value's type writes: that of a variable, a result or a JSON file. */
function inferredEntries(model: Model, { node }: Value): [string, Value][] | undefined {
  const literal = model.checker.getTypeAtLocation(node).getSymbol()?.declarations?.[0];
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  return literal.properties.flatMap((property): [string, Value][] => {
    const name = property.name && propertyName(property.name);
    const given = ts.isShorthandPropertyAssignment(property)
      ? property.name
      : ts.isPropertyAssignment(property) && property.initializer;
    return name !== undefined && given ? [[name, model.evaluate(given)]] : [];
  });
}

function dataOf(model: Model, value: Value, standIn: string, depth = 0): unknown {
  if (value.kind === "literal") return value.value;
  const entries = depth < MAX_DEPTH && (entriesOf(value) ?? inferredEntries(model, value));
  if (!entries) return standIn;
  const data = entries.map(([key, inner]) => [key, dataOf(model, inner, standIn, depth + 1)]);
  return value.kind === "array" ? data.map(([, item]) => item) : Object.fromEntries(data);
}

function outlineOf(model: Model, source: Value): Outline {
  const variants = STAND_INS.map((standIn) => dataOf(model, source, standIn));
  return typeof variants[0] === "object" && variants[0]
    ? { variants: variants as object[], isWhole: isWhole(model, source) }
    : { variants: STAND_INS.map(() => ({})), isWhole: false };
}

function readOutlines(model: Model, { settings, node: construction }: StaticContainer): Outline[] {
  // Computed options stand for the settings that they may hold.
  if (settings?.node.parent === construction && settings.kind === "computed") {
    return [{ variants: STAND_INS.map(() => ({})), isWhole: false }];
  }
  const written = settings && unwrap(settings.node);
  const isList = written && ts.isArrayLiteralExpression(written);
  const sources = isList ? itemsIn(model, written.elements) : itemsOf(settings);
  return sources.map((source) => outlineOf(model, source));
}

const outlines = memoized((model: Model) =>
  memoized((root: StaticContainer) => readOutlines(model, root)),
);

/** The sources of a root container, in their order. */
export function outlinesOf(model: Model, root: StaticContainer): readonly Outline[] {
  return outlines(model)(root);
}

/** The errors that reading the sources gives whatever their computed values are. */
export function sureErrors<T extends Error>(
  sources: readonly Outline[],
  read: (sources: readonly object[]) => readonly T[],
): T[] {
  const [first, ...others] = STAND_INS.map((_, at) =>
    read(sources.map(({ variants }) => variants[at]!)),
  );
  return first!.filter(({ message }) =>
    others.every((errors) => errors.some((one) => one.message === message)),
  );
}
