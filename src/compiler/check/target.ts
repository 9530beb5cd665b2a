import { createRequire } from "node:module";
import { resolve } from "node:path";
import { ts } from "ts-morph";
import { type Diagnostic, startOf } from "../diagnostic.js";
import { locationIn } from "../location.js";
import type { Model } from "../scan/model.js";
import { isBuiltWithPlugin } from "./build-setup.js";

/** Before version 6, TypeScript takes `"module": "nodenext"` with no target to mean ESNext. */
function impliesNext(tsconfig: string, { module }: ts.CompilerOptions): boolean {
  if (module !== ts.ModuleKind.NodeNext) return false;
  try {
    const { version } = createRequire(tsconfig)("typescript/package.json") as { version: string };
    return parseInt(version) < 6;
  } catch {
    return false;
  }
}

/** Warns of a target for which tsc leaves standard decorators in, which no engine runs yet. */
export function checkTarget(model: Model): Diagnostic[] {
  const options = model.program.getCompilerOptions();
  const { target, experimentalDecorators, useDefineForClassFields, configFilePath } = options;
  if (experimentalDecorators || useDefineForClassFields === false) return [];
  if (options.noEmit || options.emitDeclarationOnly || typeof configFilePath !== "string") {
    return [];
  }
  const tsconfig = resolve(configFilePath);
  const isNext =
    target === undefined ? impliesNext(tsconfig, options) : target === ts.ScriptTarget.ESNext;
  if (!isNext || !model.classes.some(({ isAnnotated }) => isAnnotated)) return [];
  if (isBuiltWithPlugin(model)) return [];
  const file = ts.readJsonConfigFile(tsconfig, (path) => ts.sys.readFile(path));
  const written = /^[^/\n]*?("target"\s*:\s*"\w+")/dm.exec(file.text)?.indices![1];
  const cause =
    target === undefined
      ? 'With no target, "module": "nodenext" means ESNext, so'
      : "With the target ESNext,";
  return [
    {
      severity: "warning",
      code: "unsupported-target",
      message: `${cause} tsc leaves decorators in its output, which Node and browsers cannot parse.`,
      fix: 'Set "target" to "ES2022", unless another tool compiles the output further.',
      ...(written ? locationIn(file, written[0], written[1] - written[0]) : startOf(tsconfig)),
    },
  ];
}
