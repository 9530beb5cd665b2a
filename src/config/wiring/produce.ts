import { classOf } from "../../core/annotation/class.js";
import { copyValue } from "../../core/copy-value.js";
import { isUnsafeName } from "../../core/property-names.js";
import { entriesOf } from "../../settings/convert-setting.js";
import {
  type Kind,
  TEXT_TYPES,
  type TextType,
  isWholeNumber,
  looksLike,
  splitAtCommas,
} from "../../settings/text-types.js";
import { MAX_MARKS, limitExceeded } from "../limits.js";
import { quote } from "../problems.js";
import { Misfit } from "./misfit.js";
import { listOfSetting, mapOfSetting } from "./setting-specs.js";
import type {
  ListSpec,
  MapSpec,
  NeedSpec,
  SettingSpec,
  TextSpec,
  ValueSpec,
} from "./value-specs.js";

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

/** The target whose type is shown by the value that it holds now. */
export function targetHolding(current: unknown): Target {
  if (current === undefined || current === null) return ANYTHING;
  return { kind: typeof current === "function" ? Function : classOf(current), current };
}

function targetHoldingAll(values: readonly unknown[]): Target {
  const target = targetHolding(values[0]);
  return values.every((value) => targetHolding(value).kind === target.kind) ? target : ANYTHING;
}

function nounOf(kind: Kind): string {
  const noun = kind === Object ? "a plain object" : `an instance of ${kind.name}`;
  return TEXT_TYPES.get(kind)?.noun ?? noun;
}

function subjectOf({ text, template }: TextSpec): string {
  return template === undefined ? quote(text) : `the value of ${quote(template)}`;
}

function parse(spec: TextSpec, type: TextType): unknown {
  const value = type.parse(spec.text);
  if (value !== undefined) return value;
  const makesNumbers = typeof type.parse("0") === "number";
  if (makesNumbers && isWholeNumber(spec.text)) {
    const problem = `${subjectOf(spec)} has more digits than a number keeps.`;
    throw new Misfit(spec.place, problem, 'Give it the type "bigint" or "string".');
  }
  const fix = `Correct the ${spec.template ? "setting" : "value"}, or name another type for it.`;
  throw new Misfit(spec.place, `${subjectOf(spec)} is not ${type.noun}.`, fix);
}

function produceUntyped(spec: TextSpec, target: Target): unknown {
  if (typeof spec.literal === "number" && !spec.template) {
    return parse(spec, TEXT_TYPES.get(Number)!);
  }
  if (spec.literal !== undefined) return spec.literal;
  if (target.keepsText) return spec.text;
  const type = isWholeNumber(spec.text) ? "number" : looksLike(spec.text);
  if (!type) return spec.text;
  // A setting may be a password, for which a number is the wrong fix.
  const [first, second] = spec.template ? ["string", type] : [type, "string"];
  const problem = `its type is not known, and ${subjectOf(spec)} could be a ${first} or a ${second}.`;
  const fix = `Add type="${first}" or type="${second}"; in JSON and YAML, { "value": …, "type": "${first}" }.`;
  throw new Misfit(spec.place, problem, fix);
}

/** `a, b` for an array or a set. A setting may also be JSON. */
function splitText(spec: TextSpec): ListSpec {
  if (spec.text.length > MAX_MARKS && spec.text.split(",", MAX_MARKS + 1).length > MAX_MARKS) {
    throw limitExceeded(spec.place, `This text has more than ${MAX_MARKS} items.`, "Shorten it.");
  }
  if (spec.template) return listOfSetting(spec.text, spec.place, spec.template);
  const items = splitAtCommas(spec.text).map((text) => ({ ...spec, text, literal: undefined }));
  return { kind: "list", place: spec.place, type: undefined, items };
}

function produceText(spec: TextSpec, target: Target): unknown {
  const { kind } = target;
  const type = spec.type ?? TEXT_TYPES.get(kind);
  if (type) return parse(spec, type);
  if (!kind) return produceUntyped(spec, target);
  if (kind === Array || kind === Set) return produceList(splitText(spec), target, []);
  if (spec.template && (kind === Map || kind === Object) && entriesOf(spec.text)) {
    return produceMap(mapOfSetting(spec.text, spec.place, spec.template)!, target, []);
  }
  const fix = 'Use a ref, an inner bean or a collection; or give the text the type "string".';
  throw new Misfit(spec.place, `it holds ${nounOf(kind)}, which text cannot become.`, fix);
}

function wrongKind(spec: ValueSpec, kind: Kind): Misfit {
  const given =
    spec.kind === "setting" ? `the value of ${quote(spec.template)}` : `this ${spec.kind}`;
  const problem = `it holds ${nounOf(kind)}, which ${given} cannot become.`;
  return new Misfit(spec.place, problem, "Give another kind of value.");
}

