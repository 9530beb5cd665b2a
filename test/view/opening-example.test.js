import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import test from "ava";
import ts from "typescript";
import { browserTests, bundle, serve } from "../support/browser.js";
import { modes, quickModes } from "../support/modes.js";

const entry = join(import.meta.dirname, "fixtures", "opening-example.ts");
const BODY = '<button id="show">Show</button><p id="names"></p>';
const browserTest = browserTests(test);

/** The example as one mode's own compiler writes it. */
async function compile(name) {
  const { compiler, options } = modes[name];
  const folder = resolve("build", "opening-example");
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${name}.js`);
  if (compiler === "esbuild") {
    writeFileSync(path, await bundle({ entry, compilerOptions: options, bundle: false }));
  } else {
    const target = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
    const program = ts.createProgram([entry], {
      ...options,
      ...target,
      types: [],
      noCheck: true,
      noResolve: true,
    });
    program.emit(undefined, (_, text) => writeFileSync(path, text));
  }
  return path;
}

for (const [name, { options, binders }] of Object.entries(modes)) {
  if (binders) continue;
  const mode = quickModes.includes(name) ? `(${name})` : `(${name}) [long]`;
  let compiled;
  const example = () => (compiled ??= compile(name));

  test(`the opening example runs in Node ${mode}`, async (t) => {
    // The example itself names `document`, and tsc's metadata names `HTMLElement`.
    const globals = options.emitDecoratorMetadata ? "document, HTMLElement" : "document";
    const driver = `
      import { pathToFileURL } from "node:url";
      import { Window } from "happy-dom";
      const { ${globals} } = new Window();
      Object.assign(globalThis, { ${globals} });
      document.body.innerHTML = ${JSON.stringify(BODY)};
      await import(pathToFileURL(process.argv[1]));
      document.querySelector("#show").click();
      console.log(document.querySelector("#names").textContent);`;
    const args = ["--input-type=module", "--eval", driver, await example()];
    t.is((await promisify(execFile)(process.execPath, args)).stdout, "ada, grace\n");
  });

  browserTest(`the opening example runs in Chromium ${mode}`, async (t, page) => {
    const server = await serve({
      "/": `<!doctype html>${BODY}<script type="module" src="/main.js"></script>`,
      "/main.js": await bundle({ entry: await example() }),
    });
    t.teardown(server.close);
    await page.goto(server.url);
    await page.click("#show");
    t.is(await page.textContent("#names"), "ada, grace");
  });
}
