import { copyValue } from "../../core/copy-value.js";
import type { SettingDependency } from "../../core/dependency.js";
import type { ReadableSetting } from "../../settings/setting-need.js";
import type { Scope } from "./scope.js";

/** A copy of the setting, in its type. Messages hide it from now on, unless it is the default. */
export function settingIn({ family }: Scope, need: SettingDependency): unknown {
  const { read, Secrets } = need as ReadableSetting;
  const value = copyValue(read(family.settings, need));
  if (value === need.default) return value;
  family.secrets ??= new Secrets();
  return family.secrets.note(value, need.setting);
}
