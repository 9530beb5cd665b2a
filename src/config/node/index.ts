export type { WiringOptions } from "../options.js";
export { type LoadBeansFileOptions, loadBeansFile } from "./load-beans-file.js";
export { type SettingsFile, loadSettings } from "./load-settings.js";
