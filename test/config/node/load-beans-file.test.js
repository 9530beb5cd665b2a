import { symlinkSync, truncateSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { Container } from "beanwire";
import { loadBeansFile } from "beanwire/config/node";
import { Box, Clock, classes } from "../fixtures/classes.js";
import { failsWith, load, refuses } from "../loading.js";
import { write } from "./files.js";

async function loadFile(path, container = new Container()) {
  await loadBeansFile(container, path, { classes });
  return container;
}

test("imports are relative to their file, may mix formats, and are read once", async (t) => {
  const path = write(t, {
    "app.xml": `<beans><import resource="/parts\\a.yaml"/><import resource="parts/b.json"/>
      <bean id="child" parent="a"/></beans>`,
    "parts/a.yaml": "imports: ../common.xml\nbeans: { a: { class: Box, args: [{ ref: clock }] } }",
    "parts/b.json": '{ "imports": ["../common.xml"] }',
    "common.xml": '<beans><bean id="clock" class="Clock"/></beans>',
  });
  const container = await loadFile(pathToFileURL(path));
  t.deepEqual(container.resolve("child"), new Box(new Clock()));
  t.is(container.resolveAll("clock").length, 1);
});

test("a file replaces the beans that it imports, but two imports may not clash", async (t) => {
  const files = {
    "a.yaml": "beans: { x: { class: Box } }",
    "b.yaml": "beans: { x: { class: Box } }",
  };
  const replacing = write(t, {
    "app.yaml": "imports: a.yaml\nbeans: { x: { class: Clock } }",
    ...files,
  });
  t.deepEqual((await loadFile(replacing)).resolveAll("x"), [new Clock()]);
  const clashing = write(t, { "app.yaml": "imports: [a.yaml, b.yaml]", ...files });
  await refuses(t, () => loadFile(clashing), "b.yaml:1:10", "duplicate", "a.yaml:1:10");
});

test("profiles and settings choose what is imported", async (t) => {
  const path = write(t, {
    "app.yaml": "imports: ${folder}/${store}.yaml\nprofiles: { prod: { imports: missing.yaml } }",
    "disk.yaml": "beans: { store: { class: Box } }",
  });
  const using = (store) =>
    loadFile(path, new Container({ settings: { folder: dirname(path), store } }));
  t.true((await using("disk")).has("store"));
  const error = await refuses(t, () => using("hunter2"), "${store}.yaml does not exist");
  t.notRegex(error.message, /hunter2/);
});

test("an import cycle is refused, through a link too", async (t) => {
  const path = write(t, { "a.yaml": "imports: b.yaml", "b.yaml": "imports: link.yaml" });
  symlinkSync(path, join(dirname(path), "link.yaml"));
  await refuses(t, () => loadFile(path), "b.yaml:1:10: Imports form a cycle", "a.yaml → ");
});

test("a problem in an imported file names that file, and nothing is registered", async (t) => {
  const container = new Container();
  const path = write(t, {
    "app.yaml": "imports: [bad.xml]\nbeans: { good: { class: Box } }",
    "bad.xml": '<beans>\n<bean class="Bxo"/></beans>',
  });
  await refuses(t, () => loadFile(path, container), "bad.xml:2:7");
  t.false(container.has("good"));
});

test("a file that is missing, a folder or too large is named", async (t) => {
  const path = write(t, {
    "app.yaml": "imports: [comon.xml, parts]",
    "common.xml": "",
    "parts/a": "",
  });
  await refuses(
    t,
    () => loadFile(path),
    'Did you mean "common.xml"?',
    "parts is not a regular file",
  );
  await refuses(t, () => loadFile(`${path}x`), "app.yamlx does not exist");
  truncateSync(path, 2 ** 24 + 1);
  await failsWith(t, "LIMIT_EXCEEDED", () => loadFile(path), "16 MB");
});

test("imports nest at most 100 deep", async (t) => {
  const chain = Array.from({ length: 101 }, (_, i) => [`${i}.yaml`, `imports: ${i + 1}.yaml`]);
  await failsWith(
    t,
    "LIMIT_EXCEEDED",
    () => loadFile(write(t, Object.fromEntries(chain))),
    "Imports",
  );
});

test("nothing is fetched: no import, doctype, entity or schema", async (t) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.teardown(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/a`;
  const loading = (text) => loadFile(write(t, { app: text }));
  await loading(`<!DOCTYPE beans SYSTEM "${url}"><beans xsi:noNamespaceSchemaLocation="${url}"/>`);
  await loading(`{ "$schema": "${url}" }`);
  await refuses(t, () => loading(`<!DOCTYPE beans [<!ENTITY % e SYSTEM "${url}"> %e;]><beans/>`));
  for (const resource of [url, url.slice("http:".length), "classpath:a.xml", "parts/*.xml"]) {
    await refuses(
      t,
      () => loading(`<beans><import resource="${resource}"/></beans>`),
      "a URL or a pattern",
    );
  }
  await refuses(t, () => loadFile(url), "only local files");
  t.is(requests, 0);
});

test("loadBeans refuses an import, and points to loadBeansFile", async (t) => {
  await refuses(t, () => load("imports: a.yaml"), "beans:1:10", "loadBeansFile");
});
