import { resolve } from "node:path";
import type { UnpluginOptions } from "unplugin";
import type { Build } from "./build.js";
import { type PluginOptions, checkOptions } from "./options.js";

const SOURCES = { include: /\.[cm]?[jt]sx?(\?|$)/, exclude: [/[\\/]node_modules[\\/]/, /^\0/] };

function pathOf(id: string): string {
  return id.replace(/\?.*/s, "");
}

/** The plugin that reports a module's findings and adds its binders, and the build behind it. */
export function bindersPlugin(options: PluginOptions): {
  plugin: UnpluginOptions;
  build: () => Promise<Build>;
} {
  checkOptions(options);
  let root = process.cwd();
  let server: { moduleGraph: { onFileChange(path: string): void } } | undefined;
  const watchedBy = new Map<string, readonly string[]>();
  let started: Build | undefined;
  async function build(): Promise<Build> {
    // Loaded only now, so that importing this entry point needs no optional package.
    const { Build } = await import("./build.js");
    return (started ??= new Build(root, options));
  }
  const plugin: UnpluginOptions = {
    name: "beanwire",
    enforce: "pre",
    buildStart: () => started?.refresh(),
    watchChange(changed) {
      started?.refresh();
      // For a module that imports the changed one, Vite's server would keep the code that it has.
      for (const [path, watched] of watchedBy) {
        if (watched.includes(resolve(changed))) server?.moduleGraph.onFileChange(path);
      }
    },
    vite: {
      configResolved: (config) => void (root = config.root),
      configureServer: (given) => void (server = given),
    },
    esbuild: { config: ({ absWorkingDir }) => void (root = absWorkingDir ?? root) },
    webpack: ({ context }) => void (root = context),
    transform: {
      filter: { id: SOURCES },
      async handler(code, id) {
        const { errors, warnings, watched, output } = await (await build()).bind(pathOf(id), code);
        watchedBy.set(pathOf(id), watched);
        watched.forEach((path) => this.addWatchFile(path));
        warnings.forEach((warning) => this.warn(warning));
        if (errors.length > 0) this.error(errors.join("\n"));
        return output;
      },
    },
  };
  return { plugin, build };
}

/** The plugin that lowers standard decorators, which Vite passes on as they are. */
export function loweringPlugin(build: () => Promise<Build>): UnpluginOptions {
  return {
    name: "beanwire:decorators",
    enforce: "pre",
    transform: {
      filter: { id: SOURCES, code: "@" },
      handler: async (code, id) => (await build()).lower(pathOf(id), code),
    },
  };
}
