import type { Container } from "../../container/container.js";
import { Load } from "../load.js";
import type { WiringOptions } from "../options.js";
import { pathOf } from "./disk.js";
import { FileReader } from "./file-reader.js";
import { LoadSize } from "./load-size.js";

/** The options of {@link loadBeansFile}. */
export interface LoadBeansFileOptions extends WiringOptions {
  /** The folder, or the folders in order, in which a `classpath:` resource is looked for. */
  readonly classpath?: string | URL | readonly (string | URL)[];
}

/**
 * Registers the beans of an XML, JSON or YAML file and of the files that it imports. If there is
 * any problem, it rejects with `INVALID_CONFIG` and registers nothing.
 *
 * Spring's `<context:property-placeholder>` adds to the settings of the container and its scopes:
 *
 * - Its `location` lists relative, `file:` and `classpath:` paths. `classpath:` takes the first
 *   folder with the file, and `classpath*:` all; the name may hold `*`.
 * - The container's settings win, unless `local-override` or `system-properties-mode="FALLBACK"` is
 *   set. An element's last file wins; of several elements, the lowest `order`, or else the first.
 * - `trim-values`, `file-encoding` and `ignore-resource-not-found` apply; `ignore-unresolvable`
 *   does not.
 * - An entry may hold placeholders, as in `logs=${home}/logs`.
 *
 * @example
 * await loadBeansFile(container, "beans.xml", { classes: { SmtpMailer, Signup } });
 */
export async function loadBeansFile(
  container: Container,
  file: string | URL,
  options: LoadBeansFileOptions,
): Promise<void> {
  const path = pathOf(file, "loadBeansFile");
  const load = new Load(container, path, options);
  const classpath = [options.classpath ?? []]
    .flat()
    .map((folder) => pathOf(folder, "loadBeansFile"));
  load.register(await new FileReader(load, classpath, new LoadSize(path)).readRoot(path));
}
