// Starting a process takes longer than most test files do, so those of one area and mode share one.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const FOLDER = "build/groups";

const loader = pathToFileURL(join(import.meta.dirname, "shared-process.js"));

/** The file's group, and its name there. AVA prints both before each title. */
function placeOf({ path, mode, isAlone }) {
  const [area, ...rest] = path
    .replace(/^test\//, "")
    .replace(/\.test\.[jt]s$/, "")
    .split("/");
  const name = rest.join(" › ");
  // AVA starts the groups in the order of their names, and the JavaScript ones take longest.
  const group = `${mode ?? "js"}/${area}`;
  return { group: isAlone ? `${group}-${rest.join("-")}` : group, name };
}

/** Writes one entry file for AVA for each group of the tests. */
export function writeGroups(tests) {
  const groups = new Map();
  for (const test of tests) {
    const { group, name } = placeOf(test);
    const script = test.mode ? join("build", test.mode, test.path.replace(/ts$/, "js")) : test.path;
    const file = { name, url: pathToFileURL(script), part: test.part };
    groups.set(group, [...(groups.get(group) ?? []), file]);
  }
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [group, files] of groups) {
    const entry = join(FOLDER, `${group}.js`);
    mkdirSync(dirname(entry), { recursive: true });
    writeFileSync(
      entry,
      `import { runFiles } from ${JSON.stringify(loader)};\n\n` +
        `await runFiles(${JSON.stringify(files, undefined, 2)});\n`,
    );
  }
}
