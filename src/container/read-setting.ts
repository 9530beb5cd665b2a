import type { SettingDependency } from "../annotation/dependency.js";
import type { Scope } from "./scope.js";
import { settingFor } from "./settings.js";

/** The value for a need on a setting, which messages hide from now on. A default is no secret. */
export function settingIn({ family }: Scope, need: SettingDependency): unknown {
  const value = settingFor(family.settings, need);
  return value === need.default ? value : family.secrets.note(value);
}
