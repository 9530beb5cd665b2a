import type { TransformFnParams, TransformationType, TypeMetadata } from "class-transformer";
import { type AbstractClass, lineage } from "../../core/annotation/class.js";
import { transformerStorage, transformerTables } from "./storage.js";

/** class-transformer's `groups`. */
export type Groups = readonly string[] | undefined;

/** What class-transformer's decorators do to the value of one property. */
export interface TransformerRules {
  readonly type?: TypeMetadata | undefined;
  readonly transforms: readonly ((params: TransformFnParams) => unknown)[];
}

/** `TransformationType.PLAIN_TO_CLASS`, whose enum would be bundled for this one number. */
export const TO_CLASS = 0 as TransformationType;

/** Whether the class has any of class-transformer's decorators. */
function mayConvert(type: AbstractClass): boolean {
  return transformerTables().some((table) => lineage(type).some((at) => table.has(at)));
}

function isInGroups(wanted: Groups, groups: Groups): boolean {
  return groups?.length ? !wanted || wanted.some((one) => groups.includes(one)) : !wanted?.length;
}

/** The `@Type` of a property, and its `@Transform` functions in the order in which they run. */
export function transformerRulesOf(
  type: AbstractClass,
  property: string,
  groups?: Groups,
): TransformerRules {
  if (!mayConvert(type)) return { transforms: [] };
  const storage = transformerStorage();
  return {
    type: storage.findTypeMetadata(type, property),
    transforms: storage
      .findTransformMetadatas(type, property, TO_CLASS)
      .filter(({ options }) => isInGroups(options?.groups, groups))
      .map(({ transformFn }) => transformFn),
  };
}

/** The names under which `@Expose` takes members. */
export function exposedNames(type: AbstractClass): string[] {
  if (!mayConvert(type)) return [];
  const storage = transformerStorage();
  return storage
    .getExposedProperties(type, TO_CLASS)
    .map((property) => storage.findExposeMetadata(type, property).options?.name ?? property);
}

/** The property that a member goes to after `@Expose({ name })`; none if it is kept out. */
export function propertyOfMember(
  type: AbstractClass,
  member: string,
  groups?: Groups,
): string | undefined {
  if (!mayConvert(type)) return member;
  const storage = transformerStorage();
  const property = storage.findExposeMetadataByCustomName(type, member)?.propertyName ?? member;
  const isKeptOut =
    (storage.getStrategy(type) === "excludeAll" && !exposedNames(type).includes(member)) ||
    (property === member && storage.getExcludedProperties(type, TO_CLASS).includes(member)) ||
    !isInGroups(storage.findExposeMetadata(type, member)?.options?.groups, groups);
  return isKeptOut ? undefined : property;
}
