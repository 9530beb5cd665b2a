// Runs the suites that the arguments name, or all. Any other argument is passed on to the suites.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

const entryOf = (suite) => join(import.meta.dirname, suite, "run.js");
const suites = readdirSync(import.meta.dirname).filter((name) => existsSync(entryOf(name)));

const words = process.argv.slice(2);
const named = suites.filter((suite) => words.includes(suite));
const passedOn = words.filter((word) => !suites.includes(word));
if (named.length === 0 && passedOn.length > 0) {
  console.error(`There is no suite "${passedOn[0]}". The suites are: ${suites.join(", ")}.`);
  process.exit(2);
}

const failed = [];
for (const suite of named.length > 0 ? named : suites) {
  console.log(`\n# ${suite}\n`);
  const { status } = spawnSync(process.execPath, [entryOf(suite), ...passedOn], {
    cwd: join(import.meta.dirname, "../.."),
    stdio: "inherit",
  });
  if (status !== 0) failed.push(suite);
}

if (failed.length > 0) {
  console.error(`\nFailed: ${failed.join(", ")}.`);
  process.exitCode = 1;
}
