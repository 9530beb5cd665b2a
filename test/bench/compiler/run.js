// `beanwire check` against a type check of the same project, each as a whole process. Then a save
// under Vite's server against that server's first build.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../support/command.js";
import { temporaryFolder } from "../../support/consumer.js";
import { writeProject } from "./project.js";

const ROUNDS = process.argv.includes("--quick") ? 1 : 3;
const SIZES = [1000, 2000, 4000];
const MAX_RATIO = 1;
const MAX_SAVE_RATIO = 0.2;
/** Doubling adds twice what the doubling before it added if growth is linear, four times if quadratic. */
const MAX_GROWTH = 2.6;

function measure(cwd, ...args) {
  const preload = join(import.meta.dirname, "report-cpu.cjs");
  const { stdout, stderr } = spawnSync(process.execPath, ["-r", preload, ...args], {
    cwd,
    encoding: "utf8",
  });
  assert.ok(Number(stderr) > 0, stderr);
  return { ms: Number(stderr), result: JSON.parse(stdout) };
}

function timeCheck(folder, size) {
  const { ms, result } = measure(folder, join(repository, "dist/cli/main.js"), "check", "--json");
  const found = result.diagnostics.map(({ code, file }) => `${code} in ${file}`);
  assert.deepEqual(found, [`missing-view in class${size - 1}.ts`]);
  return ms;
}

function timeTypeCheck(folder, size) {
  const { ms, result } = measure(folder, join(import.meta.dirname, "type-check.js"));
  assert.deepEqual(result, { files: size + 1, errors: [] });
  return ms;
}

/** It edits the project, so it gets one of its own. */
function timeSaves(folder, size) {
  writeProject(folder, size);
  return measure(folder, join(import.meta.dirname, "vite-save.js"), `${size}`).result;
}

const root = temporaryFolder();
const servers = [];
const rows = SIZES.map((size) => ({ size, folder: join(root, `${size}`), check: [], types: [] }));
try {
  for (const { folder, size } of rows) writeProject(folder, size);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { folder, size, check, types } of rows) {
      check.push(timeCheck(folder, size));
      if (size === SIZES[0]) types.push(timeTypeCheck(folder, size));
    }
    servers.push(timeSaves(join(root, `vite-${round}`), SIZES[0]));
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}

const least = (times) => Math.min(...times);
const verdict = (isMet) => (isMet ? "met" : "NOT MET");
const span = (values, digits) =>
  `${least(values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;
const row = (label, times) => `| ${label} | ${Math.round(least(times))} | ${span(times, 0)} |`;

const [{ check, types }] = rows;
console.log(`CPU time of the whole process in ms, over ${ROUNDS} round(s).\n`);
console.log("| Work | Least | Range |\n| --- | --- | --- |");
console.log(row(`Type check, ${SIZES[0]} classes`, types));
for (const one of rows) console.log(row(`check, ${one.size} classes`, one.check));

const ratio = least(check) / least(types);
const ratios = check.map((ms, round) => ms / types[round]);
console.log(
  `\ncheck takes ${ratio.toFixed(2)}x a type check (rounds: ${span(ratios, 2)}). ` +
    `At most ${MAX_RATIO}x: ${verdict(ratio <= MAX_RATIO)}.`,
);

const [small, middle, large] = rows.map((one) => least(one.check));
const growth = (large - middle) / (middle - small);
console.log(
  `Linear growth: the second doubling adds ${growth.toFixed(2)}x what the first added ` +
    `(2 is linear, 4 quadratic): ${verdict(growth <= MAX_GROWTH)}.`,
);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
console.log(
  `\nVite's server, ${SIZES[0]} classes, in ms. A save adds an injected member to one file.\n`,
);
console.log("| Time | First binder | Save to binder, median | Range | Ratio |");
console.log("| --- | --- | --- | --- | --- |");
const saveRatios = ["clock", "cpu"].map((kind) => {
  const first = least(servers.map((server) => server.first[kind]));
  const saves = servers.flatMap((server) => server.saves.map((save) => save[kind]));
  const share = median(saves) / first;
  const cells = [Math.round(first), Math.round(median(saves)), span(saves, 0), share.toFixed(2)];
  console.log(`| ${kind === "cpu" ? "CPU" : "Clock"} | ${cells.join(" | ")} |`);
  return share;
});
const isQuick = Math.max(...saveRatios) <= MAX_SAVE_RATIO;
console.log(`\nA save takes at most ${MAX_SAVE_RATIO}x the first build: ${verdict(isQuick)}.`);
