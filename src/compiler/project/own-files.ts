import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ts } from "ts-morph";
import { isGeneratedBinder } from "../output/generated-file.js";
import { specifiersIn } from "./imports.js";

const BEANWIRE_FOLDER = fileURLToPath(new URL("../../", import.meta.url));

/** Whether the file is one of this package's, such as its declarations. */
export function isPartOfBeanwire(path: string): boolean {
  return resolve(path).startsWith(BEANWIRE_FOLDER);
}

/** Whether the file imports anything from Beanwire itself. */
export function importsBeanwire(file: ts.SourceFile): boolean {
  return specifiersIn(file).some(({ text }) => /^beanwire(\/|$)/.test(text));
}

/** Whether the path lies in an installed package. A linked one is known by its real path. */
export function isInstalledFile(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

function isSource(program: ts.Program, file: ts.SourceFile): boolean {
  const { fileName: path, text } = file;
  if (file.isDeclarationFile || path.endsWith(".json")) return false;
  if (isGeneratedBinder({ path, text })) return false;
  const isInstalled = program.isSourceFileFromExternalLibrary(file) && isInstalledFile(path);
  return !isInstalled || importsBeanwire(file);
}

/**
 * The files whose annotations can be read: the project's, and those of packages that are used as
 * source, as in a workspace. No declarations, JSON or binders.
 */
export function ownSourceFiles(program: ts.Program): ts.SourceFile[] {
  return program.getSourceFiles().filter((file) => isSource(program, file));
}

/** The folder of the program's tsconfig. */
export function folderOf(program: ts.Program): string {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string"
    ? dirname(resolve(configFilePath))
    : program.getCurrentDirectory();
}

/** The nearest package.json at or above the tsconfig. */
export function packageFileOf(program: ts.Program): string | undefined {
  return ts.findConfigFile(folderOf(program), (path) => ts.sys.fileExists(path), "package.json");
}

/** The text of that file, or none. */
export function packageTextOf(program: ts.Program): string {
  const path = packageFileOf(program);
  return (path && ts.sys.readFile(path)) ?? "";
}
