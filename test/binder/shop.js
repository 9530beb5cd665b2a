// The program in fixtures/shop, whose binders are checked in.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import esbuild from "esbuild";
import { JSDOM } from "jsdom";
import { repository } from "../support/command.js";

export const shopFolder = join(import.meta.dirname, "fixtures", "shop");

const shop = {
  people: ["ada 36 guest a 1815", "18 owner Oslo clock", "computed 18 guest"],
  port: 8080,
  log: ["sent true", "sent 0 items", "closed"],
};

/** What the program gives. */
export const expected = { shops: [shop, shop, shop], total: "10", inMall: true, bound: true };

/** Compiles a module with no metadata, minified, and imports it. `edit` may change each file. */
export async function load(t, entry, { legacy = false, edit = () => undefined } = {}) {
  mkdirSync(join(repository, "build"), { recursive: true });
  const folder = mkdtempSync(join(repository, "build", "program-"));
  t.teardown(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "main.js");
  const onLoad = ({ path }) => {
    const contents = edit(path);
    return contents === undefined ? undefined : { contents, loader: "ts" };
  };
  await esbuild.build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    packages: "external",
    // The fixture lies in this package, whose "sideEffects" would drop the import of the index.
    ignoreAnnotations: true,
    format: "esm",
    target: "es2022",
    tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
    plugins: [{ name: "edit", setup: (build) => build.onLoad({ filter: /\.ts$/ }, onLoad) }],
  });
  return import(pathToFileURL(outfile));
}

/** Runs the shop in a folder. Answers with its result or its error, and with what it warned of. */
export async function runShop(t, folder, options) {
  const { run } = await load(t, join(folder, "main.ts"), options);
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  try {
    return { result: run(new JSDOM().window.document.body), warnings };
  } catch (error) {
    return { error, warnings };
  } finally {
    console.warn = warn;
  }
}
