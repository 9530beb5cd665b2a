import { createRequire } from "node:module";
import type * as Unplugin from "unplugin";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { isInstalled } from "../peers.js";

const NEEDED = ["ts-morph", "unplugin", "magic-string"];

/** Loads unplugin, or fails with the one line that installs whatever a plugin lacks. */
export function loadUnplugin(): typeof Unplugin {
  if (NEEDED.every(isInstalled)) {
    return createRequire(import.meta.url)("unplugin") as typeof Unplugin;
  }
  const missing = [...NEEDED, "cheerio"].filter((name) => !isInstalled(name));
  throw new BeanwireError(
    "INVALID_CONFIG",
    `The plugin needs ${missing.join(", ")}, which the runtime does not. Install with:`,
    `npm install --save-dev ${missing.join(" ")}`,
  );
}
