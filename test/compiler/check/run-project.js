import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

/** Compiles a project with the files that were generated for it, and calls `run` of its main.ts. */
export async function runProject({ project, files }, options = {}) {
  for (const { path, text } of files) project.write(relative(project.folder, path), text);
  const compilerOptions = { target: "es2022", module: "esnext", strict: true, ...options };
  for (const name of project.list().filter((one) => /(?<!\.d)\.ts$/.test(one))) {
    const { outputText } = ts.transpileModule(project.read(name), { compilerOptions });
    project.write(name.replace(/ts$/, "js"), outputText);
  }
  const { run } = await import(pathToFileURL(project.path("main.js")));
  return run();
}
