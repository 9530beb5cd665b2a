import type { AbstractClass } from "../../core/annotation/class.js";
import { recordsOf } from "../../core/annotation/records.js";
import { isUnsafeName, setterOfProperty } from "../../core/property-names.js";
import { propertyOfMember, transformerRulesOf } from "../../interop/class-transformer/metadata.js";
import { type Kind, TEXT_TYPES } from "../../settings/text-types.js";
import { declaredTypeOf } from "../../values/declared-property.js";
import { currentValue } from "../../values/instance-members.js";
import { namedType } from "../../values/member-conversion.js";
import { type Target, targetHolding } from "./produce.js";
import type { ValueSpec } from "./value-specs.js";

/** What a class says about one of its properties before there is an instance. */
interface MemberFacts {
  /** The property behind the name, after `@Expose({ name })`; none after `@Exclude`. */
  readonly property: string | undefined;
  /** The scalar type in its `@Type`: that of the property, or of its items. */
  readonly decorated: Kind | undefined;
  /** Its `@Type` names a class, and so makes instances of plain objects. */
  readonly makesInstances: boolean;
  /** Its type from design metadata or from `@Value`. */
  readonly declared: Kind | undefined;
  /** A decorator shows that the property exists, even if a new instance does not have it yet. */
  readonly isDecorated: boolean;
}

const NEVER_WRITTEN: MemberFacts = {
  property: undefined,
  decorated: undefined,
  makesInstances: false,
  declared: undefined,
  isDecorated: false,
};

const factsByClass = new WeakMap<AbstractClass, Map<string, MemberFacts>>();

/** A declared type as a kind. Compilers record `Object` for interfaces and unions. */
export function declaredKind(declared: unknown): Kind | undefined {
  return typeof declared === "function" && declared !== Object ? declared : undefined;
}

/** What the property's `@Type` names. Any class, or a choice of one, counts as `Object`. */
function kindOfTypeDecorator(type: AbstractClass, property: string): Kind | undefined {
  const { type: metadata } = transformerRulesOf(type, property);
  if (metadata?.typeFunction?.length) return Object;
  const named = metadata && namedType(metadata, { newObject: {}, object: {}, property });
  if (!named) return undefined;
  return [String, Number, Boolean, Date].find((kind) => kind === named) ?? Object;
}

function findFacts(type: AbstractClass, member: string): MemberFacts {
  if (isUnsafeName(member)) return NEVER_WRITTEN;
  const property = propertyOfMember(type, member);
  const name = property ?? member;
  const setter = setterOfProperty(name);
  const design = declaredTypeOf(type, name);
  const decorated = kindOfTypeDecorator(type, name);
  const records = recordsOf(type).filter(({ site }) =>
    [name, setter ?? name].includes(site.name as string),
  );
  const setting = records.find(({ definition }) => definition.id === "beanwire/Value")?.members;
  const isDecorated = records.length > 0 || !!design || !!decorated || name !== member;
  return {
    property,
    decorated: decorated === Object ? undefined : decorated,
    makesInstances: decorated === Object,
    declared:
      declaredKind(design) ??
      (Array.isArray(setting?.type) ? Array : declaredKind(setting?.type)) ??
      targetHolding(setting?.default).kind,
    isDecorated,
  };
}

/** The facts about the name that a file gives a property, found once per class. */
export function factsOf(type: AbstractClass, member: string): MemberFacts {
  if (!factsByClass.has(type)) factsByClass.set(type, new Map());
  const members = factsByClass.get(type)!;
  if (!members.has(member)) members.set(member, findFacts(type, member));
  return members.get(member)!;
}

/**
 * What is known of the property's type. The bean's current value is read only if no scalar type is
 * declared.
 */
export function targetOf(facts: MemberFacts, bean: object | undefined, spec: ValueSpec): Target {
  const { property, decorated, declared } = facts;
  if (spec.kind === "need" && !spec.collection) return {};
  if (TEXT_TYPES.has(declared)) return { kind: decorated ?? declared };
  const { kind: held, current } = targetHolding(bean && currentValue(bean, property!));
  const kind = declared ?? held;
  if (facts.makesInstances && "items" in spec) return { kind, item: Object };
  if (facts.makesInstances && "entries" in spec && kind !== Map) return { kind: Object };
  const isSingleValue = spec.kind === "text" || (spec.kind === "setting" && spec.value === null);
  const isScalar = isSingleValue && decorated && kind !== Array && kind !== Set;
  return isScalar ? { kind: decorated } : { kind, current, item: decorated };
}
