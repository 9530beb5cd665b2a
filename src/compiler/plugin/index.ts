export { esbuild, rollup, vite, webpack } from "./bundlers.js";
export type { PluginOptions } from "./options.js";
