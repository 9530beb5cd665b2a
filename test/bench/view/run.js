// Inserts and binds 1,000 components in Chromium, each contender in a process of its own.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { esbuild as withBinders } from "beanwire/plugin";
import { NO_BROWSER, bundle, findChromium, launchChromium, serve } from "../../support/browser.js";

/** With the argument `cold`, each round has a new page, where no code has been optimised yet. */
const IS_COLD = process.argv.includes("cold");
const WARM_UP = IS_COLD ? 0 : 5;
const ROUNDS = Number(process.env.ROUNDS ?? (IS_COLD ? 21 : 101));
const SIZE_LIMIT = 6000;

const project = join(import.meta.dirname, "contenders");

/** `file` is in contenders/; `build` holds further esbuild options, such as plugins. */
const contenders = {
  "hand-written": { file: "hand-written.ts" },
  removable: { file: "removable.ts" },
  Beanwire: { file: "beanwire.ts" },
  binders: { file: "beanwire.ts", build: { plugins: [withBinders({ project })] } },
  // Catalyst names its tag after the class.
  Catalyst: { file: "catalyst.ts", build: { keepNames: true } },
  Stimulus: { file: "stimulus.ts" },
};

/** The time of one contender over that of another, with its target if it has one. */
const comparisons = [
  { of: "Beanwire", over: "hand-written", atMost: 1.3 },
  { of: "binders", over: "hand-written", atMost: 1.15 },
  { of: "Catalyst", over: "Beanwire", atLeast: 2.5 },
  { of: "Stimulus", over: "Beanwire", atLeast: 10 },
  { of: "removable", over: "hand-written" },
  { of: "Stimulus", over: "hand-written" },
];

async function open(browser, { file, build }) {
  const script = await bundle({
    entry: join(import.meta.dirname, "contenders", file),
    compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false },
    ...build,
  });
  if (!IS_COLD) {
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
  console.log(`Insert and bind 1,000 components: CPU time, median of ${ROUNDS} rounds (quartiles)`);
  for (const [name, values] of Object.entries(times)) {
    const best = quantile(values, 0).toFixed(1);
    console.log(`  ${name.padEnd(38)}${spread(values, 1)} ms, best ${best}`);
  }
  for (const { of, over, ...target } of comparisons) {
    const ratios = times[of].map((time, round) => time / times[over][round]);
    const outcome = IS_COLD ? "" : verdict(quantile(ratios, 0.5), target);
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
