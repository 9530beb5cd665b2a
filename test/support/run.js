// What `npm test` runs. docs/contributing.md lists its options.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { repository } from "./command.js";
import { compileTests } from "./compile-tests.js";
import { writeGroups } from "./groups.js";
import { selectTests } from "./selection.js";

const OPTIONS = {
  all: { type: "boolean" },
  "skip-quick": { type: "boolean" },
  modes: { type: "string" },
  match: { type: "string", short: "m" },
  concurrency: { type: "string", short: "c" },
  tap: { type: "boolean" },
};

/** Runs a command in this terminal. If it fails, so does this process. */
function execute(command, args, options) {
  const { status, error } = spawnSync(command, args, { stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function isBuilt() {
  const built = statSync("dist/index.d.ts", { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // Folders count too: removing a file changes the time of its folder.
  const sources = readdirSync("src", { recursive: true }).map((path) => join("src", path));
  const inputs = ["package.json", "tsconfig.json", "scripts/build.js", "src", ...sources];
  return inputs.every((path) => statSync(path).mtimeMs < built);
}

process.chdir(repository);
const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
const tests = selectTests({
  paths: positionals,
  all: values.all,
  skipQuick: values["skip-quick"],
  modeNames: values.modes?.split(","),
});

if (!isBuilt()) execute("npm run build", [], { shell: true });
await compileTests(tests);
writeGroups(tests);

const forAva = ["match", "concurrency", "tap"]
  .filter((name) => name in values)
  .map((name) => `--${name}=${values[name]}`);
const ava = ["node_modules/ava/entrypoints/cli.mjs", "--config", "test/support/ava.groups.js"];
execute(process.execPath, [...ava, ...forAva]);
