// The runtime learns a bean's properties from a new instance. To apply its rules without running
// the program, the check gives it a class that only has the same fields.
import { ts } from "ts-morph";
import type { Class } from "../../core/annotation/class.js";
import { isUnsafeName } from "../../core/property-names.js";
import type { ClassModel, Model } from "../scan/model.js";
import { handsItselfOn } from "../scan/this-uses.js";
import { needsOfMembers } from "../wiring/needs.js";
import { beanProperty, writableNames } from "./bean-properties.js";
import { mayBeConverted, mayRenameMembers } from "./conversions.js";

const MAX_DEPTH = 4;
const EXAMPLES = [
  [ts.TypeFlags.StringLike, ""],
  [ts.TypeFlags.NumberLike, 0],
  [ts.TypeFlags.BooleanLike, false],
] as const;

/** What gives a field its type: only its initial value, which the runtime is sure to see, or also its declaration. */
export type Evidence = "initial" | "declared";

function exampleOf(model: Model, type: ts.Type, depth: number): unknown {
  if (depth > MAX_DEPTH) return undefined;
  if (model.checker.isArrayType(type)) {
    return [exampleOf(model, type.getNumberIndexType()!, depth + 1)];
  }
  const all = type.isUnion() ? type.types : [type];
  const parts = all.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  return EXAMPLES.find(([flag]) => parts.every(({ flags }) => flags & flag))?.[1];
}

function initialOf(
  model: Model,
  bean: ClassModel,
  name: string,
  evidence: Evidence,
  depth: number,
): unknown {
  const property = beanProperty(model, bean, name);
  if (property.state !== "writable" || mayBeConverted(bean, name, property.symbol.name)) return;
  const field = property.symbol.valueDeclaration;
  const initial = field && ts.isPropertyDeclaration(field) ? field.initializer : undefined;
  const value = initial && model.evaluate(initial);
  if (value?.kind === "literal") return value.value;
  const isNew = !!initial && ts.isNewExpression(initial);
  const type = isNew ? model.checker.getTypeAtLocation(initial) : property.type;
  if (!type || (!isNew && evidence === "initial")) return undefined;
  const node = type.getNonNullableType().getSymbol()?.valueDeclaration;
  if (!node || !ts.isClassLike(node)) return exampleOf(model, type, depth);
  const Nested =
    depth < MAX_DEPTH && standInFor(model, model.classOf(node), [], evidence, depth + 1);
  return Nested ? new Nested() : undefined;
}

/** A class with the bean's properties, unless it may take other names. `untyped` ones take any value. */
export function standInFor(
  model: Model,
  bean: ClassModel,
  untyped: readonly string[],
  evidence: Evidence,
  depth = 0,
): Class | undefined {
  if (bean.isAmbient || mayRenameMembers(model, bean) || handsItselfOn(model, bean)) {
    return undefined;
  }
  const injected = needsOfMembers(model, bean).flatMap(({ shape, member }) =>
    shape === "setting" ? [] : member,
  );
  const fields = writableNames(model, bean)
    .filter((name) => !injected.includes(name) && !isUnsafeName(name))
    .map((name) => [name, initialOf(model, bean, name, evidence, depth)]);
  const values = Object.fromEntries([...fields, ...untyped.map((name) => [name])]) as object;
  const type = class {
    constructor() {
      Object.assign(this, values);
    }
  };
  return Object.defineProperty(type, "name", { value: bean.name });
}
