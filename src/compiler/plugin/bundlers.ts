// The return types are spelt out, so that no user needs the types of a bundler that is not theirs.
import type { PluginOptions } from "./options.js";
import { loadUnplugin } from "./peers.js";
import { bindersPlugin, loweringPlugin } from "./plugins.js";

/**
 * Checks the wiring and adds binders in Vite and Vitest. It also lowers standard decorators.
 *
 * @example
 * export default defineConfig({ plugins: [vite()] });
 */
export function vite(options: PluginOptions = {}): { name: string }[] {
  const plugins = loadUnplugin().createVitePlugin(() => {
    const { plugin, session } = bindersPlugin(options);
    return [plugin, loweringPlugin(session)];
  });
  return plugins() as { name: string }[];
}

/**
 * Checks the wiring and adds binders in esbuild.
 *
 * @example
 * await build({ entryPoints: ["src/main.ts"], bundle: true, plugins: [esbuild()] });
 */
export function esbuild(options: PluginOptions = {}): {
  name: string;
  setup(build: object): void | Promise<void>;
} {
  return loadUnplugin().createEsbuildPlugin(() => bindersPlugin(options).plugin)();
}

/**
 * Checks the wiring and adds binders in Rollup. Another plugin must compile the TypeScript.
 *
 * @example
 * export default { input: "src/main.ts", plugins: [rollup(), typescript()] };
 */
export function rollup(options: PluginOptions = {}): { name: string } {
  const plugin = loadUnplugin().createRollupPlugin(() => bindersPlugin(options).plugin);
  return plugin() as { name: string };
}

/**
 * Checks the wiring and adds binders in webpack. A loader must compile the TypeScript.
 *
 * @example
 * export default { entry: "./src/main.ts", module: { rules }, plugins: [webpack()] };
 */
export function webpack(options: PluginOptions = {}): { apply(compiler: object): void } {
  return loadUnplugin().createWebpackPlugin(() => bindersPlugin(options).plugin)();
}
