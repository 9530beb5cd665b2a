import { membersOf } from "../scan/annotations.js";
import type { AnnotationModel, ClassModel, DeclaredType } from "../scan/model.js";
import { type Value, isAbsent } from "../scan/value.js";
import { type Need, writtenNeed } from "./needs.js";

/** The class of the bean that a value annotation describes for a member of the `declared` type. */
export function describedClass(
  { definition }: AnnotationModel,
  declared: DeclaredType | undefined,
): ClassModel | undefined {
  if (definition.origin !== "defineValue" || !definition.hasAllOptions) return undefined;
  const given = definition.options.get("type");
  const source = isAbsent(given) ? declared : given;
  return source?.kind === "class" ? source.class : undefined;
}

function referencesIn(value: Value): Value[] {
  if (value.kind === "array") return value.items.flatMap(referencesIn);
  if (value.kind === "object") return [...value.properties.values()].flatMap(referencesIn);
  const isReference = value.kind === "call" && value.callee === "ref";
  const isBean =
    value.kind === "annotation" && value.annotation.definition.origin === "defineValue";
  return isReference || isBean ? [value] : [];
}

/** The `ref()`s and further value annotations among an annotation's members, at any depth. */
export function needsOfDescription(annotation: AnnotationModel, beanName: string): Need[] {
  return [...membersOf(annotation)].flatMap(([member, value]) => {
    const label = `${beanName}.${member}`;
    const receiver = { member, label, type: undefined, isConstructorArgument: false };
    return referencesIn(value).map((reference) => writtenNeed(receiver, reference));
  });
}
