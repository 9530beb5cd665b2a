import test from "ava";
import { Container } from "beanwire";
import { loadBeansFile } from "beanwire/config/node";
import { failsWith } from "../loading.js";
import { write } from "./files.js";

function loadImports(t, files, names = Object.keys(files)) {
  const root = `<beans>${names.map((name) => `<import resource="${name}"/>`).join("")}</beans>`;
  return loadBeansFile(new Container(), write(t, { "app.xml": root, ...files }), { classes: {} });
}

test("the files of one load are limited together, before any of them is parsed", async (t) => {
  const exceeds = (files, part) =>
    failsWith(t, "LIMIT_EXCEEDED", () => loadImports(t, files), "app.xml", part);
  const marks = {
    "a.xml": "<a/>".repeat(400_000),
    "b.json": `[${"1,".repeat(400_000)}`,
    "c.yaml": `[${"1,".repeat(100_001)}`,
  };
  await exceeds(marks, "marks of syntax");
  const [long, tabs] = ["x".repeat(7_000_000), "\t".repeat(2_000_000)];
  await exceeds({ "a.yaml": long, "b.yaml": long }, "48 MB");
  await exceeds({ "a.xml": tabs, "b.xml": tabs }, "tabs");
});

test("a file that is imported twice counts once, and commas in text not at all", async (t) => {
  const file = `{ "description": "${",".repeat(1_100_000)}" }${"\n".repeat(2_000_000)}`;
  await t.notThrowsAsync(loadImports(t, { "a.json": file }, ["a.json", "./a.json"]));
});
