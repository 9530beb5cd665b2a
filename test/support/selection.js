// Which test files run, and in which modes.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, normalize } from "node:path";
import { LONG, boundFolders, modes, quickModes } from "./modes.js";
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

/** The modes that the file runs in, each with whether it is one of `npm test`'s. */
function variantsOf(path) {
  if (path.endsWith(".js")) return [{ isQuick: true }];
  const names = modesOf(path);
  const usual = names.filter((mode) => quickModes.includes(mode));
  const quick = usual.length > 0 ? usual : names.slice(-1);
  return names.map((mode) => ({ mode, isQuick: quick.includes(mode) }));
}

/** How many of the file's tests are long: "all", "some" or "none". */
function longTestsIn(path, text) {
  if (/^\/\/ @long\b/m.test(text)) return "all";
  // A helper beside it may write the titles.
  const helpers = [...text.matchAll(/^import .* from "(\.\/.*\.js)";$/gm)]
    .map(([, name]) => join(dirname(path), name))
    .filter(existsSync);
  const texts = [text, ...helpers.map((helper) => readFileSync(helper, "utf8"))];
  return texts.some((one) => one.includes(LONG)) ? "some" : "none";
}

/** Which of a file's tests run in one mode: "all", "short", "long" or "none". */
function partOf({ mode, isQuick }, longTests, { paths, all, skipQuick, modeNames }) {
  if (mode && modeNames && !modeNames.includes(mode)) return "none";
  if (!isQuick) return all || modeNames ? "all" : "none";
  if (skipQuick) return { all: "all", some: "long", none: "none" }[longTests];
  if (all || paths.length > 0) return "all";
  return { all: "none", some: "short", none: "all" }[longTests];
}

function testsAt(paths) {
  const tests = listSources().filter(isTest);
  if (paths.length === 0) return tests;
  const holds = (part) => (path) => normalize(path).includes(normalize(part));
  const unknown = paths.find((part) => !tests.some(holds(part)));
  if (unknown) throw new Error(`No test file has "${unknown}" in its path.`);
  return tests.filter((path) => paths.some((part) => holds(part)(path)));
}

/** Each run of a test file, as `{ path, mode, part, isAlone }`. A JavaScript file has no mode. */
export function selectTests(options) {
  const unknown = options.modeNames?.find((name) => !Object.hasOwn(modes, name));
  if (unknown) throw new Error(`There is no mode "${unknown}", only ${Object.keys(modes)}.`);
  const runs = testsAt(options.paths).flatMap((path) => {
    const text = readFileSync(path, "utf8");
    const isAlone = /^\/\/ @own-process\b/m.test(text);
    const longTests = longTestsIn(path, text);
    return variantsOf(path).map((variant) => {
      const part = partOf(variant, longTests, options);
      return { path, mode: variant.mode, part, isAlone };
    });
  });
  return runs.filter(({ part }) => part !== "none");
}
