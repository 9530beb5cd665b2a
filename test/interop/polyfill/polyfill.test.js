import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import esbuild from "esbuild";
import { build } from "vite";
import { repository, run } from "../../support/command.js";
import { temporaryFolder } from "../../support/consumer.js";

const polyfills = ["reflect-metadata", "core-js/full/reflect/index.js", "@abraham/reflection"];
const orders = polyfills.flatMap((polyfill) => [
  [polyfill, "beanwire"],
  ["beanwire", polyfill],
  [polyfill, "beanwire/config"],
]);

for (const order of orders) {
  test(`${order.join(", then ")}: classes defined after either are injected`, async (t) => {
    const program = join(import.meta.dirname, "fixtures", "orders.js");
    t.deepEqual(JSON.parse(await run(repository, [process.execPath, program, ...order])), {
      injected: [true, true],
      keptEarlier: true,
      tsyringe: true,
      missing: null,
    });
  });
}

/** A project in which tsyringe is needed by two chunks, and Beanwire by one of them. */
function splitProject(t) {
  const root = temporaryFolder();
  t.teardown(() => rmSync(root, { recursive: true }));
  for (const part of ["dist", "package.json"]) {
    cpSync(join(repository, part), join(root, "app/node_modules/beanwire", part), {
      recursive: true,
    });
  }
  symlinkSync(join(repository, "node_modules"), join(root, "node_modules"), "junction");
  const files = {
    "package.json": '{ "type": "module" }',
    "lazy.js": 'import { container } from "tsyringe"; container.registerInstance("name", "ada");',
    "main.js": `import { Container } from "beanwire";
      import("./lazy.js").then(() => console.log(new Container().resolve("name")));`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, "app", name), text);
  return join(root, "app");
}

const splitters = {
  esbuild: (root) =>
    esbuild.build({
      entryPoints: [join(root, "main.js")],
      outdir: join(root, "out"),
      bundle: true,
      splitting: true,
      format: "esm",
    }),
  Vite: (root) =>
    build({
      root,
      configFile: false,
      logLevel: "silent",
      build: {
        outDir: "out",
        lib: { entry: "main.js", formats: ["es"], fileName: "main" },
        rolldownOptions: {
          output: { codeSplitting: { groups: [{ name: "tsyringe", test: /tsyringe.dist/ }] } },
        },
      },
    }),
};

for (const [bundler, split] of Object.entries(splitters)) {
  test(`${bundler} may put tsyringe into a chunk that runs first`, async (t) => {
    const root = splitProject(t);
    await split(root);
    t.is(await run(root, [process.execPath, "out/main.js"]), "ada\n");
  });
}
