import { ts } from "ts-morph";
import { locationOf } from "../location.js";
import { commentOf } from "../scan/comments.js";
import type { Element } from "../scan/elements.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import type { AnnotatedElement, ElementAnnotation } from "./processor.js";
import { staticMembers } from "./static-values.js";

function describeAnnotation(annotation: AnnotationModel): ElementAnnotation {
  const { definition, hasAllMembers, node } = annotation;
  const { name, retention } = definition;
  const members = staticMembers(annotation);
  return { name, retention, members, hasAllMembers, location: locationOf(node) };
}

function typeText({ checker }: Model, node: ts.Declaration): string {
  const written = (node as Partial<ts.HasType>).type;
  if (written) return written.getText();
  const type = ts.isMethodDeclaration(node)
    ? checker.getSignatureFromDeclaration(node)!.getReturnType()
    : checker.getTypeAtLocation(node);
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
}

/** An element as plain data, which ties a processor to no version of the TypeScript compiler. */
export function describeElement(model: Model, element: Element): AnnotatedElement {
  const { kind, node, name, label, owner, member } = element;
  const parameters = kind === "class" ? owner.constructorParameters : member?.parameters;
  return {
    kind,
    name,
    label,
    owner: {
      name: owner.name,
      exportName: owner.exportName,
      annotations: owner.annotations.map(describeAnnotation),
    },
    visibility: member?.visibility ?? "public",
    isStatic: member?.isStatic ?? false,
    type: kind === "class" ? name : typeText(model, node),
    parameters: (kind === "parameter" ? [] : (parameters ?? [])).map((parameter) => ({
      name: parameter.name,
      type: typeText(model, parameter.node),
    })),
    comment: commentOf(node),
    annotations: element.annotations.map(describeAnnotation),
    location: locationOf(node.name ?? node),
  };
}
