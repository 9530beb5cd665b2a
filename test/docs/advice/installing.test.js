// @long: each case runs a compiler, before and after it is mended.
// What is said of the installation: a second copy of the package, or a peer that is missing.
import { cpSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import * as ours from "beanwire";
import { createProject } from "../../compiler/project.js";
import { attempt, repository } from "../../support/command.js";
import { manifest } from "../../support/entry-points.js";

/** A project whose folder `app` has a copy of the package and its dependencies, but no peer. */
function withCopy(t, files) {
  const project = createProject(t, files);
  const modules = project.path("app/node_modules");
  const copy = join(modules, "beanwire");
  const filter = (path) => !path.endsWith(".map");
  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), join(copy, name), { recursive: true, filter });
  }
  const install = (name) =>
    symlinkSync(join(repository, "node_modules", name), join(modules, name), "junction");
  Object.keys(manifest.dependencies)
    .filter((name) => !name.startsWith("@"))
    .forEach(install);
  return {
    project,
    copy,
    install,
    load: (entry) => import(pathToFileURL(join(copy, "dist", entry))),
  };
}

test("a copy of another format: use one copy", async (t) => {
  const { copy, load } = withCopy(t);
  for (const name of readdirSync(copy, { recursive: true }).filter((one) => one.endsWith(".js"))) {
    const path = join(copy, name);
    writeFileSync(path, readFileSync(path, "utf8").replace(/\bFORMAT = \d+/, "FORMAT = 99"));
  }
  const [theirs, testing] = [await load("index.js"), await load("testing/index.js")];
  const withName = ({ Container }) => new Container().register("name", { useValue: "a" });

  class Host {}
  theirs.Inject("name")(Host.prototype, "name");
  t.is(t.throws(() => withName(ours).resolve(Host)).fix, "Use one copy.");
  t.is(withName(theirs).resolve(Host).name, "a");

  const { fix } = t.throws(() => testing.testContainer(withName(ours), t));
  t.is(fix, "Import beanwire/testing from that copy; after jest.resetModules(), anew.");
  t.is(testing.testContainer(withName(theirs), t).resolve("name"), "a");
});

test("another copy's container: import it from the same copy", async (t) => {
  const { load, copy } = withCopy(t);
  symlinkSync(join(repository, "node_modules/@rgrove"), join(copy, "../@rgrove"), "junction");
  const [theirs, { loadBeans }] = [await load("index.js"), await load("config/index.js")];
  function loaded({ Container }) {
    const container = new Container();
    loadBeans(container, '<beans><bean id="map" class="Map"/></beans>', { classes: { Map } });
    return container.resolve("map");
  }
  const { fix } = t.throws(() => loaded(ours));
  t.is(fix, "Import Container from the same copy as the function that it is passed to.");
  t.deepEqual(loaded(theirs), new Map());
});

for (const [title, args, prints] of [
  ["the command", ["node_modules/beanwire/dist/cli/main.js", "check"], "No problems found."],
  [
    "the plugin",
    ["-e", 'import("beanwire/plugin").then((all) => console.log(all.rollup().name))'],
    "beanwire",
  ],
]) {
  test(`${title} works once the peers that it names are installed`, async (t) => {
    const { project, install } = withCopy(t, { "main.ts": "export {};" });
    const run = () => attempt(project.path("app"), [process.execPath, ...args]);
    const [, names] = (await run()).stderr.match("Install with:\nnpm install --save-dev (.*)");
    names.split(" ").forEach(install);
    const { stdout, stderr } = await run();
    t.true(stdout.includes(prints), stderr);
  });
}
