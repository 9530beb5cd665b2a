// Inserts and binds 1,000 components of 20 classes in Chromium, as a user meets it: on a new page,
// where no code has been optimised yet. With the argument `warm`, one page runs all the rounds.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { esbuild as withBinders } from "beanwire/plugin";
import { NO_BROWSER, bundle, findChromium, launchChromium, serve } from "../../support/browser.js";
import { repository } from "../../support/command.js";
import { manifest } from "../../support/entry-points.js";

const IS_WARM = process.argv.includes("warm");
const WARM_UP = IS_WARM ? 5 : 0;
const ROUNDS = Number(process.env.ROUNDS ?? 31);
const CLASSES = 20;
const SIZE_LIMIT = manifest.sizeCeilings.find(({ from }) => from === "beanwire/view").gzippedBytes;

const output = join(repository, "build", "bench-view");
const compilerOptions = { experimentalDecorators: true, useDefineForClassFields: false };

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

/** Writes the contender's class 20 times, each with names and selectors of its own. */
function writeProject(file) {
  const project = join(output, file);
  const source = readFileSync(join(import.meta.dirname, "contenders", `${file}.ts`), "utf8");
  const imports = source.match(/^import .*\n/gm).join("");
  const body = source.replace(/^import .*\n/gm, "");
  const copies = Array.from({ length: CLASSES }, (_, kind) => body.replace(/(?<=kind)0/gi, kind));
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "main.ts"), imports + copies.join(""));
  const options = { ...compilerOptions, target: "ES2022", module: "NodeNext", types: [] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions: options }));
  return project;
}

async function open(browser, { file, build }) {
  const project = writeProject(file);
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

async function load(browser, script) {
  const html = '<!doctype html><body><script type="module" src="/main.js"></script>';
  const server = await serve({ "/": html, "/main.js": script });
  const page = await browser.newPage();
  await page.goto(server.url).finally(server.close);
  return page;
}

/** The CPU time of the page's thread, which other programs disturb less than they do the clock. */
async function timeRound(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  async function now() {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "ThreadTime").value * 1000;
  }
  await page.evaluate("round.prepare()");
  const start = await now();
  await session.send("Runtime.evaluate", { expression: "void (running = round.run())" });
  const time = (await now()) - start;
  await page.evaluate("running.then(round.check)");
  await session.detach();
  return time;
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

function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

function spread(values, digits) {
  const [low, median, high] = [0.25, 0.5, 0.75].map((at) => quantile(values, at).toFixed(digits));
  return `${median} (${low} to ${high})`;
}

function verdict(ratio, { atMost, atLeast }) {
  if (atMost) return `, at most ${atMost}: ${ratio <= atMost ? "met" : "MISSED"}`;
  return atLeast ? `, at least ${atLeast}: ${ratio >= atLeast ? "met" : "MISSED"}` : "";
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
