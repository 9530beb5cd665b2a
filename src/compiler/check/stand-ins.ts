// The runtime learns a bean's properties from a new instance. To apply its rules without running
// the program, the check gives it a class that only has the same fields.
import { ts } from "ts-morph";
import type { Class } from "../../annotation/class.js";
import { isUnsafeName } from "../../bean/property-names.js";
import type { ClassModel, Model } from "../scan/model.js";
import { needsOfMembers } from "../wiring/needs.js";
import { beanProperty, writableNames } from "./bean-properties.js";
import { mayBeConverted, mayRenameMembers } from "./conversions.js";

const MAX_DEPTH = 4;
const EXAMPLES = [
  [ts.TypeFlags.StringLike, ""],
  [ts.TypeFlags.NumberLike, 0],
  [ts.TypeFlags.BooleanLike, false],
] as const;

/** A class that has a bean's writable properties. */
export interface StandIn {
  readonly type: Class;
  /** The runtime is sure to know the class of each nested bean: the property starts with one. */
  readonly isExact: boolean;
}

function exampleOf(type: ts.Type): unknown {
  const all = type.isUnion() ? type.types : [type];
  const parts = all.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  return EXAMPLES.find(([flag]) => parts.every(({ flags }) => flags & flag))?.[1];
}

/** The field's first value, and whether the runtime will see one of that class. */
function initialOf(
  model: Model,
  bean: ClassModel,
  name: string,
  depth: number,
): [unknown, boolean] {
  const property = beanProperty(model, bean, name);
  if (property.state !== "writable" || !property.type) return [undefined, true];
  if (mayBeConverted(bean, name, property.symbol.name)) return [undefined, true];
  const field = property.symbol.valueDeclaration;
  const initial = field && ts.isPropertyDeclaration(field) ? field.initializer : undefined;
  const isNew = !!initial && ts.isNewExpression(initial);
  const type = isNew ? model.checker.getTypeAtLocation(initial) : property.type;
  const node = type.getNonNullableType().getSymbol()?.valueDeclaration;
  if (!node || !ts.isClassLike(node)) return [exampleOf(type), true];
  const nested =
    depth < MAX_DEPTH ? standInFor(model, model.classOf(node), [], depth + 1) : undefined;
  return nested ? [new nested.type(), isNew && nested.isExact] : [undefined, true];
}

/** The bean's stand-in, unless it may take other names. Any value will do for the `untyped` ones. */
export function standInFor(
  model: Model,
  bean: ClassModel,
  untyped: readonly string[],
  depth = 0,
): StandIn | undefined {
  if (bean.isAmbient || mayRenameMembers(model, bean)) return undefined;
  const injected = needsOfMembers(model, bean).flatMap(({ shape, member }) =>
    shape === "setting" ? [] : member,
  );
  const fields = writableNames(model, bean)
    .filter((name) => !injected.includes(name) && !isUnsafeName(name))
    .map((name) => [name, ...initialOf(model, bean, name, depth)] as const);
  const values = Object.fromEntries([...fields, ...untyped.map((name) => [name])]) as object;
  const type = class {
    constructor() {
      Object.assign(this, values);
    }
  };
  Object.defineProperty(type, "name", { value: bean.name });
  return { type, isExact: fields.every(([, , isSeen]) => isSeen) };
}
