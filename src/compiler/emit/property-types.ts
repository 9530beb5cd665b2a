import { ts } from "ts-morph";
import { propertyOfSetter } from "../../core/property-names.js";
import { membersOf } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, DeclaredType, MemberModel } from "../scan/model.js";
import { type Value, annotationsIn } from "../scan/value.js";
import { describedClass } from "../wiring/described.js";
import { receiverOf } from "./bean-writes.js";
import { quote } from "./code.js";
import { listText, typeText } from "./declared-types.js";
import type { BinderModule } from "./module.js";
import { typeWantedBy } from "./steps.js";

const SETTING_GLOBALS = ["Date", "URL", "RegExp", "Map", "Set"];

/** Whether the member leaves its type to the property: `setting("port")`, or a typeless decorator. */
function leavesTypeOpen(value: Value, type: DeclaredType | undefined): boolean {
  if (value.kind === "annotation") {
    return type?.kind === "class" && !!typeWantedBy(value.annotation);
  }
  const isUntypedSetting =
    value.kind === "call" && value.callee === "setting" && !value.arguments[1];
  return isUntypedSetting && type?.kind === "primitive";
}

/** The class of a list's items, if it is one of the program's own. */
function itemClassOf(type: DeclaredType | undefined): ClassModel | undefined {
  if (type?.kind !== "array" || type.element.kind !== "class") return undefined;
  return type.element.class.isAmbient ? undefined : type.element.class;
}

function rowFor(
  module: BinderModule,
  user: ClassModel,
  bean: ClassModel,
  name: string,
  { type, node, label }: MemberModel,
): string[] {
  const owner = module.classValue(bean, user);
  const text = owner && typeText(module, { type, user, node, label, wants: "any" });
  const item = type?.kind === "array" && type.element.kind === "primitive" && type.element.name;
  if (!text) return [];
  const beans = itemClassOf(type);
  const beanClass = beans && module.classValue(beans, user);
  const list = item ? listText(module, item) : beanClass && `[${beanClass}]`;
  return [`[${owner}, ${quote(name)}, ${list ?? text}]`];
}

/** A row for each property that `fromSettings` may fill, in the bean and in those that it holds. */
function sectionRows(
  module: BinderModule,
  user: ClassModel,
  bean: ClassModel,
  seen: Set<ClassModel>,
): string[] {
  if (seen.has(bean)) return [];
  seen.add(bean);
  const lineage = lineageOf(bean);
  lineage.forEach((one) => module.dependOn(one));
  return lineage
    .flatMap(({ members }) => members)
    .flatMap((member) => {
      const { type, kind, node } = member;
      const name = kind === "method" ? propertyOfSetter(member.name) : member.name;
      const isInjected = member.annotations.some(({ definition }) => definition.phase);
      if (!name || receiverOf(bean, name) !== member || ts.isGetAccessor(node) || isInjected) {
        return [];
      }
      if (!type || !["primitive", "array", "class", "global"].includes(type.kind)) return [];
      // A global such as HTMLElement may not exist where the program runs.
      if (type.kind === "global" && !SETTING_GLOBALS.includes(type.name)) return [];
      if (type.kind === "class" && type.class.isAmbient) return [];
      const held = type.kind === "class" ? type.class : itemClassOf(type);
      const nested = held ? sectionRows(module, user, held, seen) : [];
      return [...rowFor(module, user, bean, name, member), ...nested];
    });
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
  const rows = [...membersOf(annotation)].flatMap(([name, value]) => {
    const member = receiverOf(bean, name);
    const type = member?.type;
    const nested = annotationsIn(value).flatMap((inner) =>
      propertyTypeRows(module, user, inner, value.kind === "annotation" ? type : undefined),
    );
    if (!member || !leavesTypeOpen(value, type)) return nested;
    return [...rowFor(module, user, bean, name, member), ...nested];
  });
  const isFilled = !!annotation.settingsPrefix;
  return isFilled ? [...rows, ...sectionRows(module, user, bean, new Set())] : rows;
}
