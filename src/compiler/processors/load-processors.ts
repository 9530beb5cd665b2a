import { existsSync } from "node:fs";
import { createRequire, register } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { once } from "../scan/memo.js";
import { type Processor, isProcessor } from "./processor.js";

const enableTypeScript = once(() => {
  process.setSourceMapsEnabled(true);
  register("./typescript-hooks.js", import.meta.url);
});

function locate(name: string): string {
  try {
    return createRequire(resolve("index.js")).resolve(existsSync(name) ? resolve(name) : name);
  } catch (cause) {
    throw new BeanwireError(
      "INVALID_CONFIG",
      `There is no processor at "${name}".`,
      "Give --processor the path of a module, or the name of an installed package.",
      { cause },
    );
  }
}

async function defaultExportOf(name: string): Promise<unknown> {
  const path = locate(name);
  if (/\.m?ts$/.test(path)) enableTypeScript();
  try {
    const module = (await import(pathToFileURL(path).href)) as { default?: { default?: unknown } };
    // A module compiled to CommonJS has its default export one level down.
    return module.default?.default ?? module.default;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new BeanwireError(
      "INVALID_CONFIG",
      `The processor "${name}" failed to load: ${reason}`,
      "Run with --verbose to see the stack.",
      { cause },
    );
  }
}

/** The processors that a module or package exports as its default: one, or an array of them. */
export async function loadProcessors(name: string): Promise<Processor[]> {
  const processors = [await defaultExportOf(name)].flat();
  if (processors.every(isProcessor)) return processors;
  throw new BeanwireError(
    "INVALID_CONFIG",
    `"${name}" does not export a processor.`,
    "Write export default defineProcessor({ name, process }).",
  );
}
