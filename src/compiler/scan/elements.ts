import type { ts } from "ts-morph";
import type { ElementKind } from "../../core/annotation/injector.js";
import { memoized } from "./memo.js";
import type { AnnotationModel, ClassModel, DeclaredType, MemberModel, Model } from "./model.js";

/** A class, member or parameter, seen alike. */
export interface Element {
  readonly kind: ElementKind;
  readonly node: ts.NamedDeclaration;
  readonly name: string;
  readonly label: string;
  readonly owner: ClassModel;
  /** The member itself, or the method whose parameter it is. */
  readonly member: MemberModel | undefined;
  readonly annotations: readonly AnnotationModel[];
  /** The type of what it takes. */
  readonly takes: () => DeclaredType | undefined;
}

function parametersOf(owner: ClassModel, member?: MemberModel): Element[] {
  return (member?.parameters ?? owner.constructorParameters ?? []).map((parameter) => {
    const { node, name, label, annotations } = parameter;
    const takes = (): DeclaredType => parameter.type;
    return { kind: "parameter", node, name, label, owner, member, annotations, takes };
  });
}

function memberElements(member: MemberModel): Element[] {
  const { kind, node, name, label, owner, annotations } = member;
  const element = { kind, node, name, label, owner, member, annotations, takes: () => member.type };
  return [element, ...parametersOf(owner, member)];
}

function classElements(owner: ClassModel): Element[] {
  const { node, name, annotations } = owner;
  const takes = (): undefined => undefined;
  const inner = [...parametersOf(owner), ...owner.members.flatMap(memberElements)];
  return [
    { kind: "class", node, name, label: name, owner, member: undefined, annotations, takes },
    ...inner.sort((a, b) => a.node.pos - b.node.pos),
  ];
}

/** Every element that carries an annotation, class by class, in source order. */
export const annotatedElements = memoized((model: Model): readonly Element[] =>
  model.classes
    .filter(({ isAnnotated }) => isAnnotated)
    .flatMap(classElements)
    .filter(({ annotations }) => annotations.length > 0),
);
