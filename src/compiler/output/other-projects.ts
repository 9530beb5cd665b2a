// Several tsconfigs may include one folder. Their manifests say which files each has generated.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { emitFiles } from "../emit/files.js";
import { SourceProject } from "../project/project.js";
import { scan } from "../scan/scan.js";
import { type GeneratedFile, isGeneratedBinder } from "./generated-file.js";
import { manifestPathOf, readManifest } from "./manifest.js";

interface Claim {
  readonly tsconfig: string;
  readonly files: ReadonlyMap<string, unknown>;
}

function claimsIn(folder: string): Claim[] {
  try {
    return readdirSync(folder)
      .flatMap((name) => /^beanwire\.(.+\.)?manifest\.json$/.exec(name)?.slice(1, 2) ?? [])
      .flatMap((variant = "") => [`tsconfig.${variant}json`, `${variant}json`])
      .map((name) => join(folder, name))
      .filter((tsconfig) => existsSync(tsconfig))
      .map((tsconfig) => ({
        tsconfig,
        files: readManifest(manifestPathOf(tsconfig)) ?? new Map(),
      }));
  } catch {
    return [];
  }
}

/** What must be the same for two projects. An index may list the same binders in another order. */
function comparableText({ path, text }: GeneratedFile): string {
  if (!path.endsWith("beanwire.generated.ts")) return text;
  return String(text.match(/^import .*\.binder\b/gm)?.sort());
}

/** The other projects whose tsconfig lies in a folder at or above a generated file. */
export class OtherProjects {
  readonly #own: string;
  readonly #claims = new Map<string, Claim[]>();
  readonly #outputs = new Map<string, readonly GeneratedFile[]>();

  constructor(tsconfig: string) {
    this.#own = tsconfig;
  }

  /** The tsconfigs whose manifest lists the file. */
  listing(path: string): string[] {
    return this.#claimsAbove(dirname(path))
      .filter(({ tsconfig, files }) => tsconfig !== this.#own && files.has(path))
      .map(({ tsconfig }) => tsconfig);
  }

  /** The tsconfig that has generated the file, and from today's source would write another. */
  conflictingProjectFor(file: GeneratedFile): string | undefined {
    if (!isGeneratedBinder(file)) return undefined;
    return this.listing(file.path).find((tsconfig) => {
      const theirs = this.#outputOf(tsconfig).find(({ path }) => path === file.path);
      return theirs && comparableText(theirs) !== comparableText(file);
    });
  }

  #claimsAbove(folder: string): Claim[] {
    if (!this.#claims.has(folder)) {
      const outer = dirname(folder) === folder ? [] : this.#claimsAbove(dirname(folder));
      this.#claims.set(folder, [...claimsIn(folder), ...outer]);
    }
    return this.#claims.get(folder)!;
  }

  #outputOf(tsconfig: string): readonly GeneratedFile[] {
    if (!this.#outputs.has(tsconfig)) {
      try {
        this.#outputs.set(
          tsconfig,
          emitFiles(scan(new SourceProject(tsconfig).program), false).files ?? [],
        );
      } catch (error) {
        if (!(error instanceof BeanwireError)) throw error;
        this.#outputs.set(tsconfig, []);
      }
    }
    return this.#outputs.get(tsconfig)!;
  }
}
