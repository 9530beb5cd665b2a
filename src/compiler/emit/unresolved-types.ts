// A binder that is written before a package is built lacks its types, and fails only once it runs.
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import type { Model } from "../scan/model.js";
import type { TypeUse } from "./type-use.js";

function isUnresolved({ checker }: Model, { type: declared }: TypeUse): boolean {
  const type = (declared?.kind === "array" ? declared.element : declared)?.type;
  // The checker gives a name that it cannot find an `any` of its own.
  return !!type && !!(type.flags & ts.TypeFlags.Any) && type !== checker.getAnyType();
}

/** Warns of each declared type that a binder leaves out, since its name leads nowhere. */
export function unresolvedTypes(model: Model, uses: readonly TypeUse[]): Diagnostic[] {
  // A token from that package looks like computed options, and needs no declared type.
  return uses
    .filter((use) => isUnresolved(model, use) && use.annotation?.hasAllMembers !== false)
    .map(({ node, label }) =>
      warningAt(
        node,
        "unresolved-type",
        `The type of ${label} does not resolve, so its binder leaves it out.`,
        "Install or build the package that declares it, as with tsc -b, and generate again.",
      ),
    );
}
