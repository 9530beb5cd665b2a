import type { ts } from "ts-morph";
import { FORMAT } from "../../binder/format.js";
import { findBuiltIn } from "../scan/annotations.js";
import { hasKnownLineage, lineageOf } from "../scan/lineage.js";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { isAbsent, textOf } from "../scan/value.js";
import { annotationCode } from "./annotations.js";
import { classFactory } from "./class-factory.js";
import { type Code, block } from "./code.js";
import type { BinderModule } from "./module.js";
import { nameOf, placedOn } from "./placed.js";
import { fillsInheritedTypes, inheritedCode, parametersCode } from "./signatures.js";
import { isViewStep, stepsOf } from "./steps.js";

/** Whether the class has annotations of its own to bind, or gives type arguments to a base's. */
export function asksForBinder(model: Model, type: ClassModel): boolean {
  const isInjected = type.isAnnotated && (!!findBuiltIn(type, "Bean") || placedOn(type).length > 0);
  return isInjected || (inheritsInjection(type) && fillsInheritedTypes(model, type));
}

function inheritsInjection(type: ClassModel): boolean {
  return !!type.base && lineageOf(type).some(({ isAnnotated }) => isAnnotated);
}

/** Those of the classes that a binder has something for, by file. */
export function classesToBind(
  model: Model,
  classes: readonly ClassModel[],
): Map<ts.SourceFile, ClassModel[]> {
  const byFile = new Map<ts.SourceFile, ClassModel[]>();
  for (const type of classes) {
    const inherits = (): boolean => stepsOf(type).some((step) => !isViewStep(step));
    if (!type.isAmbient && (asksForBinder(model, type) || inherits())) {
      append(byFile, type.file, type);
    }
  }
  return byFile;
}

/** Whether the class may have injecting annotations at run time that the source does not show. */
function mayHaveHiddenAnnotations(type: ClassModel): boolean {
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

/** A singleton is built only once, so a generated factory would only make the bundle larger. */
function isSingleton(type: ClassModel): boolean {
  const bean = findBuiltIn(type, "Bean");
  const scope = bean?.members.get("scope");
  return !!bean?.hasAllMembers && (isAbsent(scope) || textOf(scope) === "singleton");
}

/** The properties of the class's binder. */
export function binderProperties(module: BinderModule, type: ClassModel): Code {
  lineageOf(type).forEach((one) => module.dependOn(one));
  const steps = stepsOf(type);
  const placed = placedOn(type);
  const annotations = placed.flatMap((one) => annotationCode(module, one));
  const isBean = !!findBuiltIn(type, "Bean") || placed.some(({ parameter }) => parameter);
  const isOnlyView = !isBean && steps.every(isViewStep);
  // The user constructs a plain view, so its binder has no reason to import its parameters' classes.
  const hasParameters = !isOnlyView || type.annotations.length > 0;
  const hasFactory = !isOnlyView && !(module.isInline && isSingleton(type));
  const types = [
    ...(hasParameters ? parametersCode(module, type) : []),
    ...inheritedCode(module, type),
  ];
  const beans = module.beansOf(type);
  return [
    `format: ${FORMAT},`,
    ...(mayHaveHiddenAnnotations(type) ? ["open: true,"] : []),
    ...types,
    ...(beans.length > 0 ? [`beans: () => [${beans.join(", ")}],`] : []),
    ...(annotations.length > 0 ? block("annotations: [", annotations, "],") : []),
    ...(hasFactory ? classFactory(module, type, steps) : []),
  ];
}
