// Follows the README and the getting-started page in empty folders, with the packed package alone.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import test from "ava";
import { browserTests } from "../support/browser.js";
import { run } from "../support/command.js";
import { pack, temporaryFolder } from "../support/consumer.js";
import { readPage } from "./pages.js";

const workspace = temporaryFolder();
const { tarball } = await pack(workspace);
test.after.always(() => rmSync(workspace, { recursive: true, force: true }));

const { blocks: startBlocks } = readPage("docs/getting-started.md");
// The second path begins with the commands before its page.
const secondPath = startBlocks.findIndex(({ language }) => language === "html") - 1;
const [serviceBlocks, pageBlocks] = [
  startBlocks.slice(0, secondPath),
  startBlocks.slice(secondPath),
];

function save(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const shell = (folder, lines) =>
  run(folder, ["sh", "-ec", lines.replace(/path\/to\/\S+/, tarball)]);

/** Runs a line that starts the server, on a free port, and stops it as Ctrl+C does. */
async function visit(folder, line) {
  const server = spawn("sh", ["-c", `exec env PORT=0 ${line}`], { cwd: folder });
  let output = "";
  server.stderr.on("data", (text) => (output += text));
  const closed = once(server, "close");
  const port = await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => {
      output += text;
      const found = /port: (\d+)/.exec(stripVTControlCharacters(output));
      if (found) resolve(found[1]);
    });
    closed.then(() => reject(new Error(output)));
  });
  const answer = await fetch(`http://127.0.0.1:${port}`)
    .then((response) => response.text())
    .finally(() => server.kill("SIGINT"));
  const [exitCode] = await closed;
  return { answer, exitCode, output };
}

const readme = readPage("README.md").blocks;

test.serial("the README's programs for Node run by its commands", async (t) => {
  const folder = join(workspace, "readme");
  const [first, , service, commands, interceptor] = readme.map(({ code }) => code);
  const [install, compileAndRun] = commands.split("\n");
  mkdirSync(folder);
  await shell(folder, install);
  const outputOf = (program) => {
    save(join(folder, "main.mts"), program);
    return shell(folder, compileAndRun);
  };

  t.regex(await outputOf(first), /grace reviews\n.*36/);
  t.regex(await outputOf(service), /pass 1/);
  t.regex(await outputOf(interceptor), /cancel\(7\)/);
});

test.serial("getting started leads to a service that answers, stops and is tested", async (t) => {
  const folder = join(workspace, "service");
  const [setUp, start, check] = serviceBlocks.filter(({ language }) => language === "sh");
  for (const { language, code } of serviceBlocks) {
    if (language === "json") save(join(folder, "tsconfig.json"), code);
    if (language === "ts") save(join(folder, /^\/\/ (\S+)/.exec(code)[1]), code);
  }
  const [compile, serve] = start.code.split("\n");
  await shell(folder, setUp.code + compile);

  const { answer, exitCode, output } = await visit(folder, serve);
  t.regex(answer, /^Good (morning|day), Ada$/);
  t.regex(output, /Stopped/);
  t.is(exitCode, 0);
  await t.throwsAsync(shell(folder, `PORT=abc ${serve}`), { message: /The setting "port"/ });
  t.regex(await shell(folder, check.code), /pass 1/);
});

browserTests(test)("getting started leads from HTML to a page that works", async (t, page) => {
  const folder = join(workspace, "page");
  const [setUp, html, controller, serve] = pageBlocks.map(({ code }) => code);
  save(join(folder, "index.html"), html);
  save(join(folder, "app.ts"), controller);
  await shell(folder, setUp);

  // esbuild picks a free port for 0, and serves until its input is closed.
  const server = spawn("sh", ["-c", serve.replace(":8000", ":0")], { cwd: folder });
  t.teardown(() => server.stdin.end());
  let printed = "";
  for await (const text of server.stderr.iterator({ destroyOnReturn: false })) {
    printed += stripVTControlCharacters(String(text));
    if (/http:\S+\s/.test(printed)) break;
  }
  t.regex(printed, /http:/);
  await page.goto(/http:\S+/.exec(printed)[0]);
  await page.dblclick("button");
  t.is(await page.textContent("output"), "12");

  await shell(folder, serve.replace(/ --servedir.*/, ""));
  t.true(existsSync(join(folder, "app.js")));

  const [markup, counter] = readme.slice(-2).map(({ code }) => code);
  save(join(folder, "index.html"), `<script type="module" src="app.js"></script>${markup}`);
  save(join(folder, "app.ts"), counter);
  await page.reload();
  await page.click("text=Add");
  t.is(await page.textContent("output"), "6", "the README's controller");
});
