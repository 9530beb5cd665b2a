// What the members and parameters of a class need, by the runtime's rules.
import { ts } from "ts-morph";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { isOwnInterface } from "../scan/declared-types.js";
import { type Applied, appliedAnnotations, interceptorsOf, lineageOf } from "../scan/lineage.js";
import type {
  AnnotationModel,
  ClassModel,
  DeclaredType,
  MemberModel,
  Model,
  ParameterModel,
} from "../scan/model.js";
import { type Value, isAbsent, isOff, isOn } from "../scan/value.js";
import { type NeedOptions, needsOfUse, writtenSteps } from "./injectors.js";
import { emitsMetadata, hasConstructorMetadata } from "./metadata.js";
import { type Need, type Receiver, hiddenNeed, inferredNeed, writtenNeed } from "./need.js";

/** The class whose instance is injected, which may be a subclass of the one that declares a need. */
interface Host {
  readonly model: Model;
  readonly class: ClassModel;
}

function typeFor(host: Host, declared: DeclaredType | undefined): DeclaredType | undefined {
  return declared && host.model.typeIn(host.class, declared);
}

function withOptions(
  need: Need,
  { members, hasAllMembers }: Pick<AnnotationModel, "members" | "hasAllMembers">,
): Need {
  const mayBe = (option: string): boolean => !hasAllMembers || !isOff(members.get(option));
  const isAll = isOn(members.get("all")) && need.shape === "one";
  const shape = isAll ? "all" : mayBe("all") ? "unknown" : need.shape;
  const isUncertain = ["all", "optional", "lazy"].some(
    (option) => mayBe(option) && !isOn(members.get(option)),
  );
  const isLeftOut = isOn(members.get("optional")) && isOwnInterface(need.inferredFrom);
  const token = isLeftOut ? undefined : need.token;
  return {
    ...need,
    token,
    shape,
    isOptional: mayBe("optional"),
    isLazy: mayBe("lazy"),
    isUncertain,
  };
}

/** One of the `needs` of a user's injector. Findings about it belong at the annotation's use. */
function injectorNeed(receiver: Receiver, node: ts.Node, options: NeedOptions): Need {
  const token = options.get("token");
  const hidden = hiddenNeed(receiver, node);
  if (!token) return { ...hidden, shape: "setting", written: options.get("setting") };
  const deferred = options.get("deferred");
  const members = deferred ? new Map([...options, ["lazy", deferred]]) : options;
  // A deferred need is a function, and not the bean that the member's type is held to.
  const type = isOff(deferred) ? receiver.type : undefined;
  const need = { ...writtenNeed({ ...receiver, type }, token), node };
  return withOptions(need, { members, hasAllMembers: true });
}

function injectorNeeds(model: Model, receiver: Receiver, annotation: AnnotationModel): Need[] {
  const step = writtenSteps(model).get(annotation.definition);
  if (!step || !annotation.isCalled) return [];
  const type = step.assigns && step.needs.length === 1 ? receiver.type : undefined;
  return needsOfUse(model, step, annotation).map((options) =>
    injectorNeed({ ...receiver, type }, annotation.node, options),
  );
}

function annotatedNeed({ model }: Host, receiver: Receiver, annotation: AnnotationModel): Need[] {
  const { definition, members, node, hasAllMembers } = annotation;
  if (definition.origin === "defineAnnotation") return injectorNeeds(model, receiver, annotation);
  const hidden = hiddenNeed(receiver, node);
  if (definition.describesBean) return [{ ...hidden, described: annotation }];
  if (isBuiltIn(annotation, "Value")) return [{ ...hidden, shape: "setting" }];
  if (!isBuiltIn(annotation, "Inject") || !annotation.isCalled) return [];
  const given = members.get("token");
  if (given && !isAbsent(given)) return [withOptions(writtenNeed(receiver, given), annotation)];
  if (!hasAllMembers) return [hidden];
  return [withOptions(inferredNeed(receiver, node, isOn(members.get("all"))), annotation)];
}

function receiverOf(host: Host, { label, type, index, node }: ParameterModel): Receiver {
  const isConstructorArgument = ts.isConstructorDeclaration(node.parent);
  const member = isConstructorArgument ? `#${index}` : (node.parent.name?.getText() ?? "");
  const declared = node.dotDotDotToken ? undefined : typeFor(host, type);
  return { member, label, type: declared, isConstructorArgument };
}

