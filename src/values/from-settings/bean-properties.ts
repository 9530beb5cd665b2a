// The properties of a bean that its section of the settings can fill.
import type { Members } from "../../core/annotation/annotation-types.js";
import type { Class } from "../../core/annotation/class.js";
import { isUnsafeName } from "../../core/property-names.js";
import { exposedNames } from "../../interop/class-transformer/metadata.js";
import type { Node } from "../../settings/settings-tree.js";
import { isSpellingOf } from "../../settings/spelling.js";
import { declaredTypeOf } from "../declared-property.js";
import { describeBean } from "../describe-bean.js";
import { type WriteOptions, routesOf } from "../routes.js";
import { type Shape, propertyShape, sampleOf } from "./shape.js";

/** A bean whose properties are to be filled. */
export interface BeanTarget {
  readonly type: Class;
  /** The members that the settings are laid over. */
  readonly given: Members;
  /** Members whose settings are read elsewhere. */
  readonly others: readonly string[];
  /** The instance that the settings are laid over, whose values show their types. */
  readonly held?: unknown;
}

/** The members that a key may begin with: `retry` and `retryMax` for `RETRY_MAX`. */
function membersSpelledBy(key: string): string[] {
  const [first, ...words] = key.split(/[-_]+|(?<=[a-z\d])(?=[A-Z])/);
  const members = [first!.toLowerCase()];
  for (const word of words) {
    members.push(members.at(-1)! + word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  }
  return members;
}

/** Whether a decorator or a binder shows a field that no new instance has yet. */
function isDeclared(type: Class, member: string, options: WriteOptions): boolean {
  if (member in sampleOf(type)) return false;
  const [route] = routesOf(type, { [member]: true }, options);
  return route?.member === member && (route.isDecorated || !!declaredTypeOf(type, member));
}

/** Whether it is the field behind another member's setter, as `_port` or `port_` is for `port`. */
function isBackingField(member: string, members: readonly string[]): boolean {
  const bare = member.replace(/^_+|_+$/g, "");
  return bare !== member && members.includes(bare);
}

/** `xIndex` and `XIndex` are one property, and so is a field with its exposed name. */
function isSameProperty(
  [member, shape]: [string, Shape],
  [other, { route }]: [string, Shape],
): boolean {
  const isSame = route!.property.toLowerCase() === shape.route!.property.toLowerCase();
  return isSame && isSpellingOf(other, member);
}

/**
 * The shape of each member that the settings can fill. A member that no instance shows counts if a
 * key of the node spells it, and a decorator, a binder or `isInSchema` knows it.
 */
export function propertiesOf(
  { type, given, others, held }: BeanTarget,
  node: Node,
  options: WriteOptions,
  isInSchema: (member: string) => boolean,
): Map<string, Shape> {
  const writable = describeBean(sampleOf(type)).flatMap((each) => (each.writable ? each.name : []));
  const members = [...Object.keys(given), ...writable, ...exposedNames(type)];
  for (const { rest } of node.entries) {
    const key = rest!.split(/[.[]/)[0]!;
    if (members.some((member) => isSpellingOf(member, key))) continue;
    const spelled = [key, ...membersSpelledBy(key)];
    members.push(...spelled.filter((each) => isDeclared(type, each, options) || isInSchema(each)));
  }
  const properties: [string, Shape][] = [];
  for (const member of new Set(members)) {
    if (isUnsafeName(member) || others.includes(member) || isBackingField(member, members)) {
      continue;
    }
    const shape = propertyShape(type, member, given[member], options, held);
    if (shape && !properties.some((other) => isSameProperty([member, shape], other))) {
      properties.push([member, shape]);
    }
  }
  return new Map(properties);
}
