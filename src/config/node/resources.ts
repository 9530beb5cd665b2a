// Where the resource of an import or the location of a properties file leads.
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import type { Name } from "../placeholders.js";
import { type Problems, quote } from "../problems.js";
import type { Location } from "./disk.js";

const CLASSPATH = /^classpath(\*?):\s*/i;

function relativeTo(importer: string, resource: string, mayBeAbsolute: boolean): string {
  const path = resource.replaceAll("\\", "/");
  // As in Spring, a leading slash that stands in the file is dropped.
  const isRooted = isAbsolute(path) && (mayBeAbsolute || !path.startsWith("/"));
  return isRooted ? path : join(dirname(importer), path);
}

function matches(name: string, [first, ...parts]: readonly string[]): boolean {
  const last = parts.pop()!;
  let at = name.startsWith(first!) ? first!.length : Infinity;
  for (const part of parts) {
    at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
  }
  return name.endsWith(last) && at <= name.length - last.length;
}

/** The paths that exist, where the last part may hold `*`. */
async function existing(path: string): Promise<string[]> {
  const parts = basename(path).split("*");
  if (parts.length === 1) {
    return stat(path).then(
      () => [path],
      () => [],
    );
  }
  const names = await readdir(dirname(path)).catch(() => []);
  return names
    .filter((name) => matches(name, parts))
    .sort()
    .map((name) => join(dirname(path), name));
}

/**
 * Finds the files that a wiring file names. A method gives `undefined` after reporting a problem.
 */
export class Resources {
  constructor(
    private readonly classpath: readonly string[],
    private readonly problems: Problems,
  ) {}

  /** The files to import. */
  async imported(name: Name, importer: Location): Promise<Location[] | undefined> {
    const { text, written, place } = name;
    if (CLASSPATH.test(text)) return this.#onClasspath(name);
    // Two slashes start a network path on Windows.
    if (/^([a-z][a-z\d+.*-]+:|[/\\]{2})/i.test(text) || text.includes("*")) {
      const problem = `The resource ${quote(written)} is not supported: it is a URL or a pattern.`;
      return this.problems.add(place, problem, "Give one file's path, relative to this file.");
    }
    const startsWithSetting = written.startsWith("${");
    const path = relativeTo(importer.path, text, startsWithSetting);
    return [
      { path, name: startsWithSetting ? written : relativeTo(importer.name, written, false) },
    ];
  }

  /** The files of a `location`, which may also be `file:` and a path from the working folder. */
  async located(name: Name, importer: Location): Promise<Location[] | undefined> {
    const path = /^file:(?:\/\/(?=\/))?(?![/\\]{2})(.+)/i.exec(name.text)?.[1];
    if (path === undefined) return this.imported(name, importer);
    // Windows needs the slash before a drive dropped.
    const local = /^\/[a-z]:/i.test(path) ? fileURLToPath(`file://${path}`) : path;
    return [{ path: local, name: name.written }];
  }

  async #onClasspath({ text, written, place }: Name): Promise<Location[] | undefined> {
    const { classpath, problems } = this;
    if (classpath.length === 0) {
      const problem = `The resource ${quote(written)} is a URL or a pattern, and no \`classpath\` option says where it is.`;
      return problems.add(place, problem, 'Name the folder, as in { classpath: "resources" }.');
    }
    const [prefix, everywhere] = CLASSPATH.exec(text)!;
    const resource = normalize(text.slice(prefix.length).replaceAll("\\", "/").replace(/^\/+/, ""));
    if (/^\.\.([/\\]|$)/.test(resource) || dirname(resource).includes("*")) {
      const problem = `${quote(written)} is not supported: it leaves the classpath, or has * in a folder.`;
      return problems.add(place, problem, "Name a file in it. Only the file's name may hold *.");
    }
    const found = await Promise.all(classpath.map((folder) => existing(join(folder, resource))));
    const paths = everywhere ? found.flat() : (found.find((each) => each.length > 0) ?? []);
    if (paths.length === 0) paths.push(join(classpath[0]!, resource));
    return paths.map((path) => ({ path, name: text === written ? path : written }));
  }
}