function injectorsOf({ annotations }: ParameterModel): AnnotationModel[] {
  return annotations.filter(({ definition }) => definition.phase);
}

/** How many of the parameters the runtime must fill. A `?` leaves no trace there; a default does. */
export function requiredCount(parameters: readonly ParameterModel[]): number {
  const end = parameters.findIndex(({ node }) => node.initializer ?? node.dotDotDotToken);
  const injected = parameters.findLastIndex((parameter) => injectorsOf(parameter).length > 0);
  return Math.max(end < 0 ? parameters.length : end, injected + 1);
}

function parameterNeeds(
  host: Host,
  parameters: readonly ParameterModel[],
  hasMetadata: boolean,
): Need[] {
  const required = requiredCount(parameters);
  // Metadata fills those with a default too, up to the first whose type is no class.
  const end = parameters.findIndex(
    ({ index, type, node }) =>
      index >= required && (!hasMetadata || type.kind !== "class" || !node.type),
  );
  return parameters.slice(0, end < 0 ? undefined : end).flatMap((parameter) => {
    const receiver = receiverOf(host, parameter);
    const injectors = injectorsOf(parameter);
    if (injectors.length > 0) return injectors.flatMap((one) => annotatedNeed(host, receiver, one));
    const { name } = parameter.node;
    if (parameter.otherDecorators.length > 0) return hiddenNeed(receiver, name);
    return { ...inferredNeed(receiver, name), parameter };
  });
}

/** The needs that `args`, or the list of an `@Inject`, names. `rest` is for those with no parameter. */
export function listedNeeds(list: Value, receivers: readonly Receiver[], rest: Receiver): Need[] {
  if (list.kind !== "array") return [hiddenNeed(rest, list.node)];
  return list.items.map((item, index) => {
    const numbered = { ...rest, member: `#${index}`, label: `${rest.label}(#${index})` };
    return writtenNeed(receivers[index] ?? (rest.isConstructorArgument ? numbered : rest), item);
  });
}

function memberNeeds(host: Host, member: MemberModel, annotation: AnnotationModel): Need[] {
  const { definition } = annotation;
  const hasNeeds = definition.phase === "beans" || definition.describesBean;
  if (!hasNeeds && !writtenSteps(host.model).has(definition)) return [];
  const { name, label, parameters } = member;
  const receiver = { member: name, label, isConstructorArgument: false, type: undefined };
  const given = annotation.members.get("token");
  const fillsParameters =
    member.kind === "method" &&
    isBuiltIn(annotation, "Inject") &&
    annotation.hasAllMembers &&
    (given?.kind === "array" || (isAbsent(given) && isOff(annotation.members.get("all"))));
  if (!fillsParameters) {
    return annotatedNeed(host, { ...receiver, type: typeFor(host, member.type) }, annotation);
  }
  const needs =
    given?.kind === "array"
      ? listedNeeds(
          given,
          parameters.map((one) => receiverOf(host, one)),
          receiver,
        )
      : parameterNeeds(host, parameters, emitsMetadata(host.model));
  const hasOptions = annotation.members.size > (given ? 1 : 0);
  return hasOptions ? needs.map((need) => withOptions(need, annotation)) : needs;
}

/** The `args` of an interceptor. A finding about one of their tokens belongs at the use. */
function interceptorNeeds({ annotation, member }: Applied): Need[] {
  const { options, hasAllOptions, call } = annotation.definition;
  if (!member) return [];
  const receiver = {
    member: member.name,
    label: member.label,
    type: undefined,
    isConstructorArgument: false,
  };
  if (!hasAllOptions) return [hiddenNeed(receiver, call!.arguments[1]!)];
  const args = options.get("args");
  const needs = args && !isAbsent(args) ? listedNeeds(args, [], receiver) : [];
  return needs.map((need) => (need.token ? { ...need, node: annotation.node } : need));
}

/** What the annotations of a class and of its members need, inherited ones included. */
export function needsOfMembers(model: Model, owner: ClassModel): Need[] {
  const whole = { member: "", label: owner.name, type: undefined, isConstructorArgument: false };
  const injected = appliedAnnotations(owner).flatMap(({ member, annotation }) =>
    member
      ? memberNeeds({ model, class: owner }, member, annotation)
      : injectorNeeds(model, whole, annotation),
  );
  return [...interceptorsOf(owner).flatMap(interceptorNeeds), ...injected];
}

