// What Vite's server needs beyond a build: to drop outdated modules, and to know their imports early.
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import type { UnpluginOptions } from "unplugin";
import type { DepOptimizationOptions, ViteDevServer } from "vite";
import { isOutdated } from "./caches.js";
import { type Session, pathOf } from "./session.js";

const RUNTIME = "beanwire/binder";
const SCANNED = /\.[cm]?tsx?$/;

/** Vite bundles an installed package ahead, and serves a linked one as it is. */
function isBundledAhead(root: string, given: DepOptimizationOptions = {}): boolean {
  if (given.exclude?.some((name) => name === "beanwire" || name === RUNTIME)) return false;
  if (given.include?.some((name) => /^beanwire(\/|$)/.test(name))) return true;
  try {
    const path = createRequire(join(root, "package.json")).resolve(RUNTIME);
    return !given.noDiscovery && realpathSync(path).includes(`${sep}node_modules${sep}`);
  } catch {
    return false;
  }
}

/** The module with its binders' imports, for the scan that finds the packages a page will need. */
async function withImports(
  session: Session,
  id: string,
  code: string,
): Promise<string | undefined> {
  try {
    const added = (await session.build()).addedImports(pathOf(id));
    if (added.length === 0) return undefined;
    return [code, ...added.map((specifier) => `import ${JSON.stringify(specifier)};`)].join("\n;");
  } catch {
    // Serving the module reports what is wrong with the project.
    return undefined;
  }
}

interface EsbuildHost {
  onLoad(
    options: { filter: RegExp },
    load: (module: { path: string }) => Promise<{ contents: string; loader: string } | undefined>,
  ): void;
}

/** A package that Vite meets only while it serves makes it bundle again, and reload the page. */
function scanOptions(session: Session, usesRolldown: boolean): object {
  const name = "beanwire:scan";
  const isScanned = (id: string): boolean => SCANNED.test(id) && !id.includes("node_modules");
  if (usesRolldown) {
    const transform = async (code: string, id: string): Promise<object | undefined> => {
      const added = isScanned(id) ? await withImports(session, id, code) : undefined;
      return added === undefined ? undefined : { code: added, map: null };
    };
    return { rolldownOptions: { plugins: [{ name, transform }] } };
  }
  const setup = (esbuild: EsbuildHost): void =>
    esbuild.onLoad({ filter: SCANNED }, async ({ path }) => {
      const code = isScanned(path) && readFileSync(path, "utf8");
      // Vite's own loader, which this would replace, follows `import.meta.glob`.
      if (!code || code.includes("import.meta.glob")) return undefined;
      const contents = await withImports(session, path, code);
      return contents ? { contents, loader: path.endsWith("x") ? "tsx" : "ts" } : undefined;
    });
  return { esbuildOptions: { plugins: [{ name, setup }] } };
}

/** The hooks that only Vite has. */
export function viteHooks(session: Session): NonNullable<UnpluginOptions["vite"]> {
  let server: ViteDevServer | undefined;
  /** The modules whose binders the latest change to each file has changed. */
  const changedBy = new Map<string, readonly string[]>();
  const asVite = (path: string): string => path.replaceAll(sep, "/");
  return {
    config({ root = ".", optimizeDeps }, { command }) {
      if (command !== "serve") return undefined;
      const usesRolldown = !!(this as { meta?: { rolldownVersion?: string } } | undefined)?.meta
        ?.rolldownVersion;
      const include = isBundledAhead(resolve(root), optimizeDeps) ? [RUNTIME] : [];
      return { optimizeDeps: { include, ...scanOptions(session, usesRolldown) } };
    },
    configResolved: (config) => void (session.root = config.root),
    configureServer(given) {
      server = given;
      const watched = new Set<string>();
      session.watcher = (paths) => {
        const outside = paths.filter(
          (path) => !watched.has(path) && !path.startsWith(join(session.root, sep)),
        );
        outside.forEach((path) => watched.add(path));
        if (outside.length > 0) given.watcher.add(outside);
      };
    },
    watchChange(path) {
      if (!server || !session.started) return;
      const { suspect, changed } = session.started.update(path);
      changedBy.set(path, changed);
      for (const module of [...suspect, ...changed]) {
        server.moduleGraph.onFileChange(asVite(module));
      }
    },
    // For `vite build --watch` before Vite 8, which keeps Rollup's cache.
    ...({
      shouldTransformCachedModule: async ({ id }: { id: string }) =>
        (await isOutdated(session, id, session.fingerprints.get(id))) || null,
    } as object),
    hotUpdate({ file, modules }) {
      const others = (changedBy.get(file) ?? []).flatMap((path) => [
        ...(this.environment.moduleGraph.getModulesByFile(asVite(path)) ?? []),
      ]);
      return others.length > 0 ? [...new Set([...modules, ...others])] : undefined;
    },
  };
}
