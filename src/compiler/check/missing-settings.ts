// Settings mostly depend on where a program runs. Those that it writes out can be checked.
import { ts } from "ts-morph";
import { BeanwireError } from "../../errors/beanwire-error.js";
import { settingNeed } from "../../settings/setting-need.js";
import type { Model } from "../scan/model.js";
import { type Value, itemsOf } from "../scan/value.js";
import { type StaticContainer, rootOf } from "../wiring/containers.js";
import { requiredSettingOf } from "../wiring/settings.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

const UNKNOWN = Symbol();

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
    return isScalar(model.checker.getTypeAtLocation(value.node)) ? "" : UNKNOWN;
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

/** Warns of a required setting that the container's sources, being all written out, do not have. */
export function checkSettingExists({ model, report }: Context, { need, container }: Visit): void {
  const name = requiredSettingOf(model, need);
  const sources = name !== undefined && sourcesOf(model, rootOf(container));
  if (!sources) return;
  const setting = settingNeed(name, {});
  try {
    setting.read(sources, setting);
  } catch (error) {
    if (!(error instanceof BeanwireError) || error.code !== "MISSING_SETTING") return;
    const message = `The container that is asked has no setting "${name}", which ${need.label} needs.`;
    report.add(false, need.node, "missing-setting", message, error.fix);
  }
}
