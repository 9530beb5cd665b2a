// Loading wiring files: against the bare parser, and 10,000 beans against 1,000.
import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Container } from "beanwire";
import { loadBeans } from "beanwire/config";
import { Service, formats } from "./files.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const [SMALL, LARGE] = [1000, 10_000];
const ROUNDS = 5;

function load(text) {
  const container = new Container();
  loadBeans(container, text, { classes: { Service } });
  return container;
}

function check(container, count) {
  const { name, host, port, peer, tags, isOpen } = container.resolve(`service${count - 1}`);
  const expected = [
    `Service ${count - 1}`,
    "localhost",
    count - 1,
    (count - 1) >> 1,
    ["a", "b"],
    true,
  ];
  assert.deepEqual([name, host, port, peer.port, tags, isOpen], expected);
}

/**
 * Milliseconds of CPU time for one run on `count` beans. Small files run as often as makes up one
 * large one, and their results are kept, so that both sizes pay for collecting as much garbage.
 */
function time(run, verify, text, count) {
  collectGarbage();
  const before = process.cpuUsage();
  const results = Array.from({ length: LARGE / count }, () => run(text));
  const { user, system } = process.cpuUsage(before);
  for (const result of results) verify(result, count);
  return (user + system) / 1000 / results.length;
}

/** The bytes of heap that a loaded container keeps. */
function memory(text, count) {
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  const containers = Array.from({ length: LARGE / count }, () => load(text));
  collectGarbage();
  const used = process.memoryUsage().heapUsed - before;
  for (const container of containers) check(container, count);
  return used / containers.length;
}

function round(parse, small, large) {
  return {
    parseSmall: time(parse, assert.equal, small, SMALL),
    loadSmall: time(load, check, small, SMALL),
    parseLarge: time(parse, assert.equal, large, LARGE),
    loadLarge: time(load, check, large, LARGE),
    heapSmall: memory(small, SMALL),
    heapLarge: memory(large, LARGE),
  };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const COMPARISONS = [
  ["load / parse, 1,000 beans", "loadSmall", "parseSmall", 3],
  ["load / parse, 10,000 beans", "loadLarge", "parseLarge", 3],
  ["time, 10,000 / 1,000 beans", "loadLarge", "loadSmall", 12],
  ["heap, 10,000 / 1,000 beans", "heapLarge", "heapSmall", 12],
];

function row(format, rounds, [title, ours, base, target]) {
  const ratios = rounds.map((each) => each[ours] / each[base]);
  const ratio = median(ratios);
  const spread = `${Math.min(...ratios).toFixed(2)}-${Math.max(...ratios).toFixed(2)}`;
  const amount = median(rounds.map((each) => each[ours]));
  return [
    format.padEnd(5),
    title.padEnd(27),
    `${ratio.toFixed(2)}x`.padStart(7),
    `(${spread})`.padEnd(14),
    (ours.startsWith("heap")
      ? `${(amount / 1e6).toFixed(1)} MB`
      : `${amount.toFixed(1)} ms`
    ).padStart(10),
    ` at most ${target}x: ${ratio <= target ? "met" : "MISSED"}`,
  ].join(" ");
}

console.log(`Wiring files: the median and range of ${ROUNDS} rounds, in CPU time`);
for (const [format, { file, parse }] of Object.entries(formats)) {
  const [small, large] = [file(SMALL), file(LARGE)];
  check(load(large), LARGE);
  assert.equal(parse(large), LARGE);
  const rounds = Array.from({ length: ROUNDS }, () => round(parse, small, large));
  for (const comparison of COMPARISONS) console.log(row(format, rounds, comparison));
}
