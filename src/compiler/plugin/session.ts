import type { Build } from "./build.js";
import type { PluginOptions } from "./options.js";

/** The modules that the plugin looks at. Of installed packages, those that come as TypeScript. */
export const SOURCES = {
  include: /\.[cm]?[jt]sx?(\?|$)/,
  exclude: [
    /[\\/]node_modules[\\/].*\.[cm]?jsx?(\?|$)/,
    /^\0/,
    /[?&](raw|url|(shared)?worker)(&|$)/,
  ],
};

/** A module's id without its query. */
export function pathOf(id: string): string {
  return id.replace(/\?.*/s, "");
}

/** What the hooks of one plugin share. */
export class Session {
  /** The bundler's root folder. */
  root = process.cwd();
  /** The fingerprint of each module's binders, by id, as of its last transform. */
  readonly fingerprints = new Map<string, string>();
  /** Set by Vite's server, which would take a watched file for an import of the module. */
  watcher: ((paths: readonly string[]) => void) | undefined;
  readonly #options: PluginOptions;
  #build: Build | undefined;
  #projectsWatched = 0;

  constructor(options: PluginOptions) {
    this.#options = options;
  }

  /** The build, if a module has been asked for. */
  get started(): Build | undefined {
    return this.#build;
  }

  /** The build. It is loaded only now, so that importing the plugin needs no optional package. */
  async build(): Promise<Build> {
    const { Build } = await import("./build.js");
    return (this.#build ??= new Build(this.root, this.#options));
  }

  /** Starts the next build, for which any file may have changed. */
  restart(): void {
    this.#build?.refresh();
    this.#projectsWatched = 0;
  }

  /** Every source, once in each build: a change to one that is not bundled may change a binder. */
  newSources(build: Build): string[] {
    if (this.#projectsWatched === build.projectCount) return [];
    this.#projectsWatched = build.projectCount;
    return build.sources();
  }

  /** Has the bundler build again when one of the files changes. */
  watch(paths: readonly string[], context: { addWatchFile(path: string): void }): void {
    if (this.watcher) this.watcher(paths);
    else paths.forEach((path) => context.addWatchFile(path));
  }
}
