import { fileURLToPath } from "node:url";
import type { Container } from "../../container/container.js";
import { Load } from "../load.js";
import { type WiringOptions, invalidCall } from "../options.js";
import { FileReader } from "./file-reader.js";

function pathOf(file: string | URL): string {
  if (typeof file === "string" && !/^[a-z][a-z\d+.-]+:\/\//i.test(file)) return file;
  if (String(file).startsWith("file:")) return fileURLToPath(file);
  const fix = "Pass a path or a file: URL; or fetch the bytes yourself and call loadBeans.";
  throw invalidCall("loadBeansFile reads only local files.", fix);
}

/**
 * Registers the beans of an XML, JSON or YAML file and of the files that it imports. If there is
 * any problem, it rejects with `INVALID_CONFIG` and registers nothing.
 *
 * @example
 * await loadBeansFile(container, "beans.xml", { classes: { SmtpMailer, Signup } });
 */
export async function loadBeansFile(
  container: Container,
  file: string | URL,
  options: WiringOptions,
): Promise<void> {
  const path = pathOf(file);
  const load = new Load(container, path, options);
  load.register(await new FileReader(load).readRoot(path));
}
