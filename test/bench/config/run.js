// Loading wiring files: against the bare parser, and 10,000 beans against 1,000.
// The arguments xml, json and yaml narrow it to those formats.
import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Container } from "beanwire";
import { loadBeans } from "beanwire/config";
import { Service, formats } from "./files.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const [SMALL, LARGE] = [1000, 10_000];
const ROUNDS = Number(process.env.ROUNDS ?? 5);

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

function heapUsed() {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

/**
 * The milliseconds of CPU time that one run on `count` beans takes, and the bytes that its result
 * keeps. Small files run as often as makes up one large one, so that both sizes fill the heap alike.
 * The parser's results are kept until the end, as the loader's are.
 */
function measure(run, verify, text, count) {
  const heapBefore = heapUsed();
  const before = process.cpuUsage();
  const results = Array.from({ length: LARGE / count }, () => run(text));
  const { user, system } = process.cpuUsage(before);
  const heap = heapUsed() - heapBefore;
  for (const result of results) verify(result, count);
  return { time: (user + system) / 1000 / results.length, heap: heap / results.length };
}

function round({ parse, countOf }, small, large) {
  const checkCount = (tree, count) => assert.equal(countOf(tree), count);
  const parseSmall = measure(parse, checkCount, small, SMALL).time;
  const { time: loadSmall, heap: heapSmall } = measure(load, check, small, SMALL);
  const parseLarge = measure(parse, checkCount, large, LARGE).time;
  const { time: loadLarge, heap: heapLarge } = measure(load, check, large, LARGE);
  return { parseSmall, loadSmall, heapSmall, parseLarge, loadLarge, heapLarge };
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
const named = Object.entries(formats).filter(([format]) =>
  process.argv.includes(format.toLowerCase()),
);
for (const [format, reader] of named.length > 0 ? named : Object.entries(formats)) {
  const [small, large] = [reader.file(SMALL), reader.file(LARGE)];
  // Lets the engine compile both sides before anything counts.
  measure(load, check, small, SMALL);
  const rounds = Array.from({ length: ROUNDS }, () => round(reader, small, large));
  for (const comparison of COMPARISONS) console.log(row(format, rounds, comparison));
}
