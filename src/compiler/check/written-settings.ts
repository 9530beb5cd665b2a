// Settings mostly depend on where a program runs. Those that it writes out can be checked.
import { ts } from "ts-morph";
import { BeanwireError } from "../../errors/beanwire-error.js";
import { convertSetting } from "../../settings/convert-setting.js";
import { findSetting } from "../../settings/find-setting.js";
import { settingNeed } from "../../settings/setting-need.js";
import { scalarText } from "../../settings/text-types.js";
import type { Model } from "../scan/model.js";
import { type Value, itemsOf } from "../scan/value.js";
import { type StaticContainer, rootOf } from "../wiring/containers.js";
import type { Need } from "../wiring/need.js";
import { plainSettingOf, requiredSettingOf } from "../wiring/settings.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

const UNKNOWN = Symbol();
/** Stands for text or a number that is not written out. */
const COMPUTED = "";
const PRIMITIVES = { string: String, number: Number, boolean: Boolean };

function isScalar(type: ts.Type): boolean {
  const { StringLike, NumberLike, BooleanLike, BigIntLike, Undefined, Null } = ts.TypeFlags;
  const parts = type.isUnion() ? type.types : [type];
  const scalar = StringLike | NumberLike | BooleanLike | BigIntLike | Undefined | Null;
  return parts.every(({ flags }) => flags & scalar);
}

/** An object with the keys that the value has, unless it may have keys that are not written. */
function outlineOf(model: Model, value: Value): unknown {
  if (value.kind === "literal") return value.value;
  if (value.kind !== "object" && value.kind !== "array") {
    return isScalar(model.checker.getTypeAtLocation(value.node)) ? COMPUTED : UNKNOWN;
  }
  const entries = value.kind === "object" ? [...value.properties] : [...value.items.entries()];
  const outlined = entries.map(([key, inner]) => [key, outlineOf(model, inner)] as const);
  return outlined.some(([, inner]) => inner === UNKNOWN) ? UNKNOWN : Object.fromEntries(outlined);
}

const outlines = new WeakMap<StaticContainer, object[] | undefined>();

function sourcesOf(model: Model, root: StaticContainer): object[] | undefined {
  if (!outlines.has(root)) {
    const sources = itemsOf(root.settings).map((source) => outlineOf(model, source));
    const isKnown = sources.every((source) => typeof source === "object" && source);
    outlines.set(root, isKnown ? (sources as object[]) : undefined);
  }
  return outlines.get(root);
}

/** What the runtime's own code throws for the setting. */
function failureOf(read: () => unknown): BeanwireError | undefined {
  try {
    read();
  } catch (error) {
    if (error instanceof BeanwireError) return error;
  }
}

function warnIfMissing({ model, report }: Context, need: Need, sources: object[]): void {
  const name = requiredSettingOf(model, need);
  if (name === undefined) return;
  const setting = settingNeed(name, {});
  const error = failureOf(() => findSetting(sources, name) ?? setting.read(sources, setting));
  if (error?.code !== "MISSING_SETTING") return;
  const message = `The container that is asked has no setting "${name}", which ${need.label} needs.`;
  report.add(false, need.node, "missing-setting", message, error.fix);
}

/** Whatever else says how the setting is read, it must fit a member that declares a primitive. */
function warnIfUnfit({ model, report }: Context, need: Need, sources: object[]): void {
  const name = plainSettingOf(model, need);
  if (name === undefined || need.type?.kind !== "primitive") return;
  const type = PRIMITIVES[need.type.name];
  const error = failureOf(() => {
    const found = findSetting(sources, name);
    if (found && scalarText(found.value) !== undefined && found.value !== COMPUTED) {
      convertSetting(found, name, { type });
    }
  });
  if (!error) return;
  report.add(
    false,
    need.node,
    "type-mismatch",
    `${error.problem} ${need.label} needs it.`,
    error.fix,
  );
}

/** Warns of a setting that is missing or unfit, where the container's sources are all written out. */
export function checkSetting(context: Context, { need, container }: Visit): void {
  const sources = need.shape === "setting" && sourcesOf(context.model, rootOf(container));
  if (!sources) return;
  warnIfMissing(context, need, sources);
  warnIfUnfit(context, need, sources);
}
