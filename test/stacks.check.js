// The frameworks of docs/toolchains.md, each in a project that has installed the packed package.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import test from "ava";
import { readPage } from "./docs/pages.js";
import { createProject, locked, pack, temporaryFolder } from "./support/consumer.js";
import { execute, offline, toolPath, toolchains } from "./support/toolchains.js";

const fixtures = join(toolchains, "fixtures");
const outside = temporaryFolder();
const { tarball } = await pack(outside);
const installed = await createProject(join(outside, "installed"), [tarball]);

// Turbopack and Metro follow no link out of their root, so the projects lie below the tools.
const folder = join(toolchains, "build");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);

test.after.always(() => {
  for (const path of [outside, folder]) rmSync(path, { recursive: true });
});

function projectFor(stack, type = "commonjs") {
  const project = join(folder, stack);
  cpSync(join(installed, "node_modules"), join(project, "node_modules"), { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type }));
  cpSync(join(fixtures, "stacks", stack), project, { recursive: true });
  return project;
}

/** A project with the program that uses every entry point. */
function programFor(stack) {
  const project = projectFor(stack);
  cpSync(join(fixtures, "stacks", "common"), project, { recursive: true });
  cpSync(join(fixtures, "program", "src", "services.ts"), join(project, "services.ts"));
  return project;
}

const expected = {
  greeting: "Hello ada (36), grace (18)",
  city: "ARLINGTON",
  overridden: 2000,
  wired: [1, 2, 3],
  origin: "tsyringe",
  loaded: true,
};

const manualBlock = (text) =>
  readPage("docs/toolchains.md").blocks.find(({ code }) => code.includes(text)).code;

const printedBy = async (project, line) => JSON.parse(await execute(project, line));

const jestProject = programFor("jest");

test.serial('a CommonJS project type-checks with "module": "node16"', async (t) => {
  await t.notThrowsAsync(execute(jestProject, "tsc-5 --noEmit --skipDefaultLibCheck"));
});

// With that flag, Jest on Node 24 requires the ES modules, and runs their imports in its own order.
for (const node of ["node-20", "node-24", "node-24 --experimental-vm-modules"]) {
  test.serial(`${node}: Jest runs CommonJS with ts-jest, babel-jest and jsdom`, async (t) => {
    const line = `${node} ../../node_modules/.bin/jest --runInBand --json --cacheDirectory=cache`;
    const printed = await execute(jestProject, line, { EXPECTED: JSON.stringify(expected) });
    t.like(JSON.parse(printed), { numPassedTests: 3, success: true });
  });
}

test.serial("Metro bundles a program that runs without weak references", async (t) => {
  const project = programFor("metro");
  await execute(project, "metro build main.ts --platform android --max-workers 1 --out out.js");
  t.deepEqual(await printedBy(project, "node-20 run.cjs"), { ...expected, keptPolyfill: true });
});

test.serial("workerd runs a program that was bundled with Wrangler's conditions", async (t) => {
  const project = programFor("workers");
  const conditions = "--conditions=workerd,worker,browser --external:node:*";
  await execute(
    project,
    `esbuild main.ts --bundle --format=esm --target=es2024 ${conditions} --outfile=out.js`,
  );
  const observed = await printedBy(project, "workerd test config.capnp");
  t.deepEqual(observed, { ...expected, keptScope: true });
});

const nextProject = projectFor("next", "module");
writeFileSync(join(nextProject, "app", "services.ts"), manualBlock("// app/services.ts"));

async function startNext(t) {
  const server = spawn(toolPath("next"), ["start", "--hostname", "127.0.0.1", "--port", "0"], {
    cwd: nextProject,
    env: { PATH: process.env.PATH, NO_COLOR: "1", ...offline },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  t.teardown(() => server.kill("SIGKILL") && exited);
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\S+/.exec(line);
    if (url) return url[0];
  }
  throw new Error("Next ended without listening.");
}

test.serial(
  "in Next's production build, a page and a route share the manual's beans",
  async (t) => {
    await execute(nextProject, "next build");
    const url = await startNext(t);
    t.is((await fetch(`${url}/order`, { method: "POST" })).status, 204);
    t.regex(await (await fetch(url)).text(), /<h1>Corner shop<\/h1><p>1 orders<\/p>/);
  },
);

test.serial("without experimentalDecorators, Next's build fails with that word", async (t) => {
  const path = join(nextProject, "tsconfig.json");
  const tsconfig = JSON.parse(readFileSync(path, "utf8"));
  delete tsconfig.compilerOptions.experimentalDecorators;
  writeFileSync(path, JSON.stringify(tsconfig));
  await t.throwsAsync(execute(nextProject, "next build"), {
    message: /Set "experimentalDecorators": true in tsconfig\.json/,
  });
});

test.serial("the manual's NestJS module gives beans Nest's own provider", async (t) => {
  const project = projectFor("nest", "module");
  writeFileSync(join(project, "app.ts"), manualBlock("@nestjs/common"));
  await execute(project, "tsc-5");
  t.deepEqual(await printedBy(project, "node-24 main.js"), { title: "Welcome", mailers: 1 });
});

test.serial("under OpenTelemetry, an error of prepare reaches Express", async (t) => {
  const observed = await printedBy(projectFor("tracing"), "node-20 main.cjs");
  t.deepEqual(observed, { nextLength: 0, status: 401 });
});

// The first of each major version in the peer range, the last of each before <Activity>, and ours.
const reactVersions = ["18.0.0", "18.3.1", "19.0.0", "19.1.0", locked("react").split("@")[1]];

for (const version of reactVersions) {
  test.serial(`React ${version} disposes scopes that were hidden or never mounted`, async (t) => {
    const packages = [tarball, locked("happy-dom"), `react@${version}`, `react-dom@${version}`];
    const project = await createProject(join(outside, "react"), packages);
    cpSync(join(fixtures, "stacks", "react"), project, { recursive: true });
    t.deepEqual(await printedBy(project, "node-20 main.js"), {
      complaints: [],
      shown: ["cart"],
      hidden: ["cart"],
      left: [],
      unmounted: [],
    });
  });
}
