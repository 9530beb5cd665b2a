// Writes a declared type out again, so that the compiler sees the very same type.
import { ts } from "ts-morph";
import { type BoundType, NO_BINDINGS, argumentsOf, resolved } from "../scan/type-arguments.js";
import type { BinderModule } from "./module.js";

const { Any, Unknown, String, Number, Boolean, BigInt } = ts.TypeFlags;

function nameOfSymbol(
  module: BinderModule,
  symbol: ts.Symbol,
  mention: ts.SourceFile,
): string | undefined {
  const [declaration] = symbol.declarations ?? [];
  if (!declaration || ts.isClassExpression(declaration)) return undefined;
  const isGlobal = module.model.symbols.isPlatform(declaration);
  if (isGlobal) return ts.isSourceFile(declaration.parent) ? module.global(symbol.name) : undefined;
  return module.importedType(declaration, symbol.name, mention);
}

/** `undefined` for a type that has no name, or whose parts cannot be imported. */
export function typeName(
  module: BinderModule,
  written: Pick<BoundType, "type"> & Partial<BoundType>,
  mention: ts.SourceFile,
  depth = 0,
): string | undefined {
  const { checker } = module.model;
  const { type, bindings } = resolved({ ...written, bindings: written.bindings ?? NO_BINDINGS });
  if (type.flags & Any) return type === checker.getAnyType() ? "any" : undefined;
  if (type.flags & (Unknown | String | Number | Boolean | BigInt)) {
    return checker.typeToString(type);
  }
  if (!(type.flags & ts.TypeFlags.Object) || depth > 4) return undefined;
  if (type.aliasSymbol) {
    return type.aliasTypeArguments ? undefined : nameOfSymbol(module, type.aliasSymbol, mention);
  }
  const { objectFlags, target = type, node } = type as ts.TypeReference;
  // A reference that keeps its node is a type of its own, which writing it again would not give.
  if (node || !target.isClassOrInterface() || objectFlags & ts.ObjectFlags.Anonymous) {
    return undefined;
  }
  const parts = argumentsOf(checker, type).map((part) =>
    typeName(module, { type: part, bindings }, mention, depth + 1),
  );
  const name = parts.includes(undefined) ? undefined : nameOfSymbol(module, target.symbol, mention);
  return name && parts.length > 0 ? `${name}<${parts.join(", ")}>` : name;
}
