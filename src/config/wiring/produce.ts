import { classOf } from "../../annotation/class.js";
import { copyValue } from "../../bean/copy-value.js";
import { isUnsafeName } from "../../bean/property-names.js";
import { entriesOf } from "../../settings/convert-setting.js";
import { MAX_MARKS, limitExceeded } from "../limits.js";
import { quote } from "../problems.js";
import { Misfit } from "./misfit.js";
import type { ListPart, MapPart, NeedPart, Part, SettingPart, TextPart } from "./parts.js";
import {
  type Kind,
  TEXT_TYPES,
  type TextType,
  isWholeNumber,
  looksLike,
  splitAtCommas,
} from "../../settings/text-types.js";
import { listOfSetting, mapOfSetting } from "./setting-parts.js";

/** What is known about the place that a value goes to. */
export interface Target {
  readonly kind?: Kind | undefined;
  /** What it holds now, which tells the types of a collection's items. */
  readonly current?: unknown;
  /** The declared type of a collection's items. */
  readonly item?: Kind | undefined;
  /** Text that nothing gives a type stays text, at any depth, as it does in a `util` collection. */
  readonly keepsText?: boolean;
}

const ANYTHING: Target = {};
const TEXT: Target = { kind: String };

/** The target that holds this value now. */
export function targetHolding(current: unknown): Target {
  if (current === undefined || current === null) return ANYTHING;
  return { kind: typeof current === "function" ? Function : classOf(current), current };
}

function targetLike(values: readonly unknown[]): Target {
  const target = targetHolding(values[0]);
  return values.every((value) => targetHolding(value).kind === target.kind) ? target : ANYTHING;
}

function nounOf(kind: Kind): string {
  const noun = kind === Object ? "a plain object" : `an instance of ${kind.name}`;
  return TEXT_TYPES.get(kind)?.noun ?? noun;
}

function subjectOf({ text, template }: TextPart): string {
  return template === undefined ? quote(text) : `the value of ${quote(template)}`;
}

function parse(part: TextPart, type: TextType): unknown {
  const value = type.parse(part.text);
  if (value !== undefined) return value;
  if (type.noun.endsWith("number") && /^\s*[-+]?\d+\s*$/.test(part.text)) {
    const problem = `${subjectOf(part)} has more digits than a number keeps.`;
    throw new Misfit(part.place, problem, 'Give it the type "bigint" or "string".');
  }
  const fix = `Correct the ${part.template ? "setting" : "value"}, or name another type for it.`;
  throw new Misfit(part.place, `${subjectOf(part)} is not ${type.noun}.`, fix);
}

function produceUntyped(part: TextPart, target: Target): unknown {
  if (typeof part.literal === "number" && !part.template) {
    return parse(part, TEXT_TYPES.get(Number)!);
  }
  if (part.literal !== undefined) return part.literal;
  if (target.keepsText) return part.text;
  const type = isWholeNumber(part.text) ? "number" : looksLike(part.text);
  if (!type) return part.text;
  // A setting may be a password, for which a number is the wrong fix.
  const [first, second] = part.template ? ["string", type] : [type, "string"];
  const problem = `its type is not known, and ${subjectOf(part)} could be a ${first} or a ${second}.`;
  const fix = `Add type="${first}" or type="${second}"; in JSON and YAML, { "value": …, "type": "${first}" }.`;
  throw new Misfit(part.place, problem, fix);
}

/** `a, b` for an array or a set. A setting may also be JSON. */
function splitText(part: TextPart): ListPart {
  if (part.text.length > MAX_MARKS && part.text.split(",", MAX_MARKS + 1).length > MAX_MARKS) {
    throw limitExceeded(part.place, `This text has more than ${MAX_MARKS} items.`, "Shorten it.");
  }
  if (part.template) return listOfSetting(part.text, part.place, part.template);
  const items = splitAtCommas(part.text).map((text) => ({ ...part, text, literal: undefined }));
  return { kind: "list", place: part.place, type: undefined, items };
}

function produceText(part: TextPart, target: Target): unknown {
  const { kind } = target;
  const type = part.type ?? TEXT_TYPES.get(kind);
  if (type) return parse(part, type);
  if (!kind) return produceUntyped(part, target);
  if (kind === Array || kind === Set) return produceList(splitText(part), target, []);
  if (part.template && (kind === Map || kind === Object) && entriesOf(part.text)) {
    return produceMap(mapOfSetting(part.text, part.place, part.template)!, target, []);
  }
  const fix = 'Use a ref, an inner bean or a collection; or give the text the type "string".';
  throw new Misfit(part.place, `it holds ${nounOf(kind)}, which text cannot become.`, fix);
}

function wrongKind(part: Part, kind: Kind): Misfit {
  const given =
    part.kind === "setting" ? `the value of ${quote(part.template)}` : `this ${part.kind}`;
  const problem = `it holds ${nounOf(kind)}, which ${given} cannot become.`;
  return new Misfit(part.place, problem, "Give another kind of value.");
}

