import { createRequire } from "node:module";
import { BeanwireError } from "../core/errors/beanwire-error.js";

const require = createRequire(import.meta.url);

/** Whether an optional package can be loaded. */
export function isInstalled(name: string): boolean {
  try {
    return !!require.resolve(name);
  } catch {
    return false;
  }
}

/** Fails with the one line that installs what is missing, unless the package `needed` is there. */
export function ensurePeer(needed: "ts-morph" | "cheerio"): void {
  if (isInstalled(needed)) return;
  const missing = ["ts-morph", "cheerio"].filter((name) => !isInstalled(name));
  throw new BeanwireError(
    "INVALID_CONFIG",
    `The compiler needs ${missing.join(" and ")}, which the runtime does not. Install with:`,
    `npm install --save-dev ${missing.join(" ")}`,
  );
}
