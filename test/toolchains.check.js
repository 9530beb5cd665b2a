// Beside its folder rather than in it, where "ava" would resolve to the copy under test.
import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { pathToFileURL } from "node:url";
import { browserTests } from "./support/browser.js";
import { attempt } from "./support/command.js";
import { createProject, locked, pack, temporaryFolder } from "./support/consumer.js";
import { execute, tools } from "./support/toolchains.js";

/** `types` lists the decorator modes in which `@Inject()` finds its class with no token. */
const compilers = {
  "tsc 5.9": { build: "tsc-5 -p tsconfig.build.json", types: ["legacy"] },
  "tsc 7": { build: "tsc-7 -p tsconfig.build.json", types: ["legacy"] },
  esbuild: {
    build: "esbuild src/app.ts --bundle --minify --format=esm --target=es2022 --outdir=out",
    types: [],
  },
  SWC: { build: "swc src --strip-leading-paths --out-dir out", types: ["legacy"] },
  Babel: { build: "babel src --extensions .ts --out-dir out", types: [] },
  Vite: { build: "vite build --outDir out", types: ["legacy", "standard"] },
};

const runtimes = {
  "Node 20": "node-20",
  "the current Node": "node-current",
  Bun: "bun",
  Deno: "deno run --allow-read --allow-env",
};

const sourceRunners = {
  tsx: { start: "tsx", types: [] },
  Bun: { start: runtimes.Bun, types: ["legacy"] },
  Deno: { start: `${runtimes.Deno} --sloppy-imports`, types: ["legacy"] },
};

const testRunners = {
  AVA: "node-current ../node_modules/.bin/ava --timeout=2m",
  Vitest: "vitest run tests/vitest.test.ts",
  Jest: "node-20 --experimental-vm-modules ../node_modules/.bin/jest tests/jest.test.ts",
  "Jest on Node 24":
    "node-24 --experimental-vm-modules ../node_modules/.bin/jest tests/jest.test.ts",
};

const folder = temporaryFolder();
// The projects find the tools one folder up, and Beanwire in their own node_modules.
symlinkSync(tools, join(folder, "node_modules"));
const { tarball } = await pack(folder);

const projects = { legacy: join(folder, "legacy"), standard: join(folder, "standard") };
for (const [mode, project] of Object.entries(projects)) {
  await createProject(project, [tarball, locked("happy-dom")]);
  for (const part of ["program", mode]) {
    cpSync(join(import.meta.dirname, "toolchains", "fixtures", part), project, { recursive: true });
  }
}

// This one uses tsyringe and class-transformer itself, and gets them from the same one install.
const neighbours = await createProject(join(folder, "neighbours"), [tarball]);
cpSync(join(import.meta.dirname, "toolchains", "fixtures", "neighbours"), neighbours, {
  recursive: true,
});
const { createServer } = await import(pathToFileURL(join(tools, "vite/dist/node/index.js")));

async function behaves(t, project, start, module, declaredTypes) {
  t.deepEqual(JSON.parse(await execute(project, `${start} run.js ${module}`)), {
    shown: "Hello ada (36), grace (18)",
    year: 1843,
    city: "ARLINGTON",
    cycle: true,
    declaredTypes,
  });
}

test.after.always(() => rmSync(folder, { recursive: true }));

for (const [mode, project] of Object.entries(projects)) {
  for (const [compiler, { build, types }] of Object.entries(compilers)) {
    test.serial(`${mode}: built by ${compiler}, the program runs on every runtime`, async (t) => {
      rmSync(join(project, "out"), { recursive: true, force: true });
      await execute(project, build);
      for (const start of Object.values(runtimes)) {
        await behaves(t, project, start, "./out/app.js", types.includes(mode));
      }
    });
  }

  for (const [runner, { start, types }] of Object.entries(sourceRunners)) {
    test.serial(`${mode}: ${runner} runs the program from its source`, (t) =>
      behaves(t, project, start, "./src/app.ts", types.includes(mode)),
    );
  }

  for (const [runner, command] of Object.entries(testRunners)) {
    test.serial(`${mode}: a test file passes under ${runner}`, async (t) => {
      await t.notThrowsAsync(execute(project, command));
    });
  }
}

test.serial(
  "with neither legacy decorators nor the plugin, Vitest fails as the manual says",
  async (t) => {
    writeFileSync(join(projects.standard, "bare.config.js"), "export default {};");
    await t.throwsAsync(
      execute(projects.standard, `${testRunners.Vitest} --config bare.config.js`),
      {
        message: /SyntaxError: Invalid or unexpected token/,
      },
    );
  },
);

const sharedWithNeighbours = {
  oneSingleton: true,
  registered: "from a lazy chunk",
  injectedThroughTsyringe: true,
  bean: { admin: false, born: "1815-12-10T00:00:00.000Z" },
  plain: { admin: false, born: "1815-12-10T00:00:00.000Z" },
};

/** Each is the commands that build the program, then the one that runs it. */
const neighbourBuilds = {
  "Vite's SSR build": ["vite build --ssr src/main.ts --outDir out", "node-20 out/main.js"],
  "Vite's SSR build with every package inside": [
    "vite build --config vite.bundled.js --ssr src/main.ts --outDir out",
    "node-20 out/main.js",
  ],
  "webpack for Node": ["tsc-5", "webpack", "node-20 out/main.cjs"],
  Rollup: ["tsc-5", "rollup --config", "node-20 out/main.js"],
  Bun: ["bun src/main.ts"],
  "Bun's bundler for Node": [
    "bun build src/main.ts --target node --outdir out",
    "node-20 out/main.js",
  ],
  "esbuild with conditions of its own": [
    "tsc-5",
    "esbuild compiled/main.js --bundle --splitting --format=esm --conditions=worker --outdir=out",
    "node-20 out/main.js",
  ],
  "Bun's bundler": ["bun build src/main.ts --splitting --outdir out", "bun out/main.js"],
};

for (const [tool, lines] of Object.entries(neighbourBuilds)) {
  test.serial(`under ${tool}, tsyringe and class-transformer are the program's own`, async (t) => {
    rmSync(join(neighbours, "out"), { recursive: true, force: true });
    let printed;
    for (const line of lines) printed = await execute(neighbours, line);
    t.deepEqual(JSON.parse(printed), sharedWithNeighbours);
  });
}

browserTests(test)("under Vite's dev server, they are the program's own too", async (t, page) => {
  const server = await createServer({
    root: neighbours,
    logLevel: "silent",
    server: { host: "127.0.0.1", port: 0 },
  });
  t.teardown(() => server.close());
  await server.listen();
  const printed = new Promise((resolve, reject) => {
    page.on("console", (message) => message.type() === "log" && resolve(message.text()));
    page.on("pageerror", reject);
  });
  await page.goto(server.resolvedUrls.local[0]);
  t.deepEqual(JSON.parse(await printed), sharedWithNeighbours);
});

for (const older of ["tsyringe@4.8.0", "class-transformer@0.4.0"]) {
  test.serial(`npm refuses to install Beanwire beside ${older}`, async (t) => {
    const project = await createProject(join(folder, older), ["--save-exact", older]);
    const { code, stderr } = await attempt(project, ["npm", "install", "--no-audit", tarball]);
    t.not(code, 0);
    t.regex(stderr, /ERESOLVE/);
  });
}
