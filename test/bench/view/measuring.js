// What the suites that run in Chromium share.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../../support/browser.js";

export const CLASSES = 20;
export const compilerOptions = { experimentalDecorators: true, useDefineForClassFields: false };

/** Writes the contender's class 20 times, each with names and selectors of its own. */
export function writeProject(suite, file, output) {
  const project = join(output, file);
  const source = readFileSync(join(suite, "contenders", `${file}.ts`), "utf8");
  const imports = source.match(/^import .*\n/gm).join("");
  const body = source.replace(/^import .*\n/gm, "");
  const copies = Array.from({ length: CLASSES }, (_, kind) => body.replace(/(?<=kind)0/gi, kind));
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "main.ts"), imports + copies.join(""));
  const options = { ...compilerOptions, target: "ES2022", module: "NodeNext", types: [] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions: options }));
  return project;
}

export async function load(browser, script) {
  const html = '<!doctype html><body><script type="module" src="/main.js"></script>';
  const server = await serve({ "/": html, "/main.js": script });
  const page = await browser.newPage();
  await page.goto(server.url).finally(server.close);
  return page;
}

/** The CPU time of the page's thread, which other programs disturb less than they do the clock. */
export async function timeRound(page) {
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

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

export function spread(values, digits) {
  const [low, median, high] = [0.25, 0.5, 0.75].map((at) => quantile(values, at).toFixed(digits));
  return `${median} (${low} to ${high})`;
}

export function verdict(ratio, { atMost, atLeast }) {
  if (atMost) return `, at most ${atMost}: ${ratio <= atMost ? "met" : "MISSED"}`;
  return atLeast ? `, at least ${atLeast}: ${ratio >= atLeast ? "met" : "MISSED"}` : "";
}
