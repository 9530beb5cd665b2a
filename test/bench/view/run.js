// Inserts and binds 1,000 components of 20 classes in Chromium, as a user meets it: on a new page,
// where no code has been optimised yet. With the argument `warm`, one page runs all the rounds.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { esbuild as withBinders } from "beanwire/plugin";
import { NO_BROWSER, bundle, findChromium, launchChromium } from "../../support/browser.js";
import { repository } from "../../support/command.js";
import { manifest } from "../../support/entry-points.js";
import {
  CLASSES,
  compilerOptions,
  load,
  quantile,
  spread,
  timeRound,
  verdict,
  writeProject,
} from "./measuring.js";

const IS_WARM = process.argv.includes("warm");
const WARM_UP = IS_WARM ? 5 : 0;
const ROUNDS = Number(process.env.ROUNDS ?? 31);
const SIZE_LIMIT = manifest.sizeCeilings.find(({ from }) => from === "beanwire/view").gzippedBytes;

const output = join(repository, "build", "bench-view");

/** `file` is in contenders/; `build(project)` gives further esbuild options, such as plugins. */
const contenders = {
  "hand-written": { file: "hand-written" },
  removable: { file: "removable" },
  Beanwire: { file: "beanwire" },
  binders: { file: "beanwire", build: (project) => ({ plugins: [withBinders({ project })] }) },
  // Catalyst names its tag after the class.
  Catalyst: { file: "catalyst", build: () => ({ keepNames: true }) },
};

/** The time of one contender over that of another, with its target if it has one. */
const comparisons = [
  { of: "Beanwire", over: "hand-written", atMost: 1.5 },
  { of: "binders", over: "hand-written", atMost: 1.5 },
  { of: "Catalyst", over: "Beanwire", atLeast: 2.5 },
  { of: "removable", over: "hand-written" },
];

async function open(browser, { file, build }) {
  const project = writeProject(import.meta.dirname, file, output);
  const script = await bundle({
    entry: join(project, "main.ts"),
    compilerOptions,
    ...build?.(project),
  });
  if (IS_WARM) {
    const page = await load(browser, script);
    return () => timeRound(page);
  }
  return async () => {
    const page = await load(browser, script);
    return timeRound(page).finally(() => page.close());
  };
}

/** The contenders take turns, so that a busy moment of the machine meets them all. */
async function measure(browser) {
  rmSync(output, { recursive: true, force: true });
  for (const file of ["work.js", "removable-listeners.js"]) {
    cpSync(join(import.meta.dirname, file), join(output, file));
  }
  const pages = new Map();
  for (const [name, contender] of Object.entries(contenders)) {
    pages.set(name, await open(browser, contender));
  }
  const times = Object.fromEntries([...pages.keys()].map((name) => [name, []]));
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    for (const [name, sample] of pages) {
      const time = await sample();
      if (round >= 0) times[name].push(time);
    }
  }
  return times;
}

function print(times) {
  console.log(
    `Insert and bind 1,000 components of ${CLASSES} classes, on a ${IS_WARM ? "warm" : "new"} page`,
  );
  console.log(`CPU time, median of ${ROUNDS} rounds (quartiles)`);
  for (const [name, values] of Object.entries(times)) {
    const best = quantile(values, 0).toFixed(1);
    console.log(`  ${name.padEnd(38)}${spread(values, 1)} ms, best ${best}`);
  }
  for (const { of, over, ...target } of comparisons) {
    const ratios = times[of].map((time, round) => time / times[over][round]);
    const outcome = IS_WARM ? "" : verdict(quantile(ratios, 0.5), target);
    console.log(`  ${`${of} / ${over}`.padEnd(38)}${spread(ratios, 2)}${outcome}`);
  }
}

const entry = await bundle({ source: 'export { bind, InjectView, OnClick } from "beanwire/view"' });
const size = gzipSync(entry, { level: 9 }).length;
const fits = size <= SIZE_LIMIT ? "met" : "MISSED";
console.log(`bind, InjectView and OnClick: ${size} bytes gzipped, at most ${SIZE_LIMIT}: ${fits}`);

if (findChromium()) {
  const browser = await launchChromium();
  print(await measure(browser).finally(() => browser.close()));
} else {
  console.warn(`The view benchmark was skipped. ${NO_BROWSER}`);
  if (process.env.CI) process.exitCode = 1;
}
