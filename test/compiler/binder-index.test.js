import { relative } from "node:path";
import test from "ava";
import { compile } from "beanwire/compiler";
import { createProject } from "./project.js";

const bean = (name) => `import { Bean } from "beanwire"; @Bean() export class ${name} {}`;

async function indexOf(t, sources) {
  const { folder } = createProject(t, sources);
  const { files } = await compile({ project: folder });
  const { path, text } = files.find(({ path }) => path.endsWith("beanwire.generated.ts"));
  return { path: relative(folder, path), text };
}

test("the index is in the common folder, unless the program imports it from one below", async (t) => {
  const sources = { "src/clock.ts": bean("Clock"), "test/clock.test.ts": "export {};" };
  t.like(await indexOf(t, sources), { path: "beanwire.generated.ts" });
  const main = { "src/main.ts": 'import "./beanwire.generated.js";' };
  const index = await indexOf(t, { ...sources, ...main });
  t.is(index.path, "src/beanwire.generated.ts");
  t.regex(index.text, /import "\.\/clock\.binder\.js"/);
});

test("an import of another project's index does not move this one's", async (t) => {
  const main = { "src/main.ts": 'import "../../other/beanwire.generated.js";' };
  t.like(await indexOf(t, main), { path: "src/beanwire.generated.ts" });
});

test("the index does not load tests", async (t) => {
  const { text } = await indexOf(t, { "clock.ts": bean("Clock"), "clock.test.ts": bean("Fake") });
  t.deepEqual(text.match(/^import .*/gm), ['import "./clock.binder.js";']);
});
