import { dirname, join, relative, resolve } from "node:path";
import { ts } from "ts-morph";
import { BeanwireError } from "../../core/errors/beanwire-error.js";

// The project's own TypeScript may be newer or older than ours, and know other options.
const UNKNOWN_OPTION_CODES = new Set([5023, 5025, 6046]);
const NO_INPUT_CODES = new Set([18002, 18003]);

function invalidProject(problem: string, fix: string): BeanwireError {
  return new BeanwireError("INVALID_CONFIG", problem, fix);
}

function shown(path: string): string {
  return relative(".", path);
}

/** The tsconfig that a path names, as a file or as its folder. */
export function tsconfigAt(given: string, fix: string): string {
  const path = resolve(ts.sys.directoryExists(given) ? join(given, "tsconfig.json") : given);
  if (ts.sys.fileExists(path)) return path;
  throw invalidProject(`There is no tsconfig at ${path}.`, fix);
}

/** The tsconfig that `-p` names; else the nearest one at or above the working folder. */
export function findTsconfig(given?: string): string {
  const fix = "Name the project's tsconfig, as in -p path/to/tsconfig.json.";
  if (given !== undefined) return tsconfigAt(given, fix);
  const nearest = ts.findConfigFile(resolve(), (path) => ts.sys.fileExists(path));
  if (nearest) return resolve(nearest);
  throw invalidProject(`There is no tsconfig.json in ${resolve()} or above it.`, fix);
}

function unreadable(path: string, { messageText, file, start }: ts.Diagnostic): BeanwireError {
  const at = file?.getLineAndCharacterOfPosition(start ?? 0);
  const where = at ? `${shown(file!.fileName)}:${at.line + 1}:${at.character + 1}` : shown(path);
  const reason = ts.flattenDiagnosticMessageText(messageText, " ");
  return invalidProject(`${where} is not a valid tsconfig: ${reason}`, "Correct it.");
}

function noSources(path: string, { projectReferences = [] }: ts.ParsedCommandLine): BeanwireError {
  const choices = projectReferences.map((reference) => `-p ${shown(reference.path)}`);
  return invalidProject(
    `${shown(path)} includes no source file.`,
    choices.length > 0
      ? `Name a project that it refers to: ${choices.join(" or ")}.`
      : 'Correct its "include" or "files".',
  );
}

/** Reads the tsconfig, and lists its files and the tsconfigs that it extends. */
export function parseTsconfig(path: string): ts.ParsedCommandLine & { extended: string[] } {
  const source = ts.readJsonConfigFile(path, (name) => ts.sys.readFile(name));
  const config = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, dirname(path), {}, path);
  const problem = ts
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => !UNKNOWN_OPTION_CODES.has(code) && !NO_INPUT_CODES.has(code));
  if (problem) throw unreadable(path, problem);
  // TypeScript 6 made this the default; the laxer reading can cause no false error.
  config.options.strict ??= false;
  return { ...config, extended: source.extendedSourceFiles ?? [] };
}

/** The same, for a tsconfig that must list a source. */
export function readTsconfig(path: string): ReturnType<typeof parseTsconfig> {
  const config = parseTsconfig(path);
  if (config.fileNames.length === 0) throw noSources(path, config);
  return config;
}
