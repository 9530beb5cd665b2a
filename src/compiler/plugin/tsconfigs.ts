// Which tsconfig stands for a bundler's project, and which one governs a single file.
import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { ts } from "ts-morph";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { reach } from "../../core/reach.js";
import { parseTsconfig, tsconfigAt } from "../project/tsconfig.js";

/** A tsconfig with sources of its own. */
export interface Tsconfig {
  readonly path: string;
  readonly options: ts.CompilerOptions;
  /** The files that it lists, by absolute path. */
  readonly files: ReadonlySet<string>;
}

const FIX =
  "Name the project's tsconfig in the plugin's options, as in { project: \"tsconfig.app.json\" }.";

/** The tsconfig at or above the folder, if there is one. */
function nearestTsconfig(folder: string): string | undefined {
  const found = ts.findConfigFile(folder, (path) => ts.sys.fileExists(path));
  return found && resolve(found);
}

/** The tsconfig and those that it refers to, as Vite's templates do, if they list any source. */
function tsconfigsFrom(path: string): Tsconfig[] {
  const found: Tsconfig[] = [];
  // Bundlers name modules by their real paths.
  reach([realpathSync(path)], (one) => {
    const { options, fileNames, projectReferences = [] } = parseTsconfig(one);
    const files = new Set(fileNames.map((name) => resolve(name)));
    if (files.size > 0) found.push({ path: one, options, files });
    return projectReferences
      .map((reference) => ts.resolveProjectReferencePath(reference))
      .filter((referred) => ts.sys.fileExists(referred))
      .map((referred) => realpathSync(referred));
  });
  return found;
}

/** The tsconfigs of the project that the plugin was given, or else of that at its root. */
export function projectTsconfigs(root: string, project: string | undefined): Tsconfig[] {
  const given = project === undefined ? (nearestTsconfig(root) ?? root) : resolve(root, project);
  const path = tsconfigAt(given, FIX);
  const found = tsconfigsFrom(path);
  if (found.length > 0) return found;
  const fix = `Correct its "include" or "files". ${FIX}`;
  throw new BeanwireError("INVALID_CONFIG", `${path} includes no source file.`, fix);
}

/** Finds the options that a file is compiled with: a folder may have a tsconfig of its own. */
export class FileOptions {
  readonly #project: readonly Tsconfig[];
  readonly #nested = new Map<string, Tsconfig[]>();

  constructor(project: readonly Tsconfig[]) {
    this.#project = project;
  }

  /** The options of the nearest tsconfig that lists the file, or else the project's. */
  of(path: string): ts.CompilerOptions {
    const own = this.#project.find(({ files }) => files.has(path));
    const nearest = nearestTsconfig(dirname(path));
    const isOuter = !nearest || (!!own && own.path.startsWith(dirname(nearest)));
    if (!isOuter && !this.#nested.has(nearest)) this.#nested.set(nearest, readable(nearest));
    const nested = isOuter ? [] : this.#nested.get(nearest)!;
    return (nested.find(({ files }) => files.has(path)) ?? own ?? nested[0] ?? this.#project[0]!)
      .options;
  }
}

/** An installed package's tsconfig may extend one that is not installed. */
function readable(path: string): Tsconfig[] {
  try {
    return tsconfigsFrom(path);
  } catch (error) {
    if (error instanceof BeanwireError) return [];
    throw error;
  }
}
