// @long: it starts Vite, whose plugin reads the DOM's declarations.
import test from "ava";
import * as beanwire from "beanwire/plugin";
import { createServer } from "vite";
import { createProject, tsconfig } from "../../compiler/project.js";
import { readPage } from "../../docs/pages.js";
import { browserTests } from "../../support/browser.js";

// The page's class, with the lines for hot reload in place of its own call of attach.
const [example, hotLines] = readPage("docs/controllers.md").blocks.filter(
  ({ language }) => language === "ts",
);
const code = example.code.replace(/^attach\(.*\n/m, hotLines.code);

/** Keeps the page's running intervals in `timers`. */
function watchTimers() {
  const { setInterval, clearInterval } = globalThis;
  const timers = (globalThis.timers = new Map());
  globalThis.setInterval = (call, delay) => {
    const timer = setInterval(call, delay);
    // Vite's client has an interval of its own.
    if (delay <= 1000) timers.set(timer, delay);
    return timer;
  };
  globalThis.clearInterval = (timer) => {
    timers.delete(timer);
    clearInterval(timer);
  };
}

browserTests(test)("under Vite, saving the manual's controller replaces it", async (t, page) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({
      module: "ESNext",
      moduleResolution: "Bundler",
      lib: ["ES2022", "DOM"],
    }),
    "index.html": `<p data-controller="clock"></p><p data-controller="clock"></p>
      <script type="module" src="/src/clock.ts"></script>`,
    "src/clock.ts": code,
  });
  const server = await createServer({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [beanwire.vite()],
    // Vite bundles an installed package by itself, but this one is a link.
    optimizeDeps: { include: ["beanwire/view", "beanwire/binder"] },
    server: { host: "127.0.0.1", port: 0 },
  });
  t.teardown(() => server.close());
  await server.listen();
  await page.addInitScript(watchTimers);
  const connected = page.waitForEvent("console", (message) => /connected/.test(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  await connected;
  await page.evaluate(() => (globalThis.isFirstLoad = true));
  const state = () => page.evaluate(() => [globalThis.isFirstLoad, ...globalThis.timers.values()]);
  t.deepEqual(await state(), [true, 1000, 1000]);

  project.write("src/clock.ts", code.replace("1000", "500"));

  await page.waitForFunction(() => [...globalThis.timers.values()].includes(500));
  t.deepEqual(await state(), [true, 500, 500]);
});
