import { ts } from "ts-morph";
import type { ClassModel, DeclaredType, Model } from "../scan/model.js";
import { takesDeclaredClass } from "./described.js";
import type { Need } from "./need.js";

/** Whether the project's compiler records declared types for the runtime. */
export function emitsMetadata({ program }: Model): boolean {
  const { experimentalDecorators, emitDecoratorMetadata } = program.getCompilerOptions();
  return !!experimentalDecorators && !!emitDecoratorMetadata;
}

/** Whether it records those of the class's own constructor, which takes a decorator. */
export function hasConstructorMetadata(model: Model, owner: ClassModel): boolean {
  const elements = [owner, ...(owner.constructorParameters ?? [])];
  return (
    emitsMetadata(model) &&
    elements.some(({ annotations, otherDecorators }) => annotations.length + otherDecorators.length)
  );
}

/** The name that metadata reads for a written type: none for an interface or an `import type`. */
export function namedInMetadata(model: Model, written: ts.TypeNode): ts.EntityName | undefined {
  if (!ts.isTypeReferenceNode(written)) return undefined;
  const { typeName } = written;
  const declarations = model.checker.getSymbolAtLocation(typeName)?.declarations ?? [];
  if (declarations.some(ts.isTypeOnlyImportDeclaration)) return undefined;
  const declaration = model.symbols.symbolOf(typeName)?.valueDeclaration;
  return declaration && ts.isClassLike(declaration) ? typeName : undefined;
}

/** The written type of what the annotation, or the parameter's name, stands on. */
function typeNodeAt(node: ts.Node): ts.TypeNode | undefined {
  const element = ts.isDecorator(node.parent) ? node.parent.parent : node.parent;
  if (ts.isPropertyDeclaration(element) || ts.isParameter(element)) return element.type;
  return ts.isFunctionLike(element) ? (element.parameters[0]?.type ?? element.type) : undefined;
}

/** Whether metadata names the type, which it does not for `X | undefined` or an `import type`. */
export function isInMetadata(model: Model, node: ts.Node, { kind }: DeclaredType): boolean {
  const written = emitsMetadata(model) ? typeNodeAt(node) : undefined;
  if (!written || !["class", "global", "primitive"].includes(kind)) return false;
  const type = model.checker.getTypeFromTypeNode(written);
  const { Null, Undefined } = ts.TypeFlags;
  if (type.isUnion() && type.types.some(({ flags }) => flags & (Null | Undefined))) return false;
  if (type.isTypeParameter()) return false;
  return kind !== "class" || !ts.isTypeReferenceNode(written) || !!namedInMetadata(model, written);
}

/** Whether the runtime can meet the need only with a binder. */
export function needsBinder(model: Model, need: Need): boolean {
  const { described, inferredFrom, parameter, node, shape, type, token, isOptional } = need;
  const isUntyped = described && takesDeclaredClass(described.definition);
  const declared = isUntyped && type?.kind === "class" ? type : inferredFrom;
  if (!declared || !["class", "interface"].includes(declared.kind)) return false;
  // With no one bean, a binder would not help, and that is reported by itself.
  if (inferredFrom && !token && !isOptional && shape !== "all") return false;
  if (parameter?.node.initializer) return false;
  const declarer =
    parameter && ts.isConstructorDeclaration(parameter.node.parent) && parameter.node.parent.parent;
  if (declarer && !hasConstructorMetadata(model, model.classOf(declarer))) return true;
  return shape === "all" || !isInMetadata(model, node, declared);
}
