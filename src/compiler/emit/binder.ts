import { FORMAT } from "../../binder/format.js";
import { findBuiltIn } from "../scan/annotations.js";
import { hasKnownLineage, lineageOf } from "../scan/lineage.js";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { isAbsent, textOf } from "../scan/value.js";
import { annotationCode, nameOf, placedOn } from "./annotations.js";
import { argsOf } from "./arity.js";
import { classFactory } from "./class-factory.js";
import { type Code, block } from "./code.js";
import { parameterTypeTexts, typesText } from "./declared-types.js";
import { lengthOf } from "./members.js";
import type { BinderModule } from "./module.js";
import { isViewStep, stepsOf } from "./steps.js";

/** Whether the class itself says that it is injected. */
export function asksForBinder(type: ClassModel): boolean {
  return type.isAnnotated && (!!findBuiltIn(type, "Bean") || placedOn(type).length > 0);
}

/** The classes that a binder has something for, by file. */
export function classesToBind(model: Model): Map<string, ClassModel[]> {
  const byFile = new Map<string, ClassModel[]>();
  for (const type of model.classes) {
    const inherits = (): boolean => stepsOf(type).some((step) => !isViewStep(step));
    if (type.isAmbient || !(asksForBinder(type) || inherits())) continue;
    append(byFile, type.file.fileName, type);
  }
  return byFile;
}

/** Whether the class may have injecting annotations at run time that the source does not show. */
function isOpen(type: ClassModel): boolean {
  const elements = lineageOf(type).flatMap((one) => [
    one,
    ...(one.constructorParameters ?? []),
    ...one.members.flatMap((member) => [member, ...member.parameters]),
  ]);
  return (
    !hasKnownLineage(type) ||
    elements.some(({ otherDecorators }) => otherDecorators.length > 0) ||
    placedOn(type).some(({ annotation }) => nameOf(annotation) === undefined)
  );
}

/** A container builds it once, step by step, so a factory would only weigh on the bundle. */
function isSingleton(type: ClassModel): boolean {
  const bean = findBuiltIn(type, "Bean");
  const scope = bean?.members.get("scope");
  return !!bean?.hasAllMembers && (isAbsent(scope) || textOf(scope) === "singleton");
}

function parametersCode(module: BinderModule, type: ClassModel): Code {
  const parameters = type.constructorParameters;
  const args = argsOf(type);
  if (!parameters || (args && args !== "unknown")) return [];
  // A factory or a wiring file may be what constructs the class, so a lack is no mistake here.
  const use = { user: type, wants: "bean", isOptional: true } as const;
  const types = typesText(module, type, parameterTypeTexts(module, parameters, use));
  return types ? [`parameters: { types: ${types}, length: ${lengthOf(parameters)} },`] : [];
}

/** The statement that registers the class's binder. Inline, it stands in a static block. */
export function binderCode(module: BinderModule, type: ClassModel): Code {
  lineageOf(type).forEach((one) => module.dependOn(one));
  const steps = stepsOf(type);
  const placed = placedOn(type);
  const annotations = placed.flatMap((one) => annotationCode(module, one));
  const isBean = !!findBuiltIn(type, "Bean") || placed.some(({ parameter }) => parameter);
  const isOnlyView = !isBean && steps.every(isViewStep);
  // A view that its user constructs must not come to import what its constructor's types name.
  const hasParameters = !isOnlyView || type.annotations.length > 0;
  const body = [
    `format: ${FORMAT},`,
    ...(isOpen(type) ? ["open: true,"] : []),
    ...(hasParameters ? parametersCode(module, type) : []),
    ...(annotations.length > 0 ? block("annotations: [", annotations, "],") : []),
    ...(isOnlyView || (module.isInline && isSingleton(type))
      ? []
      : classFactory(module, type, steps)),
  ];
  const call = module.isInline
    ? `${module.runtime("attachBinder")}(this`
    : `${module.runtime("registerBinder")}(() => ${module.classValue(type, type)}`;
  return block(`${call}, {`, body, "});");
}
