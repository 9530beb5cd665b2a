// @long: it starts a type checker, Vite's server and a browser.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { once } from "node:events";
import { join } from "node:path";
import test from "ava";
import { vite as beanwire } from "beanwire/plugin";
import ts from "typescript";
import { createServer } from "vite";
import { readPage } from "../docs/pages.js";
import { browserTests, bundle, serve } from "../support/browser.js";
import { repository } from "../support/command.js";
import { errorsIn, strictProgram } from "../support/type-check.js";

const inBrowser = browserTests(test);
const { blocks } = readPage("docs/react.md");
const blockWith = (text) => blocks.find(({ code }) => code.includes(text)).code;
const pageFor = (script) => `<main></main><script type="module" src="${script}"></script>`;

/** Writes the files inside the repository, where they can import the package by its name. */
function project(name, files) {
  const folder = join(repository, "build", "react-docs", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

test("the manual's components compile, and useBean has its token's type", (t) => {
  const files = {
    "page.tsx": blockWith("function OrderPage"),
    "server.tsx": blockWith("renderToString"),
    "wrong.tsx": `import { token } from "beanwire"; import { useBean } from "beanwire/react";
      export const name: string = useBean(token<number>("AGE"));`,
  };
  const folder = project("types", files);
  const paths = Object.keys(files).map((file) => join(folder, file));
  const program = strictProgram(paths, { jsx: ts.JsxEmit.ReactJSX });
  t.deepEqual(
    paths.map((path) => errorsIn(program, path).map(({ message }) => message)),
    [[], [], ["Type 'number' is not assignable to type 'string'."]],
  );
});

inBrowser("the manual's first page shows its bean", async (t, page) => {
  const folder = project("first page", { "page.tsx": blockWith("function OrderPage") });
  const script = await bundle({ entry: join(folder, "page.tsx"), jsx: "automatic" });
  const site = await serve({ "/": pageFor("/page.js"), "/page.js": script });
  t.teardown(site.close);
  await page.goto(site.url);
  t.is(await page.textContent("h1"), "Order 7");
});

const feed = (version) => `import { PreDestroy } from "beanwire";
  import { Feed } from "./tokens.js";
  export class PollingFeed extends Feed {
    title = "feed ${version}";
    @PreDestroy() stop() { (window.stopped ??= []).push(this.title); }
  }`;

const app = `import { Bean, Inject, PreDestroy } from "beanwire";
  import { useBean } from "beanwire/react";
  import { Feed } from "./tokens.js";
  @Bean() class Reader {
    @Inject(Feed) feed!: Feed;
    @PreDestroy() stop() { (window.stopped ??= []).push("reader"); }
  }
  export const App = () => useBean(Reader).feed.title;`;

inBrowser(
  "under Vite, an edit replaces the bean and runs the old one's @PreDestroy",
  async (t, page) => {
    const root = project("vite", {
      "index.html": pageFor("/main.ts"),
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          target: "ES2022",
          module: "ESNext",
          moduleResolution: "Bundler",
          types: [],
        },
      }),
      "main.ts": blockWith("// main.ts"),
      "render.ts": blockWith("// render.ts"),
      "tokens.ts": "export abstract class Feed { abstract title: string; }",
      "polling-feed.ts": feed(1),
      "app.ts": app,
    });
    const server = createHttpServer();
    const vite = await createServer({
      root,
      configFile: false,
      logLevel: "silent",
      cacheDir: join(root, ".vite"),
      plugins: [beanwire({ project: join(root, "tsconfig.json") })],
      server: { middlewareMode: true, hmr: { server } },
    });
    await once(server.on("request", vite.middlewares).listen(0, "127.0.0.1"), "listening");
    t.teardown(() => vite.close().then(() => server.close().closeAllConnections()));

    await page.goto(`http://127.0.0.1:${server.address().port}`);
    await page.getByText("feed 1").waitFor();
    for (const version of [2, 3]) {
      writeFileSync(join(root, "polling-feed.ts"), feed(version));
      await page.getByText(`feed ${version}`).waitFor();
    }
    // A reload of the page would have lost this list.
    t.deepEqual(await page.evaluate("window.stopped"), ["reader", "feed 1", "reader", "feed 2"]);
  },
);
