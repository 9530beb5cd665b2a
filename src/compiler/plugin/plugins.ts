import type { UnpluginOptions } from "unplugin";
import { rollupCache, webpackCache } from "./caches.js";
import { type PluginOptions, checkOptions } from "./options.js";
import { SOURCES, Session, pathOf } from "./session.js";
import { viteHooks } from "./vite-server.js";

/** The plugin that reports a module's findings and adds its binders, and the session behind it. */
export function bindersPlugin(options: PluginOptions): {
  plugin: UnpluginOptions;
  session: Session;
} {
  checkOptions(options);
  const session = new Session(options);
  const plugin: UnpluginOptions = {
    name: "beanwire",
    enforce: "pre",
    buildStart: () => session.restart(),
    vite: viteHooks(session),
    rollup: rollupCache(session),
    esbuild: { config: ({ absWorkingDir }) => void (session.root = absWorkingDir ?? session.root) },
    webpack: (compiler) => webpackCache(session, compiler),
    transform: {
      filter: { id: SOURCES },
      async handler(code, id) {
        const build = await session.build();
        const { errors, warnings, watched, fingerprint, output } = build.bind(pathOf(id), code);
        session.watch([...watched, ...session.newSources(build)], this);
        warnings.forEach((warning) => this.warn(warning));
        if (errors.length > 0) this.error(errors.join("\n"));
        session.fingerprints.set(id, fingerprint);
        return output;
      },
    },
  };
  return { plugin, session };
}

/** The plugin that lowers standard decorators, which Vite passes on as they are. */
export function loweringPlugin(session: Session): UnpluginOptions {
  return {
    name: "beanwire:decorators",
    enforce: "pre",
    transform: {
      filter: { id: SOURCES, code: "@" },
      handler: async (code, id) => (await session.build()).lower(pathOf(id), code),
    },
  };
}
