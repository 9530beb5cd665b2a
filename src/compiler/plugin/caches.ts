// A bundler keeps a module whose own files have not changed. But any file may change its binders,
// as a barrel or another bean for an interface does, so these are compared before it is reused.
import type { UnpluginOptions, WebpackCompiler } from "unplugin";
import { type Session, pathOf } from "./session.js";

const NAME = "beanwire";

/** Whether the module's binders would now be other than those with the fingerprint. */
export async function isOutdated(
  session: Session,
  id: string,
  fingerprint: unknown,
): Promise<boolean> {
  if (fingerprint === undefined) return false;
  try {
    return (await session.build()).fingerprintOf(pathOf(id)) !== fingerprint;
  } catch {
    // Transforming the module reports what is wrong with the project.
    return true;
  }
}

/** Rollup's cache outlives the plugin, so the fingerprint is kept in a module's `meta`. */
export function rollupCache(session: Session): NonNullable<UnpluginOptions["rollup"]> {
  return {
    moduleParsed({ id, meta }) {
      if (session.fingerprints.has(id)) meta[NAME] = session.fingerprints.get(id);
    },
    shouldTransformCachedModule: async ({ id, meta }) =>
      (await isOutdated(session, id, meta[NAME])) || null,
  };
}

/** webpack's cache may be on disk, so the fingerprint is kept in a module's `buildInfo`. */
export function webpackCache(session: Session, compiler: WebpackCompiler): void {
  session.root = compiler.context;
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compilation.hooks.succeedModule.tap(NAME, (module) => {
      const { resource = "", buildInfo } = module as { resource?: string; buildInfo?: object };
      const fingerprint = session.fingerprints.get(resource);
      if (buildInfo && fingerprint !== undefined) Reflect.set(buildInfo, NAME, fingerprint);
    });
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    needBuild.tapPromise(NAME, async ({ resource, buildInfo }) => {
      const isChanged = await isOutdated(session, resource, Reflect.get(buildInfo ?? {}, NAME));
      return isChanged || undefined;
    });
  });
}
