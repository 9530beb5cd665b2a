import { join } from "node:path";
import { gzipSync } from "node:zlib";
import test from "ava";
import esbuild from "esbuild";
import { ESLint } from "eslint";
import { repository } from "../support/command.js";
import { manifest } from "../support/entry-points.js";

const container = ["class-transformer", "js-tokens", "reflect-metadata", "tslib", "tsyringe"];

/** Bundles for a browser, where an import of one of Node's modules fails the build. */
async function bundle(contents) {
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents, resolveDir: repository },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  return {
    text: outputFiles[0].text,
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    packages: [...new Set(packages)].sort(),
  };
}

for (const { from, imports, gzippedBytes } of manifest.sizeCeilings) {
  const names = imports.join(", ");
  // The core is over its ceiling, as docs/performance.md says. This fails once it no longer is.
  const declare = from === "beanwire" ? test.failing : test;
  declare(`${names} from ${from} weigh at most ${gzippedBytes} bytes`, async (t) => {
    const { bytes } = await bundle(`export { ${names} } from "${from}";`);
    t.log(`${bytes} bytes, minified and gzipped`);
    t.true(bytes <= gzippedBytes, `${bytes - gzippedBytes} bytes too many`);
  });
}

test("defineInterceptor and annotatedWith are only in a bundle that imports them", async (t) => {
  const signs = { defineInterceptor: "beanwire.interceptor", annotatedWith: "annotatedWith(" };
  const found = async (names) => {
    const { text } = await bundle(`export { Container, Bean, Inject, ${names} } from "beanwire";`);
    return Object.keys(signs).filter((name) => text.includes(signs[name]));
  };
  t.deepEqual(await found("Module, PostStart, defineAnnotation"), []);
  for (const name of Object.keys(signs)) t.deepEqual(await found(name), [name]);
});

test("beanwire/view bundles with no package and no Node module", async (t) => {
  t.deepEqual((await bundle('export * from "beanwire/view";')).packages, []);
});

test("beanwire bundles with no parser and no Node module", async (t) => {
  t.deepEqual((await bundle('export * from "beanwire";')).packages, container);
});

test("the other runtime entry points bundle with no Node module", async (t) => {
  for (const entry of ["config", "testing", "binder"]) {
    await t.notThrowsAsync(bundle(`export * from "beanwire/${entry}";`));
  }
});

test("the built code uses neither eval nor the Function constructor", async (t) => {
  const dist = join(repository, "dist");
  const rules = { "no-eval": "error", "no-new-func": "error" };
  const eslint = new ESLint({
    overrideConfigFile: true,
    overrideConfig: { rules },
    allowInlineConfig: false,
  });
  const results = await eslint.lintFiles(dist);
  t.true(results.length > 0);
  t.deepEqual(
    results.filter(({ errorCount }) => errorCount > 0).map(({ filePath }) => filePath),
    [],
  );
});
