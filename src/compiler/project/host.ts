import { resolve } from "node:path";
import { Project, ts } from "ts-morph";
import type { Observer } from "../observer.js";
import { isGeneratedBinder } from "../output/generated-file.js";
import { once } from "../scan/memo.js";
import { isPartOfBeanwire } from "./own-files.js";

/** Where ts-morph keeps TypeScript's lib files, which it holds in memory. */
const LIB_FOLDER = "/node_modules/typescript/lib";

const libs = once(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());

function isLib(name: string): boolean {
  return name.startsWith(`${LIB_FOLDER}/lib.`);
}

/** TypeScript's declarations and Beanwire's own, which all the projects of a process share. */
const sharedFiles = new Map<string, Map<string, ts.SourceFile>>();

/** The shared files as they are parsed and bound under these options. */
function sharedFilesFor(options: ts.CompilerOptions): Map<string, ts.SourceFile> {
  const settings = { ...options, pathsBasePath: undefined };
  const key = ts.createDocumentRegistry().getKeyForCompilationSettings(settings);
  if (!sharedFiles.has(key)) sharedFiles.set(key, new Map());
  return sharedFiles.get(key)!;
}

/** A compiler host that parses a file again only if it differs from that in `parsed`. */
export function createHost(
  options: ts.CompilerOptions,
  parsed: Map<string, ts.SourceFile>,
  { progress }: Observer,
): ts.CompilerHost {
  const disk = ts.createCompilerHost(options);
  const shared = sharedFilesFor(options);
  const read = (name: string): string | undefined =>
    (isLib(name) ? libs().readFile(name) : undefined) ?? disk.readFile(name);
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
      const files = isLib(name) || isPartOfBeanwire(path) ? shared : parsed;
      if (files.get(path)?.text !== text) {
        progress?.(`Reading file ${parsed.size + 1}`);
        files.set(path, ts.createSourceFile(name, text, format));
      }
      return files.get(path);
    },
  };
}
