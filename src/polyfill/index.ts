// Gives `Reflect` its metadata functions, for us and for tsyringe, unless the application has.
import { earlier } from "./earlier.js";
import "reflect-metadata/lite";
import { firstPolyfill } from "../annotation/metadata.js";
import { observeDecorators } from "../annotation/replacements.js";

// An import cannot be conditional, so this takes it back. Left on top of another polyfill,
// reflect-metadata would call functions that not all of them have.
if ("defineMetadata" in earlier) {
  for (const name of Object.getOwnPropertyNames(Reflect)) {
    if (name.includes("Metadata")) Reflect.deleteProperty(Reflect, name);
  }
  Object.defineProperties(Reflect, earlier);
}
firstPolyfill.getOwnMetadata ??= Reflect.getOwnMetadata as never;
observeDecorators();

/**
 * Never called. tsyringe throws as it loads unless a polyfill has, and a bundler that splits it
 * into a shared chunk runs that chunk first. But what any code `require`s, with all that it imports,
 * esbuild and Rolldown wrap in functions, which they call in the order of the imports.
 */
export function keepLoadOrder(): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  require("./tsyringe.js");
}
