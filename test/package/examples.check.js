import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { browserTests } from "../support/browser.js";
import { repository, run } from "../support/command.js";
import { createProject, locked, pack, temporaryFolder } from "../support/consumer.js";
import { startDemo } from "../support/demo-server.js";

const folder = temporaryFolder();
const commit = (await run(repository, ["git", "rev-parse", "HEAD"])).trim();
const sources = {
  tarball: (await pack(folder)).tarball,
  git: `git+${pathToFileURL(repository)}#${commit}`,
};

// Between them, each module format and each decorator mode runs from each source.
const builds = {
  import: { type: "module", options: [] },
  require: { type: "commonjs", options: ["--experimentalDecorators", "--emitDecoratorMetadata"] },
};

const openingExample = join(repository, "test", "view", "fixtures", "opening-example.ts");
const peopleOutput = await run(repository, ["node", "examples/run.js", "people"]);

const strict = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
const tsc = [join(repository, "node_modules", ".bin", "tsc"), ...strict];

async function compileExamples(app, { type, options }) {
  cpSync(join(repository, "examples", "people"), app, { recursive: true });
  cpSync(join(import.meta.dirname, "fixtures"), app, { recursive: true });
  cpSync(openingExample, join(app, "opening.ts"));
  writeFileSync(join(app, "package.json"), JSON.stringify({ type }));
  await run(app, [...tsc, ...options, "main.ts", "opening.ts"]);
}

test.after.always(() => rmSync(folder, { recursive: true }));

for (const [source, specifier] of Object.entries(sources)) {
  let project;
  const install = () =>
    createProject(join(folder, source), [specifier, locked("happy-dom"), locked("@types/node")]);

  for (const [how, build] of Object.entries(builds)) {
    test(`installed from ${source}, the examples run by ${how}`, async (t) => {
      const app = join(await (project ??= install()), how);
      await compileExamples(app, build);
      t.is(await run(app, ["node", "opening-page.mjs"]), "ada, grace\n");
      t.regex(peopleOutput, /ada/i);
      t.is(await run(app, ["node", "main.js"]), peopleOutput);
    });
  }
}

test("installed from the tarball, the server example answers and stops", async (t) => {
  const packages = [
    sources.tarball,
    ...["fastify", "@electric-sql/pglite", "@types/node"].map(locked),
  ];
  const app = await createProject(join(folder, "server"), packages);
  cpSync(join(repository, "examples", "server"), app, { recursive: true });
  await run(app, [...tsc, "--lib", "esnext", "main.ts"]);
  const env = { ...process.env, SERVER_PORT: "0" };
  const server = spawn(process.execPath, ["main.js"], { cwd: app, env });
  t.teardown(() => server.kill("SIGKILL"));
  const [url] = /http:\S+/.exec(await once(server.stdout, "data"));
  const request = { method: "POST", headers: { "x-user": "ada" }, body: "Hello" };
  t.is((await fetch(new URL("/notes", url), request)).status, 201);
  server.kill("SIGTERM");
  t.deepEqual(await once(server, "close"), [0, null]);
});

browserTests(test)("installed from the tarball, both demos run in a browser", async (t, page) => {
  const tools = [
    "vite",
    "unplugin",
    "ts-morph",
    "magic-string",
    "todomvc-app-css",
    "js-tokens",
  ].map(locked);
  const app = await createProject(join(folder, "demos"), [sources.tarball, ...tools]);
  for (const name of ["demo.js", "index.html", "tsconfig.json", "home", "people", "todomvc"]) {
    cpSync(join(repository, "examples", name), join(app, "examples", name), { recursive: true });
  }
  const demo = await startDemo(app);
  t.teardown(demo.stop);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

  await page.goto(demo.url);
  t.is(await page.textContent("[data-controller=swapper] > output"), "Timers running: 1");

  await page.goto(`${demo.url}/people/`);
  await page.click("#show");
  t.regex(await page.textContent("#people"), /ada/i);

  await page.goto(`${demo.url}/todomvc/`);
  await page.fill(".new-todo", "Pack");
  await page.keyboard.press("Enter");
  t.deepEqual(await page.locator(".todo-list label").allTextContents(), ["Pack"]);
  t.deepEqual(errors, []);
});
