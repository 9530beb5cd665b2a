import { createServer } from "node:http";
import { join } from "node:path";
import test from "ava";
import { browserTests, bundle, serve } from "../../support/browser.js";

const browserTest = browserTests(test);

const modes = {
  legacy: { experimentalDecorators: true, useDefineForClassFields: false },
  standard: {},
};

/** Serves a page of which each call of `sendNext` sends one more part, as a slow network would. */
async function serveInParts(files, [first, ...rest]) {
  let page;
  const server = createServer(({ url }, response) => {
    const type = url.endsWith(".js") ? "text/javascript" : "text/html";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` });
    if (url === "/") (page = response).write(files[url] + first);
    else response.end(files[url]);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    sendNext: () => page[rest.length > 1 ? "write" : "end"](rest.shift()),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/**
 * Returns a function that declares a Chromium test in each decorator mode given. Its page has loaded
 * fixtures/<name>.ts, minified, as the global `scene`, before the parser reaches the body.
 * `pages` are further bodies by their paths, and `parts` is a body that is sent bit by bit.
 */
export function sceneTests(name, inModes = Object.keys(modes)) {
  const entry = join(import.meta.dirname, "fixtures", `${name}.ts`);
  const scripts = {};
  return (title, body, { html = "", headers, pages = {}, parts } = {}) => {
    for (const mode of inModes) {
      const compilerOptions = modes[mode];
      const suffix = mode === inModes.at(-1) ? `(${mode})` : `(${mode}) [long]`;
      browserTest(`${title} ${suffix}`, async (t, page) => {
        scripts[mode] ??= bundle({ entry, compilerOptions, format: "iife", globalName: "scene" });
        const files = { "/scene.js": await scripts[mode] };
        for (const [path, content] of Object.entries({ "/": html, ...pages })) {
          files[path] = `<!doctype html><script src="/scene.js"></script><body>${content}`;
        }
        const server = await (parts ? serveInParts(files, parts) : serve(files, headers));
        t.teardown(server.close);
        const errors = [];
        page.on("pageerror", (error) => errors.push(error.message));
        await page.goto(server.url, { waitUntil: parts ? "commit" : "load" });
        await body(t, page, errors, server.sendNext);
        t.deepEqual(errors, []);
      });
    }
  };
}
