import { membersOf } from "../scan/annotations.js";
import type { AnnotationModel, ClassModel, DeclaredType, DefinitionModel } from "../scan/model.js";
import { type Value, isAbsent, leavesOf } from "../scan/value.js";
import { type Need, writtenNeed } from "./need.js";

/** Whether it is a value decorator that says nothing of its bean, so that a declared type must. */
export function takesDeclaredClass({ origin, options, hasAllOptions }: DefinitionModel): boolean {
  const namesBean = !isAbsent(options.get("type")) || options.has("factory");
  return origin === "defineValue" && hasAllOptions && !namesBean;
}

/** The type that each bean of the annotation must have, for a member of the `declared` type. */
export function typeOfEach(
  { definition }: AnnotationModel,
  declared: DeclaredType | undefined,
): DeclaredType | undefined {
  if (!definition.isList) return declared;
  return declared?.kind === "array" ? declared.element : undefined;
}

/** The class of each bean that a value annotation describes for a member of the `declared` type. */
export function describedClass(
  { definition }: AnnotationModel,
  declared: DeclaredType | { readonly kind: "class"; readonly class: ClassModel } | undefined,
): ClassModel | undefined {
  if (definition.origin !== "defineValue" || !definition.hasAllOptions) return undefined;
  const source = takesDeclaredClass(definition) ? declared : definition.options.get("type");
  return source?.kind === "class" ? source.class : undefined;
}

function isReference(value: Value): boolean {
  if (value.kind === "annotation") return value.annotation.definition.describesBean;
  return value.kind === "call" && (value.callee === "ref" || value.callee === "setting");
}

/** The `ref()`s, `setting()`s and further value annotations among an annotation's members, at any depth. */
export function needsOfDescription(annotation: AnnotationModel, beanName: string): Need[] {
  return [...membersOf(annotation)].flatMap(([member, value]) => {
    const label = `${beanName}.${member}`;
    const receiver = { member, label, type: undefined, isConstructorArgument: false };
    return leavesOf(value)
      .filter(isReference)
      .map((reference) => writtenNeed(receiver, reference));
  });
}
