// Beside its folder rather than in it, where "ava" would resolve to the copy under test.
import { cpSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { run } from "./support/command.js";
import { createProject, locked, pack, temporaryFolder } from "./support/consumer.js";

const tools = join(import.meta.dirname, "toolchains", "node_modules");
if (!existsSync(tools)) throw new Error("Run `npm ci --prefix test/toolchains` first.");

// Two packages each claim the commands `node` and `tsc`, so those are named by their package.
const commands = {
  "node-20": "node-20/bin/node",
  "node-current": "node-current/bin/node",
  "tsc-5": "typescript/bin/tsc",
  "tsc-7": "typescript-7/bin/tsc",
};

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

function execute(project, line) {
  const [name, ...args] = line.split(" ");
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  return run(project, [join(tools, commands[name] ?? `.bin/${name}`), ...args], { env });
}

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