function produceSetting(spec: SettingSpec, target: Target): unknown {
  const { place, template, named } = spec;
  const value = spec.isShared ? spec.value : copyValue(spec.value);
  if (named && named.kind !== target.kind) target = { kind: named.kind };
  const { kind } = target;
  if (kind === Array || kind === Set) {
    // The original list is read, not the copy: only it has the spellings of its items noted.
    const list = produceList(listOfSetting(spec.value, place, template), target, []);
    return spec.isShared ? list : copyValue(list);
  }
  const map = (kind === Map || kind === Object) && mapOfSetting(value, place, template);
  if (map) return produceMap(map, target, []);
  if (kind === Map || (kind === Object && Array.isArray(value))) throw wrongKind(spec, kind);
  if (!kind || !TEXT_TYPES.has(kind) || value instanceof (kind as DateConstructor)) return value;
  if (kind === String && value instanceof URL) return value.href;
  throw wrongKind(spec, kind);
}

function contentsOf(collection: unknown): unknown[] {
  return Array.isArray(collection) || collection instanceof Set
    ? [...(collection as unknown[])]
    : (entriesOf(collection)?.flat() ?? []);
}

/** A `util` collection itself, or a copy where the target needs another kind or other items. */
function produceShared({ place, collection }: NeedSpec, target: Target, bean: unknown): unknown {
  const items = contentsOf(bean);
  const isCollection = Array.isArray(bean) || bean instanceof Set || !!entriesOf(bean);
  if (!isCollection || !target.kind) return bean;
  const spec: SettingSpec = {
    kind: "setting",
    place,
    value: bean,
    named: undefined,
    template: collection!,
    isShared: true,
  };
  const made = produceSetting(spec, target) as object;
  const isSame = contentsOf(made).every((item, index) => Object.is(item, items[index]));
  return isSame && classOf(made) === classOf(bean as object) ? bean : made;
}

function kindOf(spec: ListSpec | MapSpec, target: Target, kinds: readonly Kind[]): Kind {
  const kind = spec.type ?? target.kind ?? kinds[0]!;
  if (kinds.includes(kind)) return kind;
  throw wrongKind(spec, kind);
}

function produceList(spec: ListSpec, target: Target, needs: readonly unknown[]): unknown {
  const kind = kindOf(spec, target, spec.kind === "set" ? [Set, Array] : [Array, Set]);
  const { current, item } = target;
  const held = Array.isArray(current) || current instanceof Set ? [...(current as unknown[])] : [];
  const shown = item ? { kind: item } : targetHoldingAll(held);
  const itemTarget = target.keepsText ? target : shown;
  const items = spec.items.map((each) => produce(each, itemTarget, needs));
  if (kind === Set) return new Set(items);
  return spec.kind === "set" ? [...new Set(items)] : items;
}

function produceMap(spec: MapSpec, target: Target, needs: readonly unknown[]): unknown {
  const kind = kindOf(spec, target, spec.kind === "map" ? [Map, Object] : [Object, Map]);
  const { current, item } = target;
  const held = current instanceof Map ? current : new Map(Object.entries(current ?? {}));
  const keysAreText = kind === Object || spec.kind !== "map";
  const mapKeyTarget = target.keepsText ? target : targetHoldingAll([...held.keys()]);
  const keyTarget = keysAreText ? TEXT : mapKeyTarget;
  // The values of a Map are alike, while each key of an object has a type of its own.
  const alike = kind === Map ? targetHoldingAll([...held.values()]) : ANYTHING;
  const usual = !alike.kind && spec.kind === "props" ? TEXT : alike;
  const otherwise = target.keepsText ? target : usual;
  const result = new Map<unknown, unknown>();
  for (const [keySpec, valueSpec] of spec.entries) {
    const key = produce(keySpec, keyTarget, needs);
    if (kind === Object && (keySpec.kind !== "text" || isUnsafeName(String(key)))) {
      throw new Misfit(
        keySpec.place,
        "this cannot be the key of an object.",
        "Rename the key, or have the property hold a Map.",
      );
    }
    const known = item ? { kind: item } : targetHolding(held.get(key));
    result.set(key, produce(valueSpec, known.kind ? known : otherwise, needs));
  }
  return kind === Map ? result : Object.fromEntries(result);
}

/** A new value of the target's type. Throws a {@link Misfit} if there is none. */
export function produce(spec: ValueSpec, target: Target, needs: readonly unknown[]): unknown {
  switch (spec.kind) {
    case "text":
      return produceText(spec, target);
    case "setting":
      return produceSetting(spec, target);
    case "constant":
      return spec.value;
    case "need":
      return spec.collection ? produceShared(spec, target, needs[spec.index]) : needs[spec.index];
    case "list":
    case "set":
      return produceList(spec, target, needs);
    default:
      return produceMap(spec, target, needs);
  }
}

/** The value, or the {@link Misfit} that stands in its way. */
export function tryProduce(spec: ValueSpec, target: Target, needs: readonly unknown[]): unknown {
  try {
    return produce(spec, target, needs);
  } catch (error) {
    if (error instanceof Misfit) return error;
    throw error;
  }
}

/** Why the spec does not fit the target, if it does not. */
export function misfitOf(spec: ValueSpec, target: Target): Misfit | undefined {
  const value = tryProduce(spec, target, []);
  return value instanceof Misfit ? value : undefined;
}
