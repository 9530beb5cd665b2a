import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { createProject } from "../compiler/project.js";
import { attempt, repository } from "../support/command.js";

const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

test("--help lists every command", async (t) => {
  const { code, stdout } = await createProject(t).run(["--help"]);
  t.is(code, 0);
  for (const name of ["check", "generate", "graph", "docs"]) {
    t.regex(stdout, new RegExp(`^  ${name} `, "m"));
  }
});

test("--version prints the package's version", async (t) => {
  t.like(await createProject(t).run(["--version"]), { code: 0, stdout: `${manifest.version}\n` });
});

for (const [args, expected] of [
  [[], /Name a command/],
  [["chek"], /no command "chek"\. Did you mean "check"\?/],
  [["check", "--jsno"], /no option --jsno\. Did you mean "--json"\?/],
  [["check", "-p"], /argument missing/],
  [["check", "src"], /named with -p/],
  [["docs", "--watch"], /docs does not take --watch/],
  [["generate", "--check", "--watch"], /cannot be used together/],
  [["check", "--html", "a.html", "b.html"], /Write --html before each page/],
  [["check", "--format", "dot"], /one of text, github, json/],
  [["graph", "--format", "png"], /one of mermaid, dot, json/],
]) {
  test(`"beanwire ${args.join(" ")}" is explained, and exits with 2`, async (t) => {
    const { code, stdout, stderr } = await createProject(t).run(args);
    t.deepEqual([code, stdout], [2, ""]);
    t.regex(stderr, expected);
  });
}

/** A project that has the package itself, its dependencies, and only these optional peers. */
function installedWith(t, peers, files) {
  const project = createProject(t, files);
  const modules = project.path("app/node_modules");
  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), join(modules, "beanwire", name), { recursive: true });
  }
  for (const name of ["reflect-metadata", ...peers]) {
    symlinkSync(join(repository, "node_modules", name), join(modules, name), "junction");
  }
  const main = join(modules, "beanwire", manifest.bin.beanwire);
  return (...args) =>
    attempt(project.path("app"), [
      process.execPath,
      ...args.map((arg) => (arg === "beanwire" ? main : arg)),
    ]);
}

test("without the optional peers, a command prints the one line that installs them", async (t) => {
  const node = installedWith(t, []);
  const { code, stderr } = await node("beanwire", "check");
  t.is(code, 1);
  t.is(stderr.split("\n")[1], "npm install --save-dev ts-morph cheerio");
  t.like(await node("beanwire", "--help"), { code: 0 });
  const script = 'import("beanwire/compiler").then((m) => console.log(typeof m.defineProcessor))';
  t.like(await node("-e", script), { stdout: "function\n" });
});

test("the HTML parser is asked for only when there is a layout to read [long]", async (t) => {
  const node = installedWith(t, ["ts-morph"], { "app/a.ts": "export {};", "app/page.html": "<p>" });
  t.like(await node("beanwire", "check"), { code: 0 });
  const { code, stderr } = await node("beanwire", "check", "--html", "page.html");
  t.is(code, 1);
  t.is(stderr.split("\n")[1], "npm install --save-dev cheerio");
});
