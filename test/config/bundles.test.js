import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import test from "ava";
import { browserTests, bundle, serve } from "../support/browser.js";

const PROGRAM = `
  import { Container } from "beanwire";
  import { loadBeans } from "beanwire/config";
  class Mailer { port = 25; from = ""; }
  const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));
  const files = [
    latin1('<?xml version="1.0" encoding="ISO-8859-1"?><beans><bean id="a" class="Mailer" p:port="1" p:from="é"/></beans>'),
    '{ "beans": { "a": { "class": "Mailer", "properties": { "port": "2" } } } }',
    "beans: { a: { class: Mailer, properties: { port: 3 } } }",
  ];
  globalThis.result = JSON.stringify(files.map((file) => {
    const container = new Container();
    loadBeans(container, file, { classes: { Mailer } });
    return container.resolve("a");
  }));`;
const EXPECTED = '[{"port":1,"from":"é"},{"port":2,"from":""},{"port":3,"from":""}]';

browserTests(test)("all three formats load in a browser, minified [long]", async (t, page) => {
  const files = {
    "/": '<script type="module" src="/a.js"></script>',
    "/a.js": await bundle({ source: PROGRAM }),
  };
  const server = await serve(files);
  t.teardown(server.close);
  await page.goto(server.url);
  t.is(await page.evaluate("result"), EXPECTED);
});

test("all three formats load in a bundle for Node", async (t) => {
  const source = `${PROGRAM} process.stdout.write(result);`;
  const input = await bundle({ source, platform: "node", format: "cjs" });
  t.is(execFileSync(process.execPath, { input, encoding: "utf8" }), EXPECTED);
});

test("no parser enters a bundle that imports only beanwire", async (t) => {
  const signs = ["Unclosed CDATA section", "CloseBraceExpected", "TAB_AS_INDENT"];
  const signsIn = async (entry) => {
    const code = await bundle({ source: `export * from "${entry}";` });
    return signs.filter((sign) => code.includes(sign));
  };
  t.deepEqual(await signsIn("beanwire/config"), signs);
  t.deepEqual(await signsIn("beanwire"), []);
});

test("both entry points load through require()", (t) => {
  const require = createRequire(import.meta.url);
  t.deepEqual(Object.keys(require("beanwire/config")), ["loadBeans"]);
  t.deepEqual(Object.keys(require("beanwire/config/node")), ["loadBeansFile", "loadSettings"]);
});
