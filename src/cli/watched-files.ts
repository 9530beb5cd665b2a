import { readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readTsconfig } from "../compiler/project/tsconfig.js";

/** A file's state, which differs once it is changed, made or removed. */
export function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return "";
  }
}

/** Whether the file is there, and was last changed before the time. */
export function isOlderThan(path: string, time: number): boolean {
  return parseFloat(stampOf(path)) < time;
}

function foldersFrom(folder: string): string[] {
  try {
    const inner = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) =>
        entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."),
    );
    return [folder, ...inner.flatMap(({ name }) => foldersFrom(join(folder, name)))];
  } catch {
    return [];
  }
}

/** The files that the tsconfig and those it extends name now, and the folders for new ones. */
export function listProject(tsconfig: string): { files: string[]; folders: string[] } {
  try {
    const { fileNames, wildcardDirectories = {}, extended } = readTsconfig(tsconfig);
    return {
      files: [tsconfig, ...extended, ...fileNames].map((path) => resolve(path)),
      folders: Object.keys(wildcardDirectories).flatMap((folder) => foldersFrom(resolve(folder))),
    };
  } catch {
    // The command itself reports what is wrong with it.
    return { files: [tsconfig], folders: foldersFrom(dirname(tsconfig)) };
  }
}
