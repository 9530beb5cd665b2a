// Warns of the few declared types that a binder file cannot state for tsc.
import { ts } from "ts-morph";
import { warningAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import { hasModifier } from "../scan/syntax.js";
import { emitsMetadata } from "../wiring/metadata.js";
import { classesFor, interfaceOf } from "./declared-types.js";
import type { BinderModule } from "./module.js";
import { originOf } from "./specifiers.js";
import { type Place, overloadsAfter } from "./type-place.js";
import type { TypeUse } from "./type-use.js";

/** What would let another file name the type at the place. */
function remedyFor(place: Place): string | undefined {
  const { member, host } = place;
  if (overloadsAfter(place) === undefined) {
    return member?.kind === "setter"
      ? "give the getter the setter's type"
      : "declare the parameter in an overload as the implementation does";
  }
  if (member?.key === "computed") return "export the symbol";
  return member?.key === "#private" && member.owner !== host ? "make it protected" : undefined;
}

/** An interface that is not exported is checked by whether its bean fits, as another may too. */
function hasLookAlike(module: BinderModule, use: TypeUse): boolean {
  const { checker, symbols, classes } = module.model;
  const wanted = interfaceOf(use)?.type;
  const declaration = (wanted?.aliasSymbol ?? wanted?.getSymbol())?.declarations?.[0];
  if (!declaration || hasModifier(declaration, ts.ModifierFlags.Export)) return false;
  if (symbols.isPlatform(declaration) || originOf(module, declaration, use.user.file, false)) {
    return false;
  }
  const chosen = classesFor(use);
  return classes.some(
    (one) =>
      one.file === declaration.getSourceFile() &&
      one !== use.user &&
      !!one.node.heritageClauses &&
      !!findBuiltIn(one, "Bean") &&
      !chosen.includes(one) &&
      checker.isTypeAssignableTo(one.instanceType, wanted!),
  );
}

/** Warns where the binder supplies a type whose change nothing would notice. */
export function warnIfUnchecked(
  module: BinderModule,
  use: TypeUse,
  place: Place,
  hasCheck: boolean,
): void {
  const remedy = hasCheck ? hasLookAlike(module, use) && "export the interface" : remedyFor(place);
  const isInMetadata = emitsMetadata(module.model) && use.type?.kind === "class";
  if (!remedy || isInMetadata || !module.suppliedTypes.has(use)) return;
  const message = `No other file can name the type of ${use.label}, so tsc cannot tell when its binder is out of date.`;
  const fix = `Name the token or type in the annotation, or ${remedy}.`;
  module.diagnostics.push(warningAt(use.node, "unchecked-type", message, fix));
}
