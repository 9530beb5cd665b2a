// Real Chromium for tests and benchmarks, through playwright-core.
import { accessSync, constants } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import esbuild from "esbuild";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const TYPES = { ".js": "text/javascript", ".css": "text/css", ".json": "application/json" };

/** What to tell someone who has no browser. */
export const NO_BROWSER =
  "No Chromium was found. Install one (apt-get install chromium), or set CHROMIUM_PATH to it.";

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of Chromium: CHROMIUM_PATH, else the first on PATH, else `undefined`. */
export function findChromium({ CHROMIUM_PATH, PATH = "" } = process.env) {
  if (CHROMIUM_PATH) {
    if (isExecutable(CHROMIUM_PATH)) return CHROMIUM_PATH;
    throw new Error(`CHROMIUM_PATH is ${CHROMIUM_PATH}, which is not a program.`);
  }
  const folders = PATH.split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(
    isExecutable,
  );
}

/** Starts a headless Chromium whose pages have `gc()`. */
export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath, args: ["--js-flags=--expose-gc", "--disable-quic"] });
}

/** The window of this process's tests. Opening one costs more than most of them do. */
let shared;

async function openWindow() {
  const browser = await launchChromium();
  const context = await browser.newContext();
  // A first load may compile a whole project, on a machine that other tests keep busy.
  context.setDefaultNavigationTimeout(120_000);
  const blank = await context.newPage();
  return { browser, context, blank, session: await context.newCDPSession(blank) };
}

/** A new tab. When the test ends, its tabs are closed and what their sites stored is cleared. */
async function openTab(t) {
  const { context, blank, session } = await (shared ??= openWindow());
  const origins = new Set();
  const noteOrigin = (request) => origins.add(new URL(request.url()).origin);
  context.on("request", noteOrigin);
  t.teardown(async () => {
    context.off("request", noteOrigin);
    for (const page of context.pages()) if (page !== blank) await page.close();
    for (const origin of origins) {
      await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "all" });
    }
  });
  return context.newPage();
}

/**
 * Returns a function like AVA's `test` whose body gets `(t, page)`, a new tab each time. The tests
 * run in turn. With no Chromium they are skipped with a note, or fail if CI is set.
 */
export function browserTests(test) {
  if (!findChromium()) {
    if (process.env.CI) return (title) => test(title, (t) => t.fail(NO_BROWSER));
    console.warn(`Browser tests were skipped. ${NO_BROWSER}`);
    return (title, body) => test.skip(title, body);
  }
  test.after.always(async () => (await shared)?.browser.close());
  return (title, body) => test.serial(title, async (t) => body(t, await openTab(t)));
}

/** One minified ES module from `{ entry }` (a path) or `{ source }` (TypeScript text). */
export async function bundle({ entry, source, compilerOptions = {}, ...options }) {
  const { outputFiles } = await esbuild.build({
    ...(entry
      ? { entryPoints: [entry] }
      : { stdin: { contents: source, loader: "ts", resolveDir: import.meta.dirname } }),
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
    tsconfigRaw: { compilerOptions },
    ...options,
  });
  return outputFiles[0].text;
}

/** Serves `{ "/path": text }` on loopback. Resolves to `{ url, close }`; `url` has no last slash. */
export async function serve(files, headers = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const found = Object.hasOwn(files, pathname);
    const type = `${TYPES[extname(pathname)] ?? "text/html"}; charset=utf-8`;
    response.writeHead(found ? 200 : 404, { "content-type": type, ...headers });
    response.end(found ? files[pathname] : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
