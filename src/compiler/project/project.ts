import { dirname } from "node:path";
import { ts } from "ts-morph";
import type { Observer } from "../observer.js";
import { createHost } from "./host.js";
import { findTsconfig, readTsconfig } from "./tsconfig.js";

/** A TypeScript project that can be read again and again, parsing only what changed. */
export class SourceProject {
  /** The tsconfig's absolute path. */
  readonly tsconfig: string;
  /** The tsconfig's folder. */
  readonly folder: string;
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #observer: Observer;
  #options = "";
  #program: ts.Program | undefined;
  #reusable: ts.Program | undefined;

  /** Takes a tsconfig or its folder; with neither, the nearest at or above the working folder. */
  constructor(tsconfig?: string, observer: Observer = {}) {
    this.#observer = observer;
    this.tsconfig = findTsconfig(tsconfig);
    this.folder = dirname(this.tsconfig);
  }

  /** The program as of the last `refresh`. Throws `INVALID_CONFIG` for a bad tsconfig. */
  get program(): ts.Program {
    return (this.#program ??= this.#load());
  }

  /**
   * Makes the next `program` see every file that was changed, added or removed since. If only the
   * file `edited` is known to have changed, the imports of the others are not resolved again.
   */
  refresh(edited?: string): void {
    const isKnown = edited !== undefined && this.#parsed.has(edited) && ts.sys.fileExists(edited);
    this.#reusable = isKnown ? (this.#program ?? this.#reusable) : undefined;
    this.#program = undefined;
  }

  #load(): ts.Program {
    const { options, fileNames } = readTsconfig(this.tsconfig);
    const current = JSON.stringify(options);
    if (current !== this.#options) this.#parsed.clear();
    this.#options = current;
    const host = createHost(options, this.#parsed, this.#observer);
    const program = ts.createProgram({
      rootNames: fileNames,
      options,
      host,
      oldProgram: this.#reusable,
    });
    this.#reusable = undefined;
    for (const path of this.#parsed.keys()) {
      if (!program.getSourceFile(path)) this.#parsed.delete(path);
    }
    return program;
  }
}
