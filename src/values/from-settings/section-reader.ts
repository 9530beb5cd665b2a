import type { Members } from "../../core/annotation/annotation-types.js";
import { type Class, classOf } from "../../core/annotation/class.js";
import { checkDepth, isPlainObject } from "../../core/annotation/members.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { isObject } from "../../core/is-object.js";
import { isUnsafeName } from "../../core/property-names.js";
import { Reference } from "../../core/reference.js";
import { type SettingGoal, convertSetting } from "../../settings/convert-setting.js";
import { type FoundSetting, findSetting } from "../../settings/find-setting.js";
import { sectionKeys } from "../../settings/gather-section.js";
import { findSettingFor } from "../../settings/indexed-list.js";
import { keysUnder } from "../../settings/sections.js";
import type { SettingsSource } from "../../settings/sources.js";
import { isSpellingOf } from "../../settings/spelling.js";
import { collectionFromJson } from "../../settings/text-types.js";
import { nestedBean } from "../member-conversion.js";
import { isSupplied } from "../member-template.js";
import type { WriteOptions } from "../routes.js";
import { strictlyTyped } from "../setting-member.js";
import type { SchemaTrial } from "./section-schema.js";
import {
  type SectionProperty,
  isDeclared,
  sectionProperty,
  visibleMembers,
} from "./section-shape.js";

/** A section of the settings, and what it is to fill. */
export interface SectionTarget {
  readonly prefix: string;
  /** The members that lead to it from the outermost bean. */
  readonly path: readonly string[];
  /** None for a plain object, which takes any key. */
  readonly type: Class | undefined;
  /** The values that the settings are laid over. */
  readonly given: Members;
  /** Keys that are read elsewhere. */
  readonly others: readonly string[];
  /** The instance that the property starts with, whose values show their types. */
  readonly held?: unknown;
}

/** The name of a member's setting. */
export function settingName(prefix: string, member: string): string {
  return prefix ? `${prefix}.${member}` : member;
}

/** The members that a key may begin with: `retry` and `retryMax` for `RETRY_MAX`. */
function membersSpelledBy(key: string): string[] {
  const words = key.split(/[-_]+|(?<=[a-z\d])(?=[A-Z])/).map((word) => word.toLowerCase());
  let name = "";
  return words.map((word) => (name += name ? word.charAt(0).toUpperCase() + word.slice(1) : word));
}

/** The type and default for a member's setting, from its given value or its own `setting()`. */
function goalOf(given: unknown, { declared, listType, initial }: SectionProperty): SettingGoal {
  const own = given instanceof Reference ? given.dependency("") : { default: given ?? initial };
  return { type: listType ?? declared, default: initial, ...own };
}

/** The setting in the goal's type. `@Value`, which the usual advice names, would not help here. */
function forProperty(found: FoundSetting, name: string, goal: SettingGoal): unknown {
  try {
    return convertSetting(found, name, goal);
  } catch (error) {
    if (!(error instanceof BeanwireError) || error.code !== "UNKNOWN_TYPE") throw error;
    const fix =
      Array.isArray(goal.default) || goal.type === Array
        ? "Give its list an initial item, or class-transformer's @Type, or use binders."
        : "Give its property an initial value, or the value decorator a schema. " +
          `If it is required, give fromSettings a member such as setting("${name}", Number).`;
    throw new BeanwireError(error.code, error.problem, fix);
  }
}

function notAnObject(name: string): BeanwireError {
  const problem = `The setting "${name}" is not an object.`;
  return new BeanwireError("INVALID_VALUE", problem, "Give it keys, or JSON text.");
}

/** Reads a section into members of the right types, and collects all that is wrong in it. */
export class SectionReader {
  readonly errors: BeanwireError[] = [];
  /** The outermost members whose settings could not be read. */
  readonly failed = new Set<string>();

  constructor(
    private sources: readonly SettingsSource[],
    private readonly options: WriteOptions,
    private readonly trial: SchemaTrial | undefined,
  ) {}

