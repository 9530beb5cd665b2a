import { ts } from "ts-morph";
import type { Target } from "../../core/annotation/decorator-types.js";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, warningAt } from "../location.js";
import { isBuiltIn } from "../scan/annotations.js";
import { type Element, annotatedElements } from "../scan/elements.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import { isOn, itemsOf } from "../scan/value.js";

function wrongTarget(
  { definition, node }: AnnotationModel,
  label: string,
  kinds: readonly Target[],
): Diagnostic | undefined {
  const { name, target } = definition;
  if (!target || kinds.some((kind) => target.includes(kind))) return undefined;
  return errorAt(
    node,
    "wrong-target",
    `@${name} cannot stand on the ${kinds[0]} ${label}.`,
    `Move it to ${/^[aeiou]/.test(target[0] ?? "") ? "an" : "a"} ${target.join(" or ")}.`,
  );
}

function kindsOf({ kind, member }: Element, { program }: Model): Target[] {
  if (kind !== "setter" || !member) return [kind];
  // A legacy decorator cannot tell a getter with a setter from an `accessor` field.
  const mayBeField = member.isAutoAccessor || program.getCompilerOptions().experimentalDecorators;
  return mayBeField ? [kind, "field"] : [kind];
}

/** The mistakes in a member that an annotation is to write. */
function unwritable(
  { kind, member, label }: Element,
  use: AnnotationModel,
): Diagnostic | undefined {
  const { definition, members, node } = use;
  const isOurs =
    definition.describesBean || isBuiltIn(use, "Inject", "Value", "InjectView", "InjectViews");
  if (!isOurs) return undefined;
  const option =
    !definition.describesBean && ["lazy", "live"].find((name) => isOn(members.get(name)));
  if (option && (member?.key === "#private" || (kind !== "field" && kind !== "setter"))) {
    const fix = "Use a field or accessor that is not #private.";
    return errorAt(node, "invalid-annotation", `${label} cannot be ${option}.`, fix);
  }
  if (option || kind !== "setter" || !ts.isGetAccessor(member!.node)) return undefined;
  const message = `@${definition.name} cannot write ${label}, which has only a getter.`;
  // A subclass may add the setter.
  return warningAt(node, "wrong-target", message, "Add a setter, or make it a field.");
}

function misplaced(model: Model, element: Element, use: AnnotationModel): Diagnostic | undefined {
  const { definition, node } = use;
  const { name, phase, repeatable, hasAllOptions } = definition;
  const invalid = (message: string, fix: string): Diagnostic =>
    errorAt(node, "invalid-annotation", message, fix);
  if (!use.isCalled) {
    const members = definition.positional.length > 0 ? "…" : "";
    return invalid(`@${name} has no parentheses.`, `Write @${name}(${members}).`);
  }
  const wrong = wrongTarget(use, element.label, kindsOf(element, model));
  if (wrong) return wrong;
  const injects = !!phase || itemsOf(definition.options.get("args")).length > 0;
  if (element.member?.isStatic && injects && hasAllOptions) {
    const message = `@${name} on ${element.label}: a static member is never injected.`;
    return errorAt(node, "wrong-target", message, "Remove static.");
  }
  const refused = unwritable(element, use);
  if (refused) return refused;
  const first = element.annotations.find((other) => other.definition === definition);
  if (first === use || repeatable || !hasAllOptions) return undefined;
  return invalid(
    `@${name} stands twice on ${element.label}.`,
    "Remove one, or make it repeatable.",
  );
}

/** Finds annotations that stand where they may not, stand twice, or lack their parentheses. */
export function checkPlacement(model: Model): Diagnostic[] {
  const onElements = annotatedElements(model).flatMap((element) =>
    element.annotations.flatMap((annotation) => misplaced(model, element, annotation) ?? []),
  );
  const onDefinitions = model.definitions.flatMap(({ name, options }) =>
    itemsOf(options.get("meta")).flatMap((meta) =>
      meta.kind === "annotation" ? (wrongTarget(meta.annotation, name, ["annotation"]) ?? []) : [],
    ),
  );
  return [...onElements, ...onDefinitions];
}
