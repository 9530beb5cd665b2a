import { resolve } from "node:path";
import { Project, ts } from "ts-morph";
import type { Observer } from "../observer.js";
import { isGeneratedBinder } from "../output/generated-file.js";
import { once } from "../scan/memo.js";

/** Where ts-morph keeps TypeScript's lib files, which it holds in memory. */
const LIB_FOLDER = "/node_modules/typescript/lib";

const libs = once(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());

/** A compiler host that parses a file again only if it differs from that in `parsed`. */
export function createHost(
  options: ts.CompilerOptions,
  parsed: Map<string, ts.SourceFile>,
  { progress }: Observer,
): ts.CompilerHost {
  const disk = ts.createCompilerHost(options);
  const read = (name: string): string | undefined =>
    (name.startsWith(`${LIB_FOLDER}/lib.`) ? libs().readFile(name) : undefined) ??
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
      if (parsed.get(path)?.text !== text) {
        progress?.(`Reading file ${parsed.size + 1}`);
        parsed.set(path, ts.createSourceFile(name, text, format));
      }
      return parsed.get(path);
    },
  };
}
