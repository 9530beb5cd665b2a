export type { WiringOptions } from "../options.js";
export { loadBeansFile } from "./load-beans-file.js";
