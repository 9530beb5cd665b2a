import { resolve } from "node:path";
import { Project, ts } from "ts-morph";
import type { Observer } from "../observer.js";
import { isGeneratedBinder } from "../output/generated-file.js";

/** Where ts-morph keeps TypeScript's lib files, which it holds in memory. */
const LIB_FOLDER = "/node_modules/typescript/lib";

/** What outlives one program, by absolute path. */
export interface SourceCache {
  readonly parsed: Map<string, ts.SourceFile>;
  /** Text to use instead of what is on disk. */
  readonly overlays: ReadonlyMap<string, string>;
}

/** A compiler host that parses a file again only if its text changed. */
export function createHost(
  options: ts.CompilerOptions,
  cache: SourceCache,
  { progress }: Observer,
): ts.CompilerHost {
  const libs = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const disk = ts.createCompilerHost(options);
  const read = (name: string): string | undefined =>
    (name.startsWith(`${LIB_FOLDER}/lib.`) ? libs.readFile(name) : undefined) ??
    cache.overlays.get(resolve(name)) ??
    disk.readFile(name);
  return {
    ...disk,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getSourceFile(name, format) {
      const path = resolve(name);
      const found = read(name);
      if (found === undefined) return undefined;
      // Binders are output: whatever state they are in, they must not affect the next ones.
      const text = isGeneratedBinder({ path, text: found }) ? found.split("\n", 1)[0]! : found;
      if (cache.parsed.get(path)?.text !== text) {
        progress?.(`Reading file ${cache.parsed.size + 1}`);
        cache.parsed.set(path, ts.createSourceFile(name, text, format));
      }
      return cache.parsed.get(path);
    },
  };
}
