import { ts } from "ts-morph";
import { didYouMean } from "../../core/errors/nearest-name.js";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { MemberModel, Model } from "../scan/model.js";
import { hasModifier } from "../scan/syntax.js";

/** The names that the member's class inherits; `undefined` if a base class is not known. */
function inheritedNames(
  { checker }: Model,
  { owner, isStatic }: MemberModel,
): string[] | undefined {
  const root = lineageOf(owner)[0]!;
  if (
    root.extends?.kind === "computed" &&
    checker.getTypeAtLocation(root.extends.node).flags &
      (ts.TypeFlags.Any | ts.TypeFlags.Instantiable)
  ) {
    return undefined;
  }
  const builtIn = Object.getOwnPropertyNames(Object.prototype);
  if (isStatic) builtIn.push(...Object.getOwnPropertyNames(Function.prototype));
  if (!owner.extends) return builtIn;
  const constructor = checker.getTypeAtLocation(owner.extends.node);
  // A mixin's base is whatever class it is given.
  if (constructor.flags & ts.TypeFlags.Instantiable) return undefined;
  const own = checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(owner.node).symbol);
  const bases = isStatic ? [constructor] : (own.getBaseTypes() ?? []);
  if (bases.length === 0 || bases.some(({ flags }) => flags & ts.TypeFlags.Any)) return undefined;
  return [...bases.flatMap((base) => base.getProperties().map(({ name }) => name)), ...builtIn];
}

/** An abstract member leaves nothing on the prototype, where the runtime looks for it. */
function isOnlyAbstract({ owner, name }: MemberModel): boolean {
  const bases = lineageOf(owner).slice(0, -1);
  if (bases[0]?.extends || name in Object.prototype) return false;
  const namesakes = bases.flatMap(({ members }) => members.filter((other) => other.name === name));
  return (
    namesakes.length > 0 &&
    namesakes.every(({ node }) => hasModifier(node, ts.ModifierFlags.Abstract))
  );
}

function checkMember(model: Model, member: MemberModel): Diagnostic[] {
  const annotation = findBuiltIn(member, "Override");
  if (!annotation || member.key === "computed" || member.kind === "field") return [];
  if (isOnlyAbstract(member)) {
    const message = `${member.label} has @Override, but the base's is abstract, and so is not there at run time.`;
    return [
      errorAt(
        annotation.node,
        "false-override",
        message,
        "Use TypeScript's override keyword instead.",
      ),
    ];
  }
  const names = inheritedNames(model, member)?.filter((name) => !name.startsWith("#"));
  if (!names || names.includes(member.name)) return [];
  return [
    errorAt(
      annotation.node,
      "false-override",
      `${member.label} has @Override, but no base class has it.`,
      `${didYouMean(member.name, names)}Rename it, or remove @Override.`,
    ),
  ];
}

/** Finds an `@Override` on a member that no base class has. */
export function checkOverrides(model: Model): Diagnostic[] {
  return model.classes.flatMap(({ members }) =>
    members.flatMap((member) => checkMember(model, member)),
  );
}
