// Settings mostly depend on where a program runs. Those that it writes out can be checked.
import { convertSetting } from "../../settings/convert-setting.js";
import { findSetting } from "../../settings/find-setting.js";
import { findSettingFor } from "../../settings/indexed-list.js";
import { settingNeed } from "../../settings/setting-need.js";
import { scalarText } from "../../settings/text-types.js";
import { rootOf } from "../wiring/containers.js";
import type { Need } from "../wiring/need.js";
import { plainSettingOf, requiredSettingOf } from "../wiring/settings.js";
import type { Context } from "./context.js";
import { errorsOf } from "./runtime-errors.js";
import { type Outline, outlinesOf, sureErrors } from "./settings-outline.js";
import type { Visit } from "./visits.js";

const PRIMITIVES = { string: String, number: Number, boolean: Boolean };

/** Warns if all sources are written out, and none has the setting. */
export function warnIfMissing(
  { report }: Context,
  { node, label }: Pick<Need, "node" | "label">,
  name: string,
  outlines: readonly Outline[],
): void {
  if (!outlines.every(({ isWhole }) => isWhole)) return;
  // Keys such as `hosts[0]` count only where a list is wanted.
  const asList = { type: [String] };
  const setting = settingNeed(name, {});
  const [error] = sureErrors(outlines, (sources) =>
    errorsOf(() => findSettingFor(sources, name, asList) ?? setting.read(sources, setting)),
  );
  if (error?.code !== "MISSING_SETTING") return;
  const message = `The container that is asked has no setting "${name}", which ${label} needs.`;
  report.add(false, node, "missing-setting", message, error.fix);
}

/** Whatever else says how the setting is read, it must fit a member that declares a primitive. */
function warnIfUnfit({ model, report }: Context, need: Need, outlines: readonly Outline[]): void {
  const name = plainSettingOf(model, need);
  if (name === undefined || need.type?.kind !== "primitive") return;
  const type = PRIMITIVES[need.type.name];
  const [error] = sureErrors(outlines, (sources) =>
    errorsOf(() => {
      const found = findSetting(sources, name);
      if (found && scalarText(found.value)) convertSetting(found, name, { type });
    }),
  );
  if (!error) return;
  const message = `${error.problem} ${need.label} needs it.`;
  report.add(false, need.node, "type-mismatch", message, error.fix);
}

/** Warns of a setting that is missing or unfit in the sources that the program writes out. */
export function checkSetting(context: Context, { need, container }: Visit): void {
  if (need.shape !== "setting") return;
  const outlines = outlinesOf(context.model, rootOf(container));
  const required = requiredSettingOf(context.model, need);
  if (required !== undefined) warnIfMissing(context, need, required, outlines);
  warnIfUnfit(context, need, outlines);
}