/** The class whose constructor takes the arguments: a subclass with none passes them on. */
export function constructorOwner(owner: ClassModel): ClassModel | undefined {
  return lineageOf(owner).findLast(({ constructorParameters }) => constructorParameters);
}

/** Whether the class says that a container constructs it. One that does not may be made by hand. */
export function declaresConstruction(owner: ClassModel): boolean {
  const declarer = constructorOwner(owner);
  return (
    [owner, declarer].some((one) => one && findBuiltIn(one, "Bean")) ||
    !!declarer?.constructorParameters!.some((parameter) => injectorsOf(parameter).length > 0)
  );
}

/** Whether a binder would name the types of the class's constructor. */
export function getsBinder(owner: ClassModel): boolean {
  return (
    declaresConstruction(owner) ||
    appliedAnnotations(owner).some(({ annotation: { definition } }) =>
      ["beans", "ready", "destroy", "built", "unknown"].includes(definition.phase ?? ""),
    )
  );
}

/** Whether the class is a `@Bean` whose constructor is a base's, of which nothing else tells the types. */
export function inheritsUntypedConstructor(model: Model, subclass: ClassModel): boolean {
  const declarer = constructorOwner(subclass);
  if (!declarer || declarer === subclass || declarer.isAmbient) return false;
  const isTold =
    getsBinder(declarer) ||
    hasConstructorMetadata(model, declarer) ||
    declarer.otherDecorators.length > 0;
  return (
    !isTold && !!findBuiltIn(subclass, "Bean") && requiredCount(declarer.constructorParameters!) > 0
  );
}

/** Overrides what the class itself declares about its constructor's arguments. */
export interface Construction {
  /** The `args` of a provider. */
  readonly args?: Value | undefined;
  /** How many of the last parameters the caller fills. */
  readonly extraCount?: number | undefined;
}

/** What a class's constructor needs. */
export function needsOfConstructor(
  model: Model,
  owner: ClassModel,
  { args, extraCount = 0 }: Construction = {},
): Need[] {
  const host = { model, class: owner };
  const declarer = constructorOwner(owner);
  const all = declarer?.constructorParameters ?? [];
  const parameters = all.slice(0, Math.max(0, all.length - extraCount));
  const rest = { member: "#", label: owner.name, type: undefined, isConstructorArgument: true };
  const listed = (list: Value): Need[] =>
    listedNeeds(
      list,
      all.map((one) => receiverOf(host, one)),
      rest,
    );
  if (args) return listed(args);
  const isFilled = !declarer?.isAmbient && parameters.length > 0;

  for (const current of lineageOf(owner).reverse()) {
    const bean = findBuiltIn(current, "Bean");
    const list = bean?.members.get("args");
    if (list && !isAbsent(list)) return listed(list);
    // Another library's decorator, such as tsyringe's, has its own way to the arguments.
    const unreadable = bean?.hasAllMembers === false ? bean.node : current.otherDecorators[0];
    if (unreadable && !parameters.some((one) => injectorsOf(one).length > 0)) {
      return isFilled ? [hiddenNeed(rest, unreadable)] : [];
    }
    if (current === declarer) break;
  }
  return isFilled ? parameterNeeds(host, parameters, hasConstructorMetadata(model, declarer!)) : [];
}

/** What a `@Provides` method of the module takes. */
export function needsOfMethod(
  model: Model,
  module: ClassModel,
  { label, parameters }: MemberModel,
  args: Value | undefined,
): Need[] {
  const host = { model, class: module };
  const rest = { member: "#", label, type: undefined, isConstructorArgument: true };
  const needs = args
    ? listedNeeds(
        args,
        parameters.map((one) => receiverOf(host, one)),
        rest,
      )
    : parameterNeeds(host, parameters, emitsMetadata(model));
  return needs.map((need, at) => ({ ...need, member: `#${at}`, isConstructorArgument: true }));
}

/**
 * What the constructor of a value's bean needs. Unless an annotation or a declared class asks the
 * container for something, it is called with nothing.
 */
export function needsOfValueConstructor(model: Model, owner: ClassModel): Need[] {
  const declarer = constructorOwner(owner);
  const hasTypes = declarer && (hasConstructorMetadata(model, declarer) || getsBinder(owner));
  const parameters = hasTypes ? declarer.constructorParameters! : [];
  const asksForBean = parameters
    .slice(0, requiredCount(parameters))
    .some(({ type }) => type.kind === "class");
  return asksForBean || declaresConstruction(owner) ? needsOfConstructor(model, owner) : [];
}
