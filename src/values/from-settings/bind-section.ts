import type { Members } from "../../core/annotation/annotation-types.js";
import { checkDepth, isPlainObject } from "../../core/annotation/members.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { isObject } from "../../core/is-object.js";
import type { FoundSetting } from "../../settings/find-setting.js";
import { preferring, withReadings } from "../../settings/readings.js";
import {
  type Entry,
  type Node,
  childOf,
  follow,
  holdsSection,
  isBlank,
  isIndex,
  lastValue,
  only,
  opened,
  settingAt,
  standsHere,
  valueOf,
} from "../../settings/settings-tree.js";
import { nestedBean } from "../member-conversion.js";
import { type WriteOptions, hasTransform } from "../routes.js";
import { type BeanTarget, propertiesOf } from "./bean-properties.js";
import { bindValue, warnOfUntypedItems } from "./bind-value.js";
import { isList, itemsOfList, startOfList } from "./list-items.js";
import { entriesOfMap } from "./map-keys.js";
import type { PathStep, SchemaProbe } from "./section-schema.js";
import { type Shape, entryShape, isUntyped, itemShape, takesKeys } from "./shape.js";
import { UnplacedKeys, unmatchedKey } from "./unplaced-keys.js";

/** Where in the outermost bean a value goes. */
interface Position {
  readonly path: readonly PathStep[];
  /**
   * What cannot be placed or typed there is handed on as it is, with a warning. That holds for the
   * beans in lists and maps, and for those that a `@Transform` gets.
   */
  readonly isLenient: boolean;
}

function below({ path, isLenient }: Position, step: PathStep, becomesLenient = false): Position {
  return { path: [...path, step], isLenient: isLenient || becomesLenient };
}

/** Under a `@Type` or `@Transform`, a `Map` is given as the object that class-transformer expects. */
function isBoundAsMap({ collection, route }: Shape): boolean {
  return collection === Map && !route?.converts;
}

/** Whether keys win at a node whose shape takes none: an object, or keys after the last value. */
function hasWinningKeys(node: Node, shape: Shape): boolean {
  const last = lastValue(node);
  if (last && isPlainObject(valueOf(last))) return true;
  const takesObject = isUntyped(shape) || !!shape.route?.converts;
  return node.entries.some((entry) => {
    if (standsHere(entry) || entry.isVariable || isIndex(entry)) return false;
    return !last || (takesObject && entry.key.rank > last.key.rank);
  });
}

/** Binds the tree of settings to a bean's members, recursively, and collects all that is wrong. */
export class SectionBinder {
  readonly errors: BeanwireError[] = [];
  /** The outermost members whose settings could not be read. */
  readonly failed = new Set<string>();
  readonly #keys = new UnplacedKeys();

