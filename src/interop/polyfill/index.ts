// Gives `Reflect` its metadata functions, for us and for tsyringe, unless the application has.
import { earlier } from "./earlier.js";
import "reflect-metadata/lite";
import { firstPolyfill } from "../reflect/metadata.js";
import { observeDecorators } from "../reflect/replacements.js";

// An import cannot be conditional, so if the application had a polyfill already, that one is put
// back. Left on top of it, reflect-metadata would call functions that not every polyfill has.
if ("defineMetadata" in earlier) {
  for (const name of Object.getOwnPropertyNames(Reflect)) {
    if (name.includes("Metadata")) Reflect.deleteProperty(Reflect, name);
  }
  Object.defineProperties(Reflect, earlier);
}
firstPolyfill.getOwnMetadata ??= Reflect.getOwnMetadata as never;
observeDecorators();

/**
 * Never called. tsyringe throws as it loads unless the polyfill is there, and a bundler that moves
 * tsyringe into a shared chunk runs that chunk first. A `require` anywhere prevents this: esbuild
 * and Rolldown then wrap the module and its imports in functions, and call those in import order.
 */
export function keepLoadOrder(): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  require("./tsyringe.js");
}
