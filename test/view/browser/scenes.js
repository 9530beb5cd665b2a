import { join } from "node:path";
import test from "ava";
import { browserTests, bundle, serve } from "../../support/browser.js";

const browserTest = browserTests(test);

const modes = {
  legacy: { experimentalDecorators: true, useDefineForClassFields: false },
  standard: {},
};

/**
 * Returns a function that declares a Chromium test in each decorator mode given. Its page has loaded
 * fixtures/<name>.ts, minified, as the global `scene`, before the parser reaches the body.
 */
export function sceneTests(name, inModes = Object.keys(modes)) {
  const entry = join(import.meta.dirname, "fixtures", `${name}.ts`);
  const scripts = {};
  return (title, body, { html = "", headers } = {}) => {
    for (const mode of inModes) {
      const compilerOptions = modes[mode];
      browserTest(`${title} (${mode})`, async (t, page) => {
        scripts[mode] ??= bundle({ entry, compilerOptions, format: "iife", globalName: "scene" });
        const files = {
          "/": `<!doctype html><script src="/scene.js"></script><body>${html}`,
          "/scene.js": await scripts[mode],
        };
        const server = await serve(files, headers);
        t.teardown(server.close);
        const errors = [];
        page.on("pageerror", (error) => errors.push(error.message));
        await page.goto(server.url);
        await body(t, page, errors);
        t.deepEqual(errors, []);
      });
    }
  };
}
