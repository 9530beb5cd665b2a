// At run time an optional parameter looks like any other, so only the source shows these mistakes.
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, warningAt } from "../location.js";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, Model, ParameterModel } from "../scan/model.js";
import { tokenOf } from "../wiring/tokens.js";
import { count } from "../wording.js";

function isRequired({ checker }: Model, { isOptional, node }: ParameterModel): boolean {
  const type = checker.getTypeAtLocation(node);
  const { Undefined, Void, Any, Unknown } = ts.TypeFlags;
  const parts = type.isUnion() ? type.types : [type];
  return !isOptional && !parts.some(({ flags }) => flags & (Undefined | Void | Any | Unknown));
}

/** How many arguments the annotation passes to its constructor or method, if that is known. */
function passedBy(annotation: AnnotationModel): number | undefined {
  if (isBuiltIn(annotation, "PostConstruct", "PreDestroy")) return 0;
  if (isBuiltIn(annotation, "Bean", "Inject")) {
    const given = annotation.members.get(isBuiltIn(annotation, "Bean") ? "args" : "token");
    if (given?.kind === "array") return given.items.length;
    return given?.kind === "call" || tokenOf(given) ? 1 : undefined;
  }
  const isValue = annotation.definition.origin === "defineValue";
  return isValue || isBuiltIn(annotation, "Value", "InjectView", "InjectViews") ? 1 : undefined;
}

function checkCall(
  model: Model,
  annotation: AnnotationModel,
  parameters: readonly ParameterModel[],
): Diagnostic[] {
  const passed = passedBy(annotation);
  if (passed === undefined) return [];
  const left = parameters.slice(passed).find((parameter) => isRequired(model, parameter));
  if (!left) return [];
  const { definition, node } = annotation;
  const message = `@${definition.name} passes ${count(passed, "argument")}, so ${left.label}, "${left.name}", gets none.`;
  const [report, fix] = isBuiltIn(annotation, "Bean", "Inject")
    ? [errorAt, "List a token for each parameter, or make this one optional."]
    : [warningAt, "Remove the parameter, and inject it into a field."];
  return [report(node, "missing-argument", message, fix)];
}

function checkConstructor(model: Model, owner: ClassModel): Diagnostic[] {
  const bean = findBuiltIn(owner, "Bean");
  const declarer = bean && lineageOf(owner).findLast((one) => one.constructorParameters);
  // A library's constructor may have overloads, of which only the last is modelled.
  if (!declarer || declarer.isAmbient) return [];
  return checkCall(model, bean, declarer.constructorParameters!);
}

/** Finds the constructors and methods that an annotation calls with too few arguments. */
export function checkArguments(model: Model): Diagnostic[] {
  return model.classes.flatMap((owner) => [
    ...checkConstructor(model, owner),
    ...owner.members.flatMap(({ annotations, parameters }) =>
      annotations.flatMap((annotation) => checkCall(model, annotation, parameters)),
    ),
  ]);
}
