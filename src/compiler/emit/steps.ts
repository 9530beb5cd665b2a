// What the runtime makes of each annotation, as far as the source shows it.
import { type StepPhase, rankOfPhase } from "../../core/annotation/injector.js";
import { isBuiltIn } from "../scan/annotations.js";
import { type Applied, appliedAnnotations } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel } from "../scan/model.js";
import { isAbsent } from "../scan/value.js";
import type { TypeUse } from "./type-use.js";

const VIEW_PHASES: readonly unknown[] = ["layout", "views", "events"];

/** The annotations that inject an instance of the class, in the order of its plan. */
export function stepsOf(type: ClassModel): Applied[] {
  const rank = ({ annotation }: Applied): number =>
    rankOfPhase(annotation.definition.phase as StepPhase);
  return appliedAnnotations(type)
    .filter(({ annotation }) => annotation.definition.phase)
    .sort((a, b) => rank(a) - rank(b));
}

/** Whether the step is a layout, a view or an event, which need no container. */
export function isViewStep({ annotation }: Applied): boolean {
  return VIEW_PHASES.includes(annotation.definition.phase);
}

/** What an annotation reads its element's declared type for, if it does. */
export function typeWantedBy(annotation: AnnotationModel): TypeUse["wants"] | undefined {
  const { definition, members, hasAllMembers } = annotation;
  if (isBuiltIn(annotation, "Inject")) {
    if (members.has("token")) return undefined;
    return hasAllMembers ? "bean" : "any";
  }
  if (isBuiltIn(annotation, "Provides")) {
    if (!isAbsent(members.get("args"))) return undefined;
    return hasAllMembers ? "bean" : "any";
  }
  if (isBuiltIn(annotation, "Value")) return isAbsent(members.get("type")) ? "any" : undefined;
  if (definition.origin === "defineValue") {
    if (definition.options.has("type") || definition.options.has("factory")) return undefined;
    return definition.hasAllOptions ? "class" : "any";
  }
  return definition.origin === "built-in" || definition.origin === "defineEvent"
    ? undefined
    : "any";
}
