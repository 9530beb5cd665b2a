// `attach` beside Stimulus in Chromium: inserting and removing controllers on a new page, the cost of
// unrelated changes, and what swaps leave in memory.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { NO_BROWSER, bundle, findChromium, launchChromium } from "../../support/browser.js";
import { repository } from "../../support/command.js";
import { manifest } from "../../support/entry-points.js";
import { CLASSES, compilerOptions, load, quantile, spread } from "../view/measuring.js";
import { timeRound, verdict, writeProject } from "../view/measuring.js";

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const SWAPS = 10_000;
const output = join(repository, "build", "bench-controllers");

/** The file in contenders/ of each. With a container, each controller is also given a bean. */
const contenders = {
  Stimulus: "stimulus",
  attach: "attach",
  "attach with a container": "attach-container",
};

const printRow = (name, text) => console.log(`  ${name.padEnd(38)}${text}`);

async function bundleContenders() {
  rmSync(output, { recursive: true, force: true });
  cpSync(join(import.meta.dirname, "work.js"), join(output, "work.js"));
  const scripts = {};
  for (const [name, file] of Object.entries(contenders)) {
    const entry = join(writeProject(import.meta.dirname, file, output), "main.ts");
    scripts[name] = await bundle({ entry, compilerOptions });
  }
  return scripts;
}

/** The samplers take turns, so that a busy moment of the machine meets them all. */
async function printTimes(samplers) {
  const times = Object.fromEntries(Object.keys(samplers).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, sample] of Object.entries(samplers)) times[name].push(await sample());
  }
  for (const [name, values] of Object.entries(times)) printRow(name, `${spread(values, 1)} ms`);
  return times;
}

function printRatio(times, of, over, target) {
  const ratios = times[of].map((time, round) => time / times[over][round]);
  printRow(`${of} / ${over}`, spread(ratios, 2) + verdict(quantile(ratios, 0.5), target));
}

async function onNewPage(browser, script, use) {
  const page = await load(browser, script);
  return use(page).finally(() => page.close());
}

async function insertAndRemove(browser, scripts) {
  console.log(`Insert and then remove 1,000 controllers of ${CLASSES} classes, on a new page`);
  const samplers = Object.entries(scripts).map(([name, script]) => [
    name,
    () => onNewPage(browser, script, timeRound),
  ]);
  const times = await printTimes(Object.fromEntries(samplers));
  printRatio(times, "Stimulus", "attach", { atLeast: 3 });
  printRatio(times, "Stimulus", "attach with a container", {});
}

async function changeElsewhere(browser, script) {
  console.log("5,000 changes to another part of a page, with this many controllers");
  const samplers = {};
  for (const attached of [10, 10_000]) {
    const page = await load(browser, script);
    await page.evaluate(`void (round = unrelatedRound(${attached}))`);
    await timeRound(page);
    samplers[attached] = () => timeRound(page);
  }
  printRatio(await printTimes(samplers), 10_000, 10, { atMost: 1.25 });
}

async function swap(browser, scripts) {
  console.log(`Instances in memory after ${SWAPS.toLocaleString("en")} swaps`);
  for (const [name, script] of Object.entries(scripts)) {
    const left = await onNewPage(browser, script, (page) =>
      page.evaluate(`leftAfterSwaps(${SWAPS})`),
    );
    printRow(name, name === "Stimulus" ? left : `${left}, none: ${left ? "MISSED" : "met"}`);
  }
}

async function printSizes() {
  const sizeOf = async (source) => gzipSync(await bundle({ source }), { level: 9 }).length;
  const { imports, gzippedBytes } = manifest.sizeCeilings.find((one) =>
    one.imports.includes("attach"),
  );
  const size = await sizeOf(`export { ${imports} } from "beanwire/view"`);
  console.log("Bytes, minified and gzipped");
  printRow(
    "Stimulus",
    await sizeOf('export { Application, Controller } from "@hotwired/stimulus"'),
  );
  printRow("attach and its decorators", size + verdict(size, { atMost: gzippedBytes }));
}

await printSizes();
if (findChromium()) {
  const scripts = await bundleContenders();
  const browser = await launchChromium();
  console.log(`Times are CPU time, median of ${ROUNDS} rounds (quartiles)`);
  try {
    await insertAndRemove(browser, scripts);
    await changeElsewhere(browser, scripts.attach);
    await swap(browser, scripts);
  } finally {
    await browser.close();
  }
} else {
  console.warn(`The controllers benchmark was skipped. ${NO_BROWSER}`);
  if (process.env.CI) process.exitCode = 1;
}
