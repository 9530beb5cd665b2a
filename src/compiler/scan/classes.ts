import { ts } from "ts-morph";
import { readDecorators } from "./annotations.js";
import { readMembers, readParameters } from "./members.js";
import { once } from "./memo.js";
import type { ClassModel } from "./model.js";
import type { Scanner } from "./scanner.js";
import { declaredName, hasModifier, holderOf, isAmbient } from "./syntax.js";

function instanceTypeOf({ checker }: Scanner, node: ts.ClassLikeDeclaration): ts.Type {
  const { symbol } = checker.getTypeAtLocation(node);
  const prototype = symbol?.exports?.get(ts.escapeLeadingUnderscores("prototype"));
  return prototype ? checker.getTypeOfSymbol(prototype) : checker.getAnyType();
}

function isAnnotated(model: ClassModel): boolean {
  const parameters = model.members.flatMap((member) => member.parameters);
  return [model, ...model.members, ...parameters, ...(model.constructorParameters ?? [])].some(
    ({ annotations }) => annotations.length > 0,
  );
}

/** Models a class. Nothing is read until it is asked for, as classes name each other in cycles. */
export function readClass(scanner: Scanner, node: ts.ClassLikeDeclaration): ClassModel {
  const name = declaredName(node) ?? "(anonymous)";
  const decorations = once(() => readDecorators(scanner, node));
  const members = once(() => readMembers(scanner, model));
  const instanceType = once(() => instanceTypeOf(scanner, node));
  const annotated = once(() => isAnnotated(model));
  const heritage = once(() => {
    const clause = node.heritageClauses?.find(
      ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
    );
    return clause?.types[0] && scanner.evaluate(clause.types[0].expression);
  });
  const constructorParameters = once(() => {
    const constructor = node.members.findLast(ts.isConstructorDeclaration);
    return constructor && readParameters(scanner, constructor, name);
  });
  const model: ClassModel = {
    node,
    name,
    file: node.getSourceFile(),
    isAbstract: hasModifier(node, ts.ModifierFlags.Abstract),
    isAmbient: isAmbient(node),
    get exportName() {
      return scanner.symbols.exportNameOf(holderOf(node));
    },
    get extends() {
      return heritage();
    },
    get base() {
      const extended = heritage();
      return extended?.kind === "class" ? extended.class : undefined;
    },
    get instanceType() {
      return instanceType();
    },
    get annotations() {
      return decorations().annotations;
    },
    get otherDecorators() {
      return decorations().otherDecorators;
    },
    get constructorParameters() {
      return constructorParameters();
    },
    get members() {
      return members();
    },
    get isAnnotated() {
      return annotated();
    },
  };
  return model;
}
