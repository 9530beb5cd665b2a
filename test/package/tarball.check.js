import { cpSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { attempt, repository, run } from "../support/command.js";
import { createProject, locked, pack, temporaryFolder } from "../support/consumer.js";
import { entryPoints, manifest } from "../support/entry-points.js";

const needPeers = ["beanwire/compiler", "beanwire/plugin", "beanwire/react"];
const runtime = entryPoints.map(({ name }) => name).filter((name) => !needPeers.includes(name));
const tool = (name) => join(repository, "node_modules", ".bin", name);

const folder = temporaryFolder();
const { tarball, files } = await pack(folder);
const project = await createProject(join(folder, "runtime-only"), [tarball]);
cpSync(join(import.meta.dirname, "fixtures", "load.cjs"), join(project, "load.cjs"));

test.after.always(() => rmSync(folder, { recursive: true }));

test("publint has no complaint", async (t) => {
  await t.notThrowsAsync(run(folder, [tool("publint"), "run", tarball, "--strict"]));
});

test("attw finds the types of every entry point", async (t) => {
  // The build tools are ESM only: Node's `require` loads them, which attw does not model.
  const attw = (...options) => run(folder, [tool("attw"), tarball, ...options]);
  const esmOnly = ["compiler", "plugin", "config/schema.json"];
  await t.notThrowsAsync(attw("--exclude-entrypoints", ...esmOnly));
  await t.notThrowsAsync(attw("--entrypoints", ...esmOnly, "--profile", "esm-only"));
});

test("the tarball holds the build and the manual, and nothing else", (t) => {
  const top = new Set(files.map((path) => path.split("/")[0]));
  t.deepEqual([...top].sort(), ["LICENSE", "README.md", "dist", "docs", "package.json"]);
});

test("the runtime has source maps, and the build tools have none", (t) => {
  const maps = files.filter((path) => path.endsWith(".map"));
  t.true(maps.includes("dist/shared/container.js.map"));
  t.deepEqual(
    maps.filter((path) => /^dist\/(compiler|cli)\//.test(path)),
    [],
  );
});

test("a plain install pulls no build-time package", (t) => {
  const installed = (name) => existsSync(join(project, "node_modules", name));
  t.deepEqual(
    Object.keys(manifest.dependencies).filter(installed),
    Object.keys(manifest.dependencies),
  );
  t.deepEqual([...Object.keys(manifest.peerDependenciesMeta), "typescript"].filter(installed), []);
});

for (const entry of runtime) {
  test(`${entry} loads alone by import and by require, and touches no DOM`, async (t) => {
    const load = async (how, ...flags) =>
      JSON.parse(await run(project, ["node", ...flags, "load.cjs", how, entry]));
    const imported = await load("import");
    t.not(imported.exports.length, 0);
    t.deepEqual(imported.touched, []);
    t.deepEqual(await load("require"), imported);
    // Without `module-sync`, Node takes the CommonJS twins, and imports the packages statically.
    for (const how of ["require", "import"]) {
      t.deepEqual(await load(how, "--no-experimental-require-module"), imported);
    }
  });
}

test("in Node, require and import give one copy", async (t) => {
  const script = `const { Container } = require("beanwire");
    import("beanwire").then((imported) => console.log(imported.Container === Container));`;
  t.is(await run(project, ["node", "--eval", script]), "true\n");
});

test("Node requires tsyringe for Beanwire, and a program that imports it has that copy", async (t) => {
  const script = `import { Container } from "beanwire";
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const isRequired = require.cache[require.resolve("tsyringe")].parent?.id.endsWith(".cjs");
    (await import("tsyringe")).container.registerInstance("name", "ada");
    console.log(isRequired, new Container().resolve("name"));`;
  t.is(await run(project, ["node", "--input-type=module", "--eval", script]), "true ada\n");
});

test("with React installed, beanwire/react loads by import and by require", async (t) => {
  const app = await createProject(join(folder, "with-react"), [tarball, locked("react")]);
  cpSync(join(project, "load.cjs"), join(app, "load.cjs"));
  for (const how of ["import", "require"]) {
    const { exports } = JSON.parse(await run(app, ["node", "load.cjs", how, "beanwire/react"]));
    t.deepEqual(exports, ["ContainerProvider", "ScopeProvider", "useBean"]);
  }
});

function typeCheck(file, entries, options) {
  writeFileSync(
    join(project, file),
    entries.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n"),
  );
  const strict = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  return run(project, [tool("tsc"), "--skipDefaultLibCheck", ...strict, ...options, file]);
}

test("the runtime's declarations compile without Node's types", async (t) => {
  const entries = runtime.filter((name) => name !== "beanwire/node");
  await t.notThrowsAsync(typeCheck("browser.ts", entries, ["--lib", "es2022,dom"]));
});

test("the declarations that a server uses compile without the DOM's types", async (t) => {
  const entries = [
    "beanwire",
    "beanwire/testing",
    "beanwire/config",
    "beanwire/config/node",
    "beanwire/node",
  ];
  const types = ["--typeRoots", join(repository, "node_modules", "@types"), "--types", "node"];
  await t.notThrowsAsync(typeCheck("server.ts", entries, ["--lib", "es2022", ...types]));
});

test("CommonJS and ES modules of one program see the same types", async (t) => {
  const library = 'import { Container } from "beanwire"; export const made = new Container();';
  writeFileSync(join(project, "library.cts"), library);
  const app = `import type { Container } from "beanwire"; import { made } from "./library.cjs";
    export const container: Container = made;`;
  writeFileSync(join(project, "app.ts"), app);
  const options = ["--strict", "--noEmit", "--skipDefaultLibCheck", "--module", "node16"];
  await t.notThrowsAsync(run(project, [tool("tsc"), ...options, "app.ts"]));
});

test("without its optional packages, the command says how to install them", async (t) => {
  const command = [join(project, "node_modules", ".bin", "beanwire"), "check"];
  const { code, stderr } = await attempt(project, command);
  t.not(code, 0);
  t.regex(stderr, /npm (i|install) .*ts-morph/);
  t.notRegex(stderr, /^\s+at /m);
});
