import { ts } from "ts-morph";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations, lineageOf } from "../scan/lineage.js";
import type {
  AnnotationModel,
  ClassModel,
  DeclaredType,
  MemberModel,
  ParameterModel,
} from "../scan/model.js";
import { type Value, isAbsent, isOff, isOn } from "../scan/value.js";
import { type StaticToken, classToken, tokenOf } from "./tokens.js";

/** A place that takes something from the container. */
export interface Receiver {
  /** The member's name, or `#0` for a constructor's argument. */
  readonly member: string;
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly isConstructorArgument: boolean;
  readonly type: DeclaredType | undefined;
}

/** One bean that a class needs. */
export interface Need extends Receiver {
  /** Where findings about it belong. */
  readonly node: ts.Node;
  /** `undefined` if it is computed, or if the declared type leads to no one class. */
  readonly token: StaticToken | undefined;
  /** The token as it is written. */
  readonly written?: Value | undefined;
  /** The type that the token was taken from, where none is written. */
  readonly inferredFrom?: DeclaredType | undefined;
  /** The value annotation that describes the bean, which then has no token. */
  readonly described?: AnnotationModel;
  /** The member gets the bean, all beans or a function that resolves it; or a computed option says. */
  readonly shape: "one" | "all" | "provider" | "unknown";
  readonly isOptional: boolean;
  readonly isLazy: boolean;
}

const PLAIN = { token: undefined, shape: "one", isOptional: false, isLazy: false } as const;

function tokenFor(declared: DeclaredType | undefined): StaticToken | undefined {
  if (declared?.kind === "class") return classToken(declared.class);
  const only = declared?.kind === "interface" && declared.implementers.length === 1;
  return only ? classToken(declared.implementers[0]!) : undefined;
}

/** The need for a token that is written out, as in `args` or `ref()`. */
export function writtenNeed(receiver: Receiver, value: Value): Need {
  const isCall = value.kind === "call" && value.callee !== "setting";
  const written = isCall ? value.arguments[0] : value;
  const shape = isCall && value.callee === "providerOf" ? "provider" : "one";
  const described = value.kind === "annotation" && { described: value.annotation };
  return {
    ...receiver,
    ...PLAIN,
    node: value.node,
    token: tokenOf(written),
    written,
    shape,
    ...described,
  };
}

function inferredNeed(receiver: Receiver, node: ts.Node, all: boolean): Need {
  const { type } = receiver;
  const inferredFrom = !all ? type : type?.kind === "array" ? type.element : undefined;
  return { ...receiver, ...PLAIN, node, token: tokenFor(inferredFrom), inferredFrom };
}

function withOptions(need: Need, { members, hasAllMembers }: AnnotationModel): Need {
  const mayBe = (option: string): boolean => !hasAllMembers || !isOff(members.get(option));
  const isAll = isOn(members.get("all")) && need.shape === "one";
  const shape = isAll ? "all" : mayBe("all") ? "unknown" : need.shape;
  return { ...need, shape, isOptional: mayBe("optional"), isLazy: mayBe("lazy") };
}

function annotatedNeed(receiver: Receiver, annotation: AnnotationModel): Need[] {
  const { definition, members, node, hasAllMembers } = annotation;
  if (definition.origin === "defineValue") {
    return [{ ...receiver, ...PLAIN, node, described: annotation }];
  }
  if (!isBuiltIn(annotation, "Inject")) return [];
  const given = members.get("token");
  if (given && !isAbsent(given)) return [withOptions(writtenNeed(receiver, given), annotation)];
  if (!hasAllMembers) return [];
  return [withOptions(inferredNeed(receiver, node, isOn(members.get("all"))), annotation)];
}

function receiverOf(parameter: ParameterModel): Receiver {
  const { label, type, index, node } = parameter;
  const isConstructorArgument = ts.isConstructorDeclaration(node.parent);
  const member = isConstructorArgument ? `#${index}` : (node.parent.name?.getText() ?? "");
  return { member, label, type: node.dotDotDotToken ? undefined : type, isConstructorArgument };
}

function parameterNeeds(parameter: ParameterModel): Need[] {
  const receiver = receiverOf(parameter);
  const injecting = parameter.annotations.filter(({ definition }) => definition.phase);
  if (injecting.length > 0) return injecting.flatMap((one) => annotatedNeed(receiver, one));
  if (parameter.otherDecorators.length > 0 || !receiver.type) return [];
  // A parameter with a default and no class keeps its default.
  if (parameter.isOptional && receiver.type.kind !== "class") return [];
  return [
    { ...inferredNeed(receiver, parameter.node.name, false), isOptional: parameter.isOptional },
  ];
}

function listedNeeds(list: Value, parameters: readonly ParameterModel[], rest: Receiver): Need[] {
  if (list.kind !== "array") return [];
  return list.items.map((item, index) => {
    const parameter = parameters[index];
    return writtenNeed(parameter ? receiverOf(parameter) : rest, item);
  });
}

function memberNeeds(member: MemberModel, annotation: AnnotationModel): Need[] {
  const { name, label, type, parameters } = member;
  const receiver = { member: name, label, type, isConstructorArgument: false };
  if (member.kind === "method" && isBuiltIn(annotation, "Inject") && annotation.hasAllMembers) {
    const given = annotation.members.get("token");
    const needs =
      given?.kind === "array"
        ? listedNeeds(given, parameters, { ...receiver, type: undefined })
        : isAbsent(given) &&
          isOff(annotation.members.get("all")) &&
          parameters.flatMap(parameterNeeds);
    if (needs) {
      return annotation.members.size > (given ? 1 : 0)
        ? needs.map((need) => withOptions(need, annotation))
        : needs;
    }
  }
  return annotatedNeed(receiver, annotation);
}

/** What the fields, setters and methods of a class need, inherited ones included. */
export function needsOfMembers(model: ClassModel): Need[] {
  return appliedAnnotations(model).flatMap(({ member, annotation }) =>
    member ? memberNeeds(member, annotation) : [],
  );
}

/** What a class's constructor needs. */
export function needsOfConstructor(model: ClassModel): Need[] {
  const nearestFirst = lineageOf(model).reverse();
  const declarer = nearestFirst.find(({ constructorParameters }) => constructorParameters);
  const parameters = declarer?.constructorParameters ?? [];
  const rest = { member: "#", label: model.name, type: undefined, isConstructorArgument: true };

  for (const current of nearestFirst) {
    const bean = findBuiltIn(current, "Bean");
    const list = bean?.members.get("args");
    if (list && !isAbsent(list)) return listedNeeds(list, parameters, rest);
    // Another library's decorator, such as tsyringe's, has its own way to the arguments.
    if (bean?.hasAllMembers === false || current.otherDecorators.length > 0) return [];
    if (current === declarer) break;
  }
  // A class that says nothing of its constructor may be made by hand and only injected.
  const isBuilt =
    [model, declarer].some((one) => one && findBuiltIn(one, "Bean")) ||
    parameters.some(({ annotations }) => annotations.some(({ definition }) => definition.phase));
  return isBuilt && !declarer?.isAmbient ? parameters.flatMap(parameterNeeds) : [];
}
