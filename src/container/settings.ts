import type { SettingDependency } from "../annotation/dependency.js";
import { copyValue } from "../bean/copy-value.js";
import type { ReadableSetting } from "../settings/setting-need.js";
import type { SettingsSource } from "../settings/sources.js";

export { type SettingsSource, settingSources } from "../settings/sources.js";

/** A copy of the value for a dependency on a setting, in its type. No message shows the value. */
export function settingFor(sources: readonly SettingsSource[], need: SettingDependency): unknown {
  return copyValue((need as ReadableSetting).read(sources, need));
}
