import { ts } from "ts-morph";
import { isOwnInterface } from "../scan/declared-types.js";
import type { AnnotationModel, ClassModel, DeclaredType, ParameterModel } from "../scan/model.js";
import type { Value } from "../scan/value.js";
import { type StaticToken, classToken, tokenOf } from "./tokens.js";

/** A place that takes something from the container. */
export interface Receiver {
  /** The member's name, or `#0` for a constructor's argument. */
  readonly member: string;
  /** `Class.member`, for messages. */
  readonly label: string;
  /** It is needed before the bean exists: by a constructor, a factory or an alias. */
  readonly isConstructorArgument: boolean;
  readonly type: DeclaredType | undefined;
}

/** One thing that a bean, or a call such as `resolve`, takes from the container. */
export interface Need extends Receiver {
  /** Where findings about it belong. */
  readonly node: ts.Node;
  /** `undefined` if it is computed, or if the declared type leads to no one class. */
  readonly token: StaticToken | undefined;
  /** The token as it is written. */
  readonly written?: Value | undefined;
  /** The type that the token was taken from, where none is written. */
  readonly inferredFrom?: DeclaredType | undefined;
  /** The parameter, where it has no annotation and its type alone says what it takes. */
  readonly parameter?: ParameterModel;
  /** The value annotation that describes the bean, which then has no token. */
  readonly described?: AnnotationModel;
  /** The class of which it gets a new instance, and how many arguments the caller adds. */
  readonly created?: { readonly class: ClassModel; readonly extraCount: number | undefined };
  /**
   * What the member gets: the bean, all beans, a function that resolves or creates it, one that
   * resolves it in the current scope, a setting, or what `annotatedWith` finds. `unknown`: a computed option says.
   */
  readonly shape: "one" | "all" | "provider" | "current" | "setting" | "annotated" | "unknown";
  /** It is, or by a computed option may be, optional. */
  readonly isOptional: boolean;
  readonly isLazy: boolean;
  /** Whether it is asked for at all depends on something that is computed. */
  readonly isUncertain?: boolean;
  /** It is no member or parameter: a call, an alias's target, or the module of a method. */
  readonly isIndirect?: boolean;
}

/** A need of which nothing is known but its place. */
export function hiddenNeed(receiver: Receiver, node: ts.Node): Need {
  return { ...receiver, node, token: undefined, shape: "one", isOptional: false, isLazy: false };
}

/** The need of a function from `factoryOf`, whose own parameters are the extra arguments. */
function factoryNeed(need: Need, made: Value | undefined): Need {
  const token = tokenOf(made);
  if (token?.kind !== "class") return { ...need, written: made };
  const parameters = need.type?.type.getCallSignatures()[0]?.declaration?.parameters;
  const isCounted = parameters?.every((one) => ts.isParameter(one) && !one.dotDotDotToken);
  const created = { class: token.key, extraCount: isCounted ? parameters!.length : undefined };
  return { ...need, written: made, created, shape: "provider" };
}

/** The need for a token that is written out, as in `args` or `ref()`. */
export function writtenNeed(receiver: Receiver, value: Value): Need {
  const need = { ...hiddenNeed(receiver, value.node), written: value };
  if (value.kind === "annotation") return { ...need, described: value.annotation };
  if (value.kind !== "call") return { ...need, token: tokenOf(value) };
  const [written] = value.arguments;
  if (value.callee === "factoryOf") return factoryNeed(need, written);
  if (value.callee === "annotatedWith") return { ...need, shape: "annotated" };
  if (value.callee === "setting" || value.callee === "fromSettings") {
    return { ...need, shape: "setting" };
  }
  const shape = ({ ref: "one", providerOf: "provider", currentOf: "current" } as const)[
    value.callee
  ];
  return { ...need, written, token: tokenOf(written), shape };
}

function elementOf(list: DeclaredType | undefined): DeclaredType | undefined {
  if (!list || list.kind === "class" || list.kind === "unknown") return list;
  return list.kind === "array" ? list.element : { kind: "other", type: list.type };
}

/** The need for what the receiver's declared type stands for. */
export function inferredNeed(receiver: Receiver, node: ts.Node, isList = false): Need {
  const inferredFrom = isList ? elementOf(receiver.type) : receiver.type;
  const classes =
    inferredFrom?.kind === "interface" && !isList
      ? inferredFrom.implementers
      : inferredFrom?.kind === "class"
        ? [inferredFrom.class]
        : [];
  const takesItself = receiver.isConstructorArgument && isOwnInterface(inferredFrom);
  const token = classes.length === 1 && !takesItself ? classToken(classes[0]!) : undefined;
  return { ...hiddenNeed(receiver, node), token, inferredFrom };
}
