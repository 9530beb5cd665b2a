import { readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { MAX_BYTES, tooLarge } from "../limits.js";
import { invalidCall } from "../options.js";

/** A file to read. */
export interface Location {
  readonly path: string;
  /** What messages call it. Unlike the path, this holds no setting's value. */
  readonly name: string;
}

/** A file on disk. */
export interface Found extends Location {
  /** The same however the file is reached. */
  readonly realPath: string;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist",
  ENOTDIR: "does not exist",
  EACCES: "may not be read",
  EPERM: "may not be read",
};

/** A file that cannot be read. */
class Unreadable extends Error {}

/** The file, if it is a regular one within the limit. */
export async function find(location: Location): Promise<Found> {
  const stats = await stat(location.path);
  if (!stats.isFile()) throw new Unreadable("is not a regular file");
  if (stats.size > MAX_BYTES) throw tooLarge(location.name);
  return { ...location, realPath: await realpath(location.path) };
}

/** The problem and the fix for an error from reading the file. */
export async function explain(error: unknown, { path, name }: Location): Promise<[string, string]> {
  if (error instanceof BeanwireError) throw error;
  const { code = "unknown" } = error as NodeJS.ErrnoException;
  const reason = error instanceof Unreadable ? error.message : REASONS[code];
  const neighbours = code === "ENOENT" ? await readdir(dirname(path)).catch(() => []) : [];
  const fix = `${didYouMean(basename(name), neighbours)}Check its path.`;
  return [`The file ${name} ${reason ?? `cannot be read (${code})`}.`, fix];
}

/** Whether reading failed because there is no such file. */
export function isMissing(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code!);
}

/** The path that the argument of `caller` stands for. */
export function pathOf(file: string | URL, caller: "loadBeansFile" | "loadSettings"): string {
  if (typeof file === "string" && !/^[a-z][a-z\d+.-]+:\/\//i.test(file)) return file;
  if (String(file).startsWith("file:")) return fileURLToPath(file);
  const taker = caller === "loadSettings" ? "the container's settings" : "loadBeans";
  const fix = `Pass a path or a file: URL; or fetch it yourself, for ${taker}.`;
  throw invalidCall(`${caller} reads only local files.`, fix);
}