  /** Runs a check of a member, and notes what it finds. */
  attempt<T>(member: string, check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof BeanwireError)) throw error;
      this.errors.push(error);
      this.failed.add(member);
    }
  }

  /** Reads the outermost section, which may be given as one setting: JSON text. */
  readWhole(target: SectionTarget): Members {
    const { prefix } = target;
    const value = prefix ? findSetting(this.sources, prefix)?.value : undefined;
    const json = typeof value === "string" && collectionFromJson(value);
    // An earlier source loses, so `DB_URL` wins over the `url` in `DB`.
    if (isPlainObject(json)) this.sources = [{ [prefix]: json }, ...this.sources];
    const isScalar =
      value !== undefined && value !== null && !isObject(value) && !isPlainObject(json);
    if (Array.isArray(value) || (isScalar && this.isAllOfSection(prefix))) {
      throw notAnObject(prefix);
    }
    return this.read(target);
  }

  /**
   * Whether a scalar stands where the section should. A variable such as `USER` does not count for
   * the section `user`.
   */
  private isAllOfSection(prefix: string): boolean {
    const dot = prefix.lastIndexOf(".");
    return (
      keysUnder(this.sources, prefix).length === 0 &&
      keysUnder(this.sources, prefix.slice(0, Math.max(dot, 0))).some(
        ({ key, isVariable }) => !isVariable && isSpellingOf(prefix.slice(dot + 1), key),
      )
    );
  }

  private read(target: SectionTarget): Members {
    const { prefix, path, given, others } = target;
    checkDepth(path.length, `the settings "${prefix}"`);
    const properties = this.propertiesOf(target);
    const members: Record<string, unknown> = {};
    for (const [member, property] of properties) {
      const at = [...path, member];
      const read = (): unknown =>
        this.valueOf(settingName(prefix, member), at, given[member], property);
      const value = this.attempt(at[0]!, read);
      if (value !== undefined) members[member] = value;
    }
    if (target.type) this.checkKeys(target, [...properties.keys(), ...others], members);
    return members;
  }

  private propertiesOf(target: SectionTarget): Map<string, SectionProperty> {
    const { prefix, path, type, given, others } = target;
    const names = [...Object.keys(given), ...(type ? visibleMembers(type) : [])];
    for (const { key, isVariable } of keysUnder(this.sources, prefix)) {
      if (names.some((name) => isSpellingOf(name, key))) continue;
      const spelled = [key, ...membersSpelledBy(key)];
      const shown = spelled.filter(
        (name) =>
          (type && isDeclared(type, name, this.options)) || this.isInSchema(prefix, path, name),
      );
      names.push(...(shown[0] || type || isVariable ? shown : [key]));
    }
    const properties = new Map<string, SectionProperty>();
    for (const name of names) {
      const value = given[name];
      const isBean =
        isSupplied(value) && !(value instanceof Reference && "setting" in value.dependency(name));
      if (isBean || isUnsafeName(name) || others.includes(name)) continue;
      const property = type
        ? sectionProperty(type, name, value, this.options, target.held)
        : { initial: undefined };
      // `xIndex` and `XIndex` are one property, and so is a field with its exposed name.
      const isSame = ([other, { route }]: [string, SectionProperty]): boolean =>
        !!route &&
        route.property.toLowerCase() === property?.route?.property.toLowerCase() &&
        isSpellingOf(other, name);
      if (property && ![...properties].some(isSame)) properties.set(name, property);
    }
    return properties;
  }

  /**
   * Whether the schema knows a member that the class does not show. A strict schema objects to
   * every unknown name too, so there it must also accept the setting's value.
   */
  private isInSchema(prefix: string, path: readonly string[], member: string): boolean {
    const { trial } = this;
    if (!trial?.covers([...path, member])) return false;
    if (!trial.covers([...path, "(any other)"])) return true;
    const text = findSetting(this.sources, settingName(prefix, member))?.value;
    return typeof text === "string" && trial.reading([...path, member], text) !== undefined;
  }

  private checkKeys(
    { prefix, type }: SectionTarget,
    known: readonly string[],
    members: Members,
  ): void {
    if (this.options.unmatched === "skip") return;
    const keys = this.sources.flatMap((source) => sectionKeys(source, prefix));
    for (const key of new Set(keys)) {
      // `hosts[0]` is an item of the list `hosts`.
      const list = key.replace(/\[\d+\]$/, "");
      const isOf = (name: string): boolean =>
        isSpellingOf(name, Array.isArray(members[name]) ? list : key);
      if (known.some(isOf)) continue;
      this.errors.push(
        new BeanwireError(
          "UNMATCHED_MEMBER",
          `The setting "${settingName(prefix, key)}" matches no writable property of ${type!.name}.`,
          `${didYouMean(key, known)}Remove it, or add a setter or an initialized field.`,
        ),
      );
    }
  }

  private valueOf(
    name: string,
    path: readonly string[],
    given: unknown,
    property: SectionProperty,
  ): unknown {
    const { route, initial, beanClass } = property;
    const example = isSupplied(given) ? initial : (given ?? initial);
    const found = findSettingFor(this.sources, name, { type: property.declared, default: example });
    const takesKeys = !!beanClass || (!route?.converts && isPlainObject(example));
    const json = takesKeys && typeof found?.value === "string" && collectionFromJson(found.value);
    if (json && isPlainObject(json)) this.sources = [...this.sources, { [name]: json }];
    const isWhole = found && !isPlainObject(json || found.value);
    if (isWhole && takesKeys && typeof found.value !== "object") throw notAnObject(name);
    if (isWhole) return this.converted(found, name, path, given, property);
    const keys = keysUnder(this.sources, name);
    if (!takesKeys && keys.every(({ isVariable }) => isVariable)) {
      return found && this.converted(found, name, path, given, property);
    }
    if (keys.length === 0) return undefined;
    const members = this.nested(name, path, given, property);
    if (Object.keys(members).length === 0) return undefined;
    return takesKeys
      ? members
      : this.converted({ value: members, isText: false }, name, path, given, property);
  }

  private nested(
    prefix: string,
    path: readonly string[],
    member: unknown,
    { route, initial, beanClass }: SectionProperty,
  ): Members {
    const own = isPlainObject(member) ? member : {};
    const tagName = beanClass && route!.type?.options.discriminator?.property;
    if (!tagName) {
      const given = !beanClass && isPlainObject(initial) ? { ...initial, ...own } : own;
      const held = beanClass && member instanceof beanClass ? member : initial;
      return this.read({ prefix, path, type: beanClass, given, others: [], held });
    }
    const tag = findSetting(this.sources, settingName(prefix, tagName))?.value;
    const chosen = tag === undefined ? {} : { [tagName]: tag };
    const [type] = nestedBean(route!.type!, beanClass, { ...own, ...chosen });
    return { ...chosen, ...this.read({ prefix, path, type, given: own, others: [tagName] }) };
  }

  private converted(
    found: FoundSetting,
    name: string,
    path: readonly string[],
    given: unknown,
    property: SectionProperty,
  ): unknown {
    const { route, declared, initial, beanClass } = property;
    const { value } = found;
    const expected = (): unknown => {
      if (!route?.converts) {
        return forProperty(found, name, beanClass ? { type: beanClass } : goalOf(given, property));
      }
      strictlyTyped(value, name, route, declared ?? classOf(Object(initial) as object));
      return value;
    };
    if (typeof value !== "string" || !this.trial?.covers(path)) return expected();
    const unchecked = new SectionReader([], this.options, undefined).attempt("", expected);
    return this.trial.reading(path, value, [unchecked]) ?? unchecked ?? value;
  }
}