  constructor(
    private readonly options: WriteOptions,
    private readonly schema: SchemaProbe | undefined,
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

  /** The members that an opened node gives. What the schema checks still has all its readings. */
  bind(node: Node, target: BeanTarget): Members {
    // With no prefix, the whole environment stands in the section.
    if (node.name) this.#keys.offer(node);
    const members = this.#members(node, target, { path: [], isLenient: false });
    const warns = this.errors.length === 0 && this.options.unmatched !== "skip";
    if (warns) this.#keys.warn(target.type.name);
    return members;
  }

  #bind(node: Node, shape: Shape | undefined, at: Position): unknown {
    if (!shape || node.entries.length === 0) return undefined;
    checkDepth(at.path.length, `the settings "${node.name}"`);
    const last = node.entries.at(-1)!;
    // A `@Transform` may parse text in a way of its own.
    const isText = standsHere(last) && typeof valueOf(last) === "string";
    if (isText && hasTransform(shape.route)) return this.#value(node, shape, at);
    const schemaHasItems = (): boolean =>
      !!this.schema?.covers([...at.path, { key: "0", of: "list" }]);
    if (isList(node, shape, schemaHasItems)) return this.#list(node, shape, at);
    if (takesKeys(shape) || shape.collection === Map) return this.#section(node, shape, at);
    if (!hasWinningKeys(node, shape)) return this.#value(node, shape, at);
    if (isUntyped(shape)) return this.#section(node, shape, at);
    const value = this.#section(
      node,
      { route: shape.route?.converts ? shape.route : undefined },
      at,
    );
    return value && this.#convert({ value, isText: false }, node, shape, at);
  }

  /** A list comes from the last source that starts one. Later keys can change its beans. */
  #list(all: Node, shape: Shape, at: Position): unknown {
    const item = itemShape(shape);
    const node = only(all, (entry) => !takesKeys(item) || !isBlank(entry));
    const start = startOfList(node);
    const rank = start?.entry.key.rank ?? 0;
    this.#keys.offer(node);
    this.#keys.place(only(all, (entry) => standsHere(entry) || entry.key.rank < rank));
    const items = start?.isWhole && !takesKeys(item) ? undefined : itemsOfList(node, item);
    if (!items) return this.#value(node, shape, at);
    if (!takesKeys(item)) return this.#numberedValues(node, items, shape, at);
    const bound = items.map((each, index) =>
      this.#bind(each, item, below(at, { key: `${index}`, of: "list" }, true)),
    );
    // An item that only stray variables lead to does not exist, and neither do those behind it.
    const length = bound.includes(undefined) ? bound.indexOf(undefined) : bound.length;
    return start || length > 0 ? bound.slice(0, length) : undefined;
  }

  #numberedValues(node: Node, items: readonly Node[], shape: Shape, at: Position): unknown {
    if (items.length === 0) return undefined;
    for (const item of items) this.#keys.place(item);
    const found = items.map((item) => settingAt(item)!);
    const isText = found.some((item) => item.isText);
    return this.#convert({ value: found.map(({ value }) => value), isText }, node, shape, at);
  }

  /** A bean or a map. A value that is no section, such as `null`, overrides earlier sources. */
  #section(all: Node, shape: Shape, at: Position): unknown {
    const isItem = !!at.path.at(-1)?.of;
    const node = only(all, (entry) => isItem || !isBlank(entry));
    const values = only(node, (entry) => standsHere(entry) && !holdsSection(entry));
    const value = lastValue(values);
    const rank = value?.key.rank ?? 0;
    const later = only(node, (entry) => entry.key.rank >= rank && !values.entries.includes(entry));
    const hasSection = later.entries.some(standsHere);
    const keys = opened(later);
    this.#keys.offer(keys);
    this.#keys.place(only(all, (entry) => standsHere(entry) || entry.key.rank < rank));
    // An instance is finished, and has no keys to merge with.
    const isFinished = !!value && isObject(valueOf(value)) && !hasSection;
    let bound: Members = {};
    if (!isFinished) {
      bound = shape.beanClass ? this.#bean(keys, shape, at) : this.#map(keys, shape, at);
    }
    // `{}` is an empty map or a new item, but leaves the bean that a property starts with as it is.
    const isSet =
      Object.keys(bound).length > 0 || (hasSection && (isItem || !shape.beanClass || !!value));
    if (!isSet) return this.#value(values, shape, at);
    return isBoundAsMap(shape) ? new Map(Object.entries(bound)) : bound;
  }

  #bean(node: Node, { route, beanClass, given, initial }: Shape, at: Position): Members {
    const position = { ...at, isLenient: at.isLenient || hasTransform(route) };
    const own = isPlainObject(given) ? given : {};
    const tagName = route?.type?.options.discriminator?.property;
    if (!tagName) {
      const held = given instanceof beanClass! ? given : initial;
      return this.#members(node, { type: beanClass!, given: own, others: [], held }, position);
    }
    const tag = settingAt(childOf(node, tagName))?.value;
    const chosen = tag === undefined ? {} : { [tagName]: tag };
    const [type] = nestedBean(route.type, beanClass, { ...own, ...chosen });
    const target = { type: type!, given: own, others: [tagName] };
    return { ...chosen, ...this.#members(node, target, position) };
  }

  #members(node: Node, target: BeanTarget, at: Position): Members {
    const isInSchema = (key: string): boolean =>
      !!this.schema?.knows([...at.path, { key }], settingAt(childOf(node, key))?.value);
    const properties = propertiesOf(target, node, this.options, isInSchema);
    const known = [...properties.keys(), ...target.others];
    const children = new Map(known.map((name) => [name, childOf(node, name)]));
    const values = [...children.values()].flatMap(({ entries }) => entries.filter(standsHere));
    const named = new Set(values.map(({ key }) => key));
    const members: Record<string, unknown> = {};
    for (const [key, shape] of properties) {
      // `LEVEL_COLOR` for the property `levelColor` is no entry of the map `level` as well.
      const child = only(
        children.get(key)!,
        (entry) => !shape.collection || standsHere(entry) || !named.has(entry.key),
      );
      const position = below(at, { key });
      const value = this.attempt(position.path[0]!.key, () => this.#bind(child, shape, position));
      if (value !== undefined) members[key] = value;
    }
    for (const other of target.others) this.#keys.place(children.get(other)!);
    const isFor = (name: string, entry: Entry): boolean =>
      follow(entry, name).some((inner) => !isIndex(inner) || isObject(members[name]));
    const strays = only(
      node,
      (entry) => !entry.isVariable && !known.some((name) => isFor(name, entry)),
    );
    return { ...members, ...this.#strays(strays, known, target, at) };
  }

  /** Reports the keys that match no property. It returns those that are handed on all the same. */
  #strays(node: Node, known: readonly string[], { type }: BeanTarget, at: Position): Members {
    this.#keys.place(node);
    if (this.options.unmatched === "skip") return {};
    for (const key of new Set(node.entries.map(({ rest }) => rest!.split(".")[0]!))) {
      if (at.isLenient) warnOnce(unmatchedKey(node, key, known, type).message);
      else this.errors.push(unmatchedKey(node, key, known, type));
    }
    const kept = at.isLenient ? node.entries : [];
    return Object.fromEntries(kept.map((entry) => [entry.rest!, valueOf(entry)]));
  }

  #map(node: Node, shape: Shape, at: Position): Members {
    const of = isBoundAsMap(shape) ? "map" : undefined;
    const entries = [...entriesOfMap(node, shape)].flatMap(([key, child]) => {
      const item = entryShape(shape, key);
      const isNewVariable =
        child.entries.every(({ isVariable }) => isVariable) && isUntyped(item ?? {});
      const position = below(at, { key, of }, isNewVariable || !!item?.beanClass);
      const value = this.attempt(position.path[0]!.key, () => this.#bind(child, item, position));
      return value === undefined ? [] : [[key, value] as const];
    });
    return Object.fromEntries(entries);
  }

  #value(node: Node, shape: Shape, at: Position): unknown {
    const rank = lastValue(node)?.key.rank ?? 0;
    this.#keys.place(only(node, (entry) => standsHere(entry) || entry.key.rank < rank));
    const found = settingAt(node);
    return found && this.#convert(found, node, shape, at);
  }

  #convert(found: FoundSetting, node: Node, shape: Shape, at: Position): unknown {
    if (!this.schema?.covers(at.path)) {
      warnOfUntypedItems(found, node.name, shape);
      return bindValue(found, node, shape, at.isLenient);
    }
    // The schema decides. The property's own type is only what it is offered first.
    const readings = withReadings(found.value, found.spelling);
    try {
      return preferring(bindValue(found, node, shape, false), readings);
    } catch (error) {
      if (error instanceof BeanwireError) return readings;
      throw error;
    }
  }
}
