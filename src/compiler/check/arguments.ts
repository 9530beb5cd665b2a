// At run time an optional parameter looks like any other, so only the source shows these mistakes.
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, warningAt } from "../location.js";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import type { AnnotationModel, ClassModel, Model, ParameterModel } from "../scan/model.js";
import { hasConstructorMetadata } from "../wiring/metadata.js";
import { constructorOwner, declaresConstruction, requiredCount } from "../wiring/needs.js";
import type { StaticProvider } from "../wiring/providers.js";
import { type StaticBean, classOfBean, descriptionOf } from "../wiring/static-beans.js";
import { tokenOf } from "../wiring/tokens.js";
import type { Wiring } from "../wiring/wiring.js";
import { count } from "../wording.js";

const LIST_THEM = "List a token for each parameter, or make this one optional.";

function isRequired({ checker }: Model, { isOptional, node }: ParameterModel): boolean {
  const type = checker.getTypeAtLocation(node);
  const { Undefined, Void, Any, Unknown } = ts.TypeFlags;
  const parts = type.isUnion() ? type.types : [type];
  return !isOptional && !parts.some(({ flags }) => flags & (Undefined | Void | Any | Unknown));
}

/** How many arguments the annotation passes to its constructor or method, if that is known. */
function passedBy(annotation: AnnotationModel): number | undefined {
  if (isBuiltIn(annotation, "PostConstruct", "PostStart", "PreStop", "PreDestroy")) return 0;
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
    ? [errorAt, LIST_THEM]
    : [warningAt, "Remove the parameter, and inject it into a field."];
  return [report(node, "missing-argument", message, fix)];
}

function checkConstructor(model: Model, owner: ClassModel): Diagnostic[] {
  const bean = findBuiltIn(owner, "Bean");
  const declarer = bean && constructorOwner(owner);
  // A library's constructor may have overloads, of which only the last is modelled.
  if (!declarer || declarer.isAmbient) return [];
  const parameters = declarer.constructorParameters!;
  if (bean.members.has("args") || !bean.hasAllMembers) return checkCall(model, bean, parameters);
  const left = parameters.slice(requiredCount(parameters)).find((one) => isRequired(model, one));
  if (!left || hasConstructorMetadata(model, declarer)) return [];
  const message = `${left.label}, "${left.name}", follows a parameter with a default, where the runtime stops counting, so it gets nothing.`;
  const fix = "Put it before the parameters that have a default, or list the tokens in args.";
  return [warningAt(left.node.name, "missing-argument", message, fix)];
}

/** The `args` of a `useClass` or a `@Provides` method. */
function checkProvider(model: Model, provider: StaticProvider): Diagnostic[] {
  const { args } = provider;
  if (args?.kind !== "array") return [];
  const declarer = provider.kind === "class" ? constructorOwner(provider.class) : undefined;
  const ofClass = declarer && !declarer.isAmbient ? declarer.constructorParameters! : [];
  const parameters = provider.kind === "method" ? provider.method.parameters : ofClass;
  const left = parameters.slice(args.items.length).find((one) => isRequired(model, one));
  if (!left) return [];
  const message = `These args pass ${count(args.items.length, "argument")}, so ${left.label}, "${left.name}", gets none.`;
  return [errorAt(args.node, "missing-argument", message, LIST_THEM)];
}

/** A value's bean whose constructor asks the container for nothing is constructed with nothing. */
function checkValueBean(model: Model, made: StaticBean): Diagnostic[] {
  const [annotation, bean] = [descriptionOf(made), classOfBean(made)];
  if (!annotation || !bean || made.needs.some((need) => need.isConstructorArgument)) return [];
  const left = constructorOwner(bean)?.constructorParameters!.find((one) => isRequired(model, one));
  if (!left || declaresConstruction(bean)) return [];
  const { name, isCreateBean } = annotation.definition;
  const message = `${isCreateBean ? name : `@${name}`} constructs ${bean.name} before it writes the members, so ${left.label}, "${left.name}", gets nothing.`;
  const fix = "Give the parameter a default value, or make it a property.";
  return [warningAt(annotation.node, "missing-argument", message, fix)];
}

/** Finds the constructors and methods that are called with too few arguments. */
export function checkArguments(model: Model, wiring: Wiring): Diagnostic[] {
  const beans = wiring.allBeans();
  // The caller of `create` or of a `factoryOf` function passes what `args` leave over.
  const completed = new Set(
    wiring
      .allNeeds()
      .flatMap(({ created }) => (created && created.extraCount !== 0 ? created.class : [])),
  );
  return [
    ...model.classes.flatMap((owner) => [
      ...(completed.has(owner) ? [] : checkConstructor(model, owner)),
      ...owner.members.flatMap(({ annotations, parameters }) =>
        annotations.flatMap((annotation) => checkCall(model, annotation, parameters)),
      ),
    ]),
    ...beans.flatMap(({ provider }) => checkProvider(model, provider)),
    ...beans.flatMap((bean) => checkValueBean(model, bean)),
  ];
}
