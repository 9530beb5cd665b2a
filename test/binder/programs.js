// Generates the binders of a user's project, compiles it as tsc does, and runs it.
import { dirname, relative } from "node:path";
import { compile } from "beanwire/compiler";
import ts from "typescript";
import { run } from "../support/command.js";
import { cachingHost } from "../support/type-check.js";

/** Writes the project's binders, and answers with what was reported. */
export async function generate(project, tsconfig = ".") {
  const { files, diagnostics } = await compile({ project: project.path(tsconfig) });
  for (const { path, text } of files) project.write(relative(project.folder, path), text);
  return diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

/** The project as its tsconfig describes it. */
function programOf(project, tsconfig, extra) {
  const path = project.path(tsconfig);
  const { config } = ts.readConfigFile(path, ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(path));
  const all = { skipLibCheck: true, ...options, ...extra };
  return ts.createProgram(fileNames, all, cachingHost(all));
}

/** What tsc says of the project, each as `file: message`. */
export function typeErrors(project, extra = {}) {
  return ts.getPreEmitDiagnostics(programOf(project, "tsconfig.json", extra)).map((error) => {
    const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
    return `${relative(project.folder, error.file?.fileName ?? "")}: ${message}`;
  });
}

/** Compiles the project into out/, unless its tsconfig names another folder. */
export function emit(project, tsconfig = "tsconfig.json") {
  const own = JSON.parse(project.read(tsconfig)).compilerOptions.outDir;
  const folders = own ? {} : { rootDir: project.folder, outDir: project.path("out") };
  programOf(project, tsconfig, { ...folders, noCheck: true }).emit();
}

/** The lines that a compiled file prints, its warnings among them. */
export async function printed(project, path = "out/main.js") {
  const preload = "data:text/javascript,console.warn=console.log";
  const text = await run(project.folder, [process.execPath, "--import", preload, path]);
  return text.trimEnd().split("\n");
}

/** Generates, compiles and runs. */
export async function runWithBinders(t, project) {
  t.deepEqual(await generate(project), []);
  emit(project);
  return printed(project);
}

/** A declaration of `console`, which the tests' projects have no library for. */
export const consoleTypes = {
  "console.d.ts": "declare const console: { log(...all: any[]): void };",
};
