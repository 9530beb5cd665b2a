import { ts } from "ts-morph";
import { labelOf } from "../../core/annotation/decorator-modes.js";
import { readDecorators } from "./annotations.js";
import { declaredTypeOf } from "./declared-types.js";
import { append, once } from "./memo.js";
import type { ClassModel, MemberModel, ParameterModel } from "./model.js";
import type { Scanner } from "./scanner.js";
import { hasModifier, propertyName, valueParameters } from "./syntax.js";

type MemberNode = MemberModel["node"];

function isMemberNode(node: ts.Node): node is MemberNode {
  return ts.isPropertyDeclaration(node) || ts.isAccessor(node) || ts.isMethodDeclaration(node);
}

function nameOf({ name }: MemberNode): string {
  return propertyName(name) ?? name.getText();
}

function keyOf({ name }: MemberNode): MemberModel["key"] {
  if (ts.isPrivateIdentifier(name)) return "#private";
  return propertyName(name) === undefined ? "computed" : "string";
}

function kindOf(node: MemberNode): MemberModel["kind"] {
  if (ts.isMethodDeclaration(node)) return "method";
  return ts.isAccessor(node) || ts.isAutoAccessorPropertyDeclaration(node) ? "setter" : "field";
}

function visibilityOf(node: MemberNode): MemberModel["visibility"] {
  if (ts.isPrivateIdentifier(node.name)) return "#private";
  if (hasModifier(node, ts.ModifierFlags.Private)) return "private";
  return hasModifier(node, ts.ModifierFlags.Protected) ? "protected" : "public";
}

/** The parameters of a constructor or method, without a `this` parameter. */
export function readParameters(
  scanner: Scanner,
  code: ts.SignatureDeclaration,
  ownerLabel: string,
): ParameterModel[] {
  return valueParameters(code).map((node, index) => {
    const type = once(() => declaredTypeOf(scanner, node));
    return {
      node,
      name: node.name.getText(),
      index,
      isOptional: !!(node.questionToken ?? node.initializer ?? node.dotDotDotToken),
      label: labelOf(ownerLabel, undefined, index),
      ...readDecorators(scanner, node),
      get type() {
        return type();
      },
    };
  });
}

/** `nodes` are a getter and its setter, or a method's overloads and its implementation. */
function readMember(scanner: Scanner, owner: ClassModel, nodes: MemberNode[]): MemberModel {
  const node = nodes.find(ts.isSetAccessor) ?? nodes.at(-1)!;
  const name = nameOf(node);
  const label = labelOf(owner.name, name);
  const parameters = ts.isMethodDeclaration(node) ? readParameters(scanner, node, label) : [];
  const type = once(() => {
    if (ts.isMethodDeclaration(node)) return parameters[0]?.type;
    if (ts.isPropertyDeclaration(node)) return declaredTypeOf(scanner, node);
    return node.parameters[0] && declaredTypeOf(scanner, node.parameters[0]);
  });
  return {
    owner,
    node,
    kind: kindOf(node),
    isAutoAccessor: ts.isAutoAccessorPropertyDeclaration(node),
    name,
    key: keyOf(node),
    visibility: visibilityOf(node),
    isStatic: hasModifier(node, ts.ModifierFlags.Static),
    isReadonly: hasModifier(node, ts.ModifierFlags.Readonly),
    isOptional: !!node.questionToken,
    label,
    parameters,
    ...readDecorators(scanner, ...nodes),
    get type() {
      return type();
    },
  };
}

/** The members that a class declares, in source order. */
export function readMembers(scanner: Scanner, owner: ClassModel): MemberModel[] {
  const byName = new Map<string, MemberNode[]>();
  for (const node of owner.node.members.filter(isMemberNode)) {
    append(byName, `${hasModifier(node, ts.ModifierFlags.Static)} ${nameOf(node)}`, node);
  }
  return [...byName.values()].map((nodes) => readMember(scanner, owner, nodes));
}