function produceSetting(part: SettingPart, target: Target): unknown {
  const { place, template, named } = part;
  const value = part.isShared ? part.value : copyValue(part.value);
  if (named && named.kind !== target.kind) target = { kind: named.kind };
  const { kind } = target;
  if (kind === Array || kind === Set) {
    // The source's own list knows how its file spells each item.
    const list = produceList(listOfSetting(part.value, place, template), target, []);
    return part.isShared ? list : copyValue(list);
  }
  const map = (kind === Map || kind === Object) && mapOfSetting(value, place, template);
  if (map) return produceMap(map, target, []);
  if (kind === Map || (kind === Object && Array.isArray(value))) throw wrongKind(part, kind);
  if (!kind || !TEXT_TYPES.has(kind) || value instanceof (kind as DateConstructor)) return value;
  if (kind === String && value instanceof URL) return value.href;
  throw wrongKind(part, kind);
}

function contentsOf(collection: unknown): unknown[] {
  return Array.isArray(collection) || collection instanceof Set
    ? [...(collection as unknown[])]
    : (entriesOf(collection)?.flat() ?? []);
}

/** A `util` collection itself, or a copy where the target needs another kind or other items. */
function produceShared({ place, collection }: NeedPart, target: Target, bean: unknown): unknown {
  const items = contentsOf(bean);
  const isCollection = Array.isArray(bean) || bean instanceof Set || !!entriesOf(bean);
  if (!isCollection || !target.kind) return bean;
  const part: SettingPart = {
    kind: "setting",
    place,
    value: bean,
    named: undefined,
    template: collection!,
    isShared: true,
  };
  const made = produceSetting(part, target) as object;
  const isSame = contentsOf(made).every((item, index) => Object.is(item, items[index]));
  return isSame && classOf(made) === classOf(bean as object) ? bean : made;
}

function kindOf(part: ListPart | MapPart, target: Target, kinds: readonly Kind[]): Kind {
  const kind = part.type ?? target.kind ?? kinds[0]!;
  if (kinds.includes(kind)) return kind;
  throw wrongKind(part, kind);
}

function produceList(part: ListPart, target: Target, needs: readonly unknown[]): unknown {
  const kind = kindOf(part, target, part.kind === "set" ? [Set, Array] : [Array, Set]);
  const { current, item } = target;
  const held = Array.isArray(current) || current instanceof Set ? [...(current as unknown[])] : [];
  const itemTarget = target.keepsText ? target : item ? { kind: item } : targetLike(held);
  const items = part.items.map((each) => produce(each, itemTarget, needs));
  if (kind === Set) return new Set(items);
  return part.kind === "set" ? [...new Set(items)] : items;
}

function produceMap(part: MapPart, target: Target, needs: readonly unknown[]): unknown {
  const kind = kindOf(part, target, part.kind === "map" ? [Map, Object] : [Object, Map]);
  const { current, item } = target;
  const held = current instanceof Map ? current : new Map(Object.entries(current ?? {}));
  const keysAreText = kind === Object || part.kind !== "map";
  const keyTarget =
    target.keepsText && !keysAreText ? target : keysAreText ? TEXT : targetLike([...held.keys()]);
  // The values of a Map are alike, while each key of an object has a type of its own.
  const alike = kind === Map ? targetLike([...held.values()]) : ANYTHING;
  const otherwise = target.keepsText ? target : !alike.kind && part.kind === "props" ? TEXT : alike;
  const result = new Map<unknown, unknown>();
  for (const [keyPart, valuePart] of part.entries) {
    const key = produce(keyPart, keyTarget, needs);
    if (kind === Object && (keyPart.kind !== "text" || isUnsafeName(String(key)))) {
      throw new Misfit(
        keyPart.place,
        "this cannot be the key of an object.",
        "Rename the key, or have the property hold a Map.",
      );
    }
    const known = item ? { kind: item } : targetHolding(held.get(key));
    result.set(key, produce(valuePart, known.kind ? known : otherwise, needs));
  }
  return kind === Map ? result : Object.fromEntries(result);
}

/** A new value of the target's type. Throws a {@link Misfit} if there is none. */
export function produce(part: Part, target: Target, needs: readonly unknown[]): unknown {
  switch (part.kind) {
    case "text":
      return produceText(part, target);
    case "setting":
      return produceSetting(part, target);
    case "constant":
      return part.value;
    case "need":
      return part.collection ? produceShared(part, target, needs[part.index]) : needs[part.index];
    case "list":
    case "set":
      return produceList(part, target, needs);
    default:
      return produceMap(part, target, needs);
  }
}

/** The value, or the {@link Misfit} that stands in its way. */
export function tryProduce(part: Part, target: Target, needs: readonly unknown[]): unknown {
  try {
    return produce(part, target, needs);
  } catch (error) {
    if (error instanceof Misfit) return error;
    throw error;
  }
}

/** Why the part does not fit the target, if it does not. */
export function misfitOf(part: Part, target: Target): Misfit | undefined {
  const value = tryProduce(part, target, []);
  return value instanceof Misfit ? value : undefined;
}
