import { membersOf } from "../scan/annotations.js";
import type { AnnotationModel, ClassModel, DeclaredType } from "../scan/model.js";
import { type Value, annotationsIn } from "../scan/value.js";
import { describedClass } from "../wiring/described.js";
import { receiverOf } from "./bean-writes.js";
import { quote } from "./code.js";
import { typeText } from "./declared-types.js";
import type { BinderModule } from "./module.js";
import { typeWantedBy } from "./steps.js";

/** Whether the member leaves its type to the property: `setting("port")`, or a typeless decorator. */
function leavesTypeOpen(value: Value, type: DeclaredType | undefined): boolean {
  if (value.kind === "annotation") {
    return type?.kind === "class" && !!typeWantedBy(value.annotation);
  }
  const isBare = value.kind === "call" && value.callee === "setting" && !value.arguments[1];
  return isBare && type?.kind === "primitive";
}

/** The rows of `propertyTypes` for a value decorator, and for those among its members. */
export function propertyTypeRows(
  module: BinderModule,
  user: ClassModel,
  annotation: AnnotationModel,
  declared: DeclaredType | undefined,
): string[] {
  const bean = describedClass(annotation, declared);
  if (!bean) return [];
  return [...membersOf(annotation)].flatMap(([name, value]) => {
    const member = receiverOf(bean, name);
    const type = member?.type;
    const nested = annotationsIn(value).flatMap((inner) =>
      propertyTypeRows(module, user, inner, value.kind === "annotation" ? type : undefined),
    );
    if (!member || !leavesTypeOpen(value, type)) return nested;
    const { node, label } = member;
    const owner = module.classValue(bean, user);
    const text = owner && typeText(module, { type, user, node, label, wants: "any" });
    return text ? [`[${owner}, ${quote(name)}, ${text}]`, ...nested] : nested;
  });
}
