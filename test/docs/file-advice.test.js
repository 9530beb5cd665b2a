// Does what the warnings about wiring and settings files advise, and reads the value that results.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { Container, createBean, setting } from "beanwire";
import { loadBeans } from "beanwire/config";
import { loadSettings } from "beanwire/config/node";
import { temporaryFolder } from "../support/consumer.js";

const folder = temporaryFolder();
test.after.always(() => rmSync(folder, { recursive: true }));

class Box {
  text = "";
}

function wired(value) {
  const container = new Container({ settings: { app: "shop" } });
  const file = `<beans><bean id="box" class="Box"><property name="text" value="${value}"/></bean></beans>`;
  loadBeans(container, file, { classes: { Box } });
  return container.resolve("box").text;
}

const readFrom = (name) => async (value) => {
  writeFileSync(join(folder, name), `text=${value}\n`);
  const container = new Container({ settings: await loadSettings(join(folder, name)) });
  return createBean(Box, { text: setting("text", String) }, { container }).text;
};
const [env, properties] = [readFrom(".env"), readFrom("app.properties")];

async function outcomeOf(read, written) {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    return { value: await read(written), warnings };
  } finally {
    console.warn = warn;
  }
}

/** How it is read, the slip, the advice, and each advised spelling with its value. */
const cases = [
  [wired, "${HOST:-local}", "${HOST:default}", { "${HOST:local}": "local" }],
  [wired, "${app:?needed}", "Write ${app}", { "${app}": "shop" }],
  [wired, "${SHIFT:-5}", "a space before it", { "${SHIFT: -5}": " -5" }],
  [wired, "D:\\${app}", "/${app}", { "D:\\\\${app}": "D:\\shop", "D:/${app}": "D:/shop" }],
  [env, "a#b", "quotes", { '"a#b"': "a#b", "a #b": "a" }],
  [env, "${HOME}", "single quotes", { "'${HOME}'": "${HOME}" }],
  [properties, '"a"', "backslash", { a: "a", '\\"a"': '"a"' }],
  [properties, "a # b", "backslash", { "a \\# b": "a # b" }],
  [properties, "C:\\data", "\\\\ or /", { "C:\\\\data": "C:\\data", "C:/data": "C:/data" }],
];

for (const [read, slip, advice, remedies] of cases) {
  test.serial(`the advice for ${slip} works`, async (t) => {
    const { warnings } = await outcomeOf(read, slip);
    t.true(warnings.join().includes(advice), warnings.join());
    for (const [written, value] of Object.entries(remedies)) {
      t.deepEqual(await outcomeOf(read, written), { value, warnings: [] });
    }
  });
}
