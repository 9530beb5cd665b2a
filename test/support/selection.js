// Which test files run, and in which modes.
import { readFileSync } from "node:fs";
import { basename, normalize } from "node:path";
import { boundFolders, modes, quickModes } from "./modes.js";
import { isTest, listSources } from "./sources.js";

function modesOf(path) {
  const tag = /\.([\w-]+)\.test\.ts$/.exec(basename(path))?.[1];
  const isBound = boundFolders.some((folder) => path.startsWith(`test/${folder}/`));
  const names = Object.keys(modes)
    .filter((name) => isBound || !modes[name].binders)
    .filter((name) => tag === undefined || modes[name].tags.includes(tag));
  if (names.length === 0) throw new Error(`No mode runs ${path}. See test/support/modes.js.`);
  return names;
}

function typeScriptRuns(path, { all, skipQuick, modeNames }) {
  const possible = modesOf(path);
  const usual = possible.filter((mode) => quickModes.includes(mode));
  const quick = usual.length > 0 ? usual : possible.slice(0, 1);
  return (all || modeNames ? possible : quick)
    .filter((mode) => modeNames?.includes(mode) ?? true)
    .filter((mode) => !(skipQuick && quick.includes(mode)))
    .map((mode) => ({ path, mode }));
}

function javaScriptRuns(path, { skipQuick }) {
  const hasLongTests = /^\/\/ @long\b/m.test(readFileSync(path, "utf8"));
  return skipQuick && !hasLongTests ? [] : [{ path }];
}

function testsAt(paths) {
  const tests = listSources().filter(isTest);
  if (paths.length === 0) return tests;
  const holds = (part) => (path) => normalize(path).includes(normalize(part));
  const unknown = paths.find((part) => !tests.some(holds(part)));
  if (unknown) throw new Error(`No test file has "${unknown}" in its path.`);
  return tests.filter((path) => paths.some((part) => holds(part)(path)));
}

/** Each run of a test file, as `{ path, mode }`. A JavaScript file has no mode. */
export function selectTests(options) {
  const unknown = options.modeNames?.find((name) => !Object.hasOwn(modes, name));
  if (unknown) throw new Error(`There is no mode "${unknown}", only ${Object.keys(modes)}.`);
  return testsAt(options.paths).flatMap((path) =>
    path.endsWith(".ts") ? typeScriptRuns(path, options) : javaScriptRuns(path, options),
  );
}
