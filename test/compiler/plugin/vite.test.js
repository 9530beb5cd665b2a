// @long: it starts Vite's server and a browser.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import * as beanwire from "beanwire/plugin";
import * as vite from "vite";
import { printed } from "../../binder/programs.js";
import { browserTests } from "../../support/browser.js";
import { repository } from "../../support/command.js";
import { createProject, tsconfig } from "../project.js";

const bundled = { module: "ESNext", moduleResolution: "Bundler" };

/** The tsconfigs that `npm create vite` writes. */
const template = {
  "tsconfig.json": JSON.stringify({
    files: [],
    references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
  }),
  "tsconfig.app.json": tsconfig(bundled, { include: ["src"] }),
  "tsconfig.node.json": tsconfig(bundled, { include: ["vite.config.ts"] }),
  "vite.config.ts": "export default {};",
};

const signup = `import { Bean, Inject } from "beanwire";
  class Clock {}
  @Bean() export class Signup { @Inject() clock!: Clock; }`;

const printing = (from, what) => `import { Container } from "beanwire";
  import { Signup } from "${from}";
  console.log(new Container().register("name", { useValue: "ada" }).resolve(Signup).${what});`;

async function buildAndRun(project) {
  await vite.build({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [beanwire.vite()],
    ssr: { external: ["beanwire"] },
    build: { ssr: "src/main.ts", outDir: "out" },
  });
  return printed(project);
}

test.serial("the project is found in Vite's template", async (t) => {
  const main = printing("./signup", "clock.constructor.name");
  const project = createProject(t, { ...template, "src/signup.ts": signup, "src/main.ts": main });
  t.deepEqual(await buildAndRun(project), ["Clock"]);
});

test.serial("a project with no source is refused with the plugin's own option", async (t) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({}, { include: ["elsewhere"] }),
    "src/main.ts": "",
  });
  await t.throwsAsync(buildAndRun(project), { message: /includes no source[^]*\{ project: / });
});

test.serial("a workspace package that exports its source gets binders", async (t) => {
  const project = createProject(t, {
    ...template,
    "src/main.ts": printing("acme", "clock.constructor.name"),
    "acme/package.json": '{ "name": "acme", "type": "module", "exports": "./index.ts" }',
    "acme/index.ts": signup,
  });
  symlinkSync(project.path("acme"), project.path("node_modules/acme"), "junction");
  t.deepEqual(await buildAndRun(project), ["Clock"]);
});

test.serial("a folder with a tsconfig of its own keeps its decorator mode", async (t) => {
  const project = createProject(t, {
    ...template,
    "src/main.ts": printing("../old/signup", "name"),
    "old/tsconfig.json": tsconfig({ ...bundled, experimentalDecorators: true }),
    "old/signup.ts": `import { Bean, Inject } from "beanwire";
      @Bean() export class Signup { constructor(@Inject("name") readonly name = "nobody") {} }`,
  });
  t.deepEqual(await buildAndRun(project), ["ada"]);
});

/** A page whose bean, and the package behind it, only a binder imports. */
function coldProject(t) {
  const project = createProject(t, {
    ...template,
    "index.html": '<script type="module" src="/src/main.ts"></script>',
    "src/main.ts": `import { Bean, Container, Inject } from "beanwire";
      export interface Mailer { send(): string }
      @Bean() export class Signup { @Inject() mailer!: Mailer; }
      console.log(new Container().resolve(Signup).mailer.send());`,
    "src/smtp.ts": `import { Bean } from "beanwire"; import { send } from "wire";
      import type { Mailer } from "./main";
      @Bean() export class Smtp implements Mailer { send() { return send(); } }`,
    "node_modules/wire/package.json": '{ "name": "wire" }',
    "node_modules/wire/index.js": "exports.send = () => 'sent';",
  });
  // Vite bundles a package ahead only if it is installed, not linked.
  project.remove("node_modules/beanwire");
  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), project.path(`node_modules/beanwire/${name}`), {
      recursive: true,
    });
  }
  for (const name of ["reflect-metadata", "js-tokens"]) {
    const path = `node_modules/${name}`;
    symlinkSync(join(repository, path), project.path(path), "junction");
  }
  return project;
}

test.serial("a cold start knows every package that binders will import", async (t) => {
  const project = coldProject(t);
  const server = await vite.createServer({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [beanwire.vite()],
    server: { middlewareMode: true, ws: false, watch: null },
  });
  t.teardown(() => server.close());
  const { depsOptimizer } = server.environments.client;
  await depsOptimizer.scanProcessing;
  const known = () =>
    Object.keys({
      ...depsOptimizer.metadata.optimized,
      ...depsOptimizer.metadata.discovered,
    }).sort();
  t.deepEqual(known(), ["beanwire", "beanwire/binder", "wire"]);
  for (const url of ["/src/main.ts", "/src/smtp.ts"]) await server.transformRequest(url);
  t.deepEqual(known(), ["beanwire", "beanwire/binder", "wire"]);
  await Promise.all(depsOptimizer.metadata.depInfoList.map(({ processing }) => processing));
});

browserTests(test)("a cold start loads the page once", async (t, page) => {
  const project = coldProject(t);
  const server = await vite.createServer({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [beanwire.vite()],
    server: { host: "127.0.0.1", port: 0, watch: null },
  });
  t.teardown(() => server.close());
  const sent = [];
  const { hot } = server.environments.client;
  const send = hot.send.bind(hot);
  hot.send = (payload) => (sent.push(payload.type), send(payload));
  await server.listen();
  const loads = [];
  page.on("load", () => loads.push(page.url()));
  const logged = page.waitForEvent("console", {
    predicate: (one) => one.text() === "sent",
    timeout: 90_000,
  });
  await page.goto(server.resolvedUrls.local[0], { timeout: 90_000 });
  await logged;
  await server.waitForRequestsIdle();
  t.deepEqual([loads.length, sent.filter((type) => type === "full-reload")], [1, []]);
});
