import test from "ava";
import { failsWith, load, loadXml, refuses, warningsOf } from "./loading.js";

const settings = { app: "shop", db: { host: "x" } };

async function outcomeOf(text) {
  let value;
  const warnings = await warningsOf(() => {
    const body = `\n<bean id="a" class="Mailer" p:host="${text}"/>`;
    value = loadXml(body, { settings }).resolve("a").host;
  });
  return { value, warnings };
}

const SUSPECT = [
  ["${HOST:-localhost}", "-localhost", "${HOST:default}"],
  ["${PORT:-5432}", "-5432", "put a space"],
  ["${HOST:=a}", "=a", "${HOST:default}"],
  ["${app:-a}", "shop", "${app:default}"],
  ["${PASSWORD:?required}", "?required", "Write ${PASSWORD}"],
  ["D:\\data\\${app}", "D:\\data${app}", "write \\\\${app}"],
  ["${app}\\${app}", "shop${app}", "write \\\\${app}"],
];

for (const [text, expected, fix] of SUSPECT) {
  test.serial(`${text} keeps its meaning, with a warning`, async (t) => {
    const { value, warnings } = await outcomeOf(text);
    t.is(value, expected);
    t.is(warnings.length, 1);
    t.true(warnings[0].startsWith("beans:2:29: ") && warnings[0].includes(fix), warnings[0]);
  });
}

test.serial("negative defaults and plain escapes get no warning", async (t) => {
  const texts = [
    "${offset:-5}",
    "${TIMEOUT:-1}",
    "${tel:+49}",
    "Hi \\${a} \\${b}",
    "D:\\a\\\\${app}",
  ];
  for (const text of texts) t.deepEqual((await outcomeOf(text)).warnings, [], text);
});

test.serial("each line is warned of once, however many beans inherit it", async (t) => {
  const bean = (id) => `<bean id="${id}" class="Mailer" p:host="\${A:-b}"/>\n`;
  const warnings = await warningsOf(() => loadXml(`${bean("a")}${bean("b")}<bean parent="a"/>`));
  t.deepEqual(
    warnings.map((each) => each.split(":")[1]),
    ["1", "2"],
  );
});

test("tabs are called tabs, however long the file is", async (t) => {
  const text = `beans:\n${Array.from({ length: 300 }, (_, i) => `  s${i}:\n\tclass: Box\n`).join("")}`;
  await refuses(t, () => load(text), "beans:3:1", "Tabs", "Indent with spaces");
});

test("a no-break space and a Markdown fence are named", async (t) => {
  for (const text of [
    "beans:\n  a:\n    class:\u00a0Box",
    "beans:\n\u00a0\u00a0a: {}",
    "beans:\n  -\u00a0a",
  ]) {
    await refuses(t, () => load(text), "invisible", "\\u00a0");
  }
  for (const [fileName, text] of [
    ["a.json", "{}"],
    ["a.xml", "<beans/>"],
    ["a", "beans:"],
  ]) {
    await refuses(
      t,
      () => load(`\n\`\`\`\n${text}\n\`\`\``, { fileName }),
      ":2:1",
      "Markdown fence",
    );
  }
});

test("a misspelt placeholder or property gets a hint", async (t) => {
  const loading = (values, options) => () =>
    loadXml(`<bean class="Db" ${values}/>`, { classes: { Db }, ...options });
  // prettier-ignore
  class Db { host = ""; }
  await refuses(t, loading('p:host="${db.hots}"', { settings }), 'Did you mean "db.host"?');
  await refuses(t, loading('p:host="${db.hots}"', { settings: { DB_HOST: "" } }), '"DB_HOST"?');
  await refuses(t, () => loading('p:Host="x"')().start(), 'Did you mean "host"?');
});

test("a factory that returns nothing is named, not the init method", async (t) => {
  const classes = {
    Maker: class {
      static make() {
        return null;
      }
    },
  };
  const body = '<bean id="a" class="Maker" factory-method="make" init-method="open"/>';
  await refuses(t, () => loadXml(body, { classes }).resolve("a"), 'method of "a" returned null');
});

test.serial("an async setter is awaited by start(), and left running by resolve()", async (t) => {
  const calls = [];
  class Slow {
    async setA(value) {
      calls.push(await value);
    }
    setB(value) {
      calls.push(value);
    }
  }
  await loadXml('<bean class="Slow" p:a="a" p:b="b"/>', { classes: { Slow } }).start();
  t.deepEqual(calls.splice(0), ["a", "b"]);
  const body = '<bean id="it" class="Slow" scope="prototype" p:a="a" p:b="b"/>';
  const warnings = await warningsOf(() => loadXml(body, { classes: { Slow } }).resolve("it"));
  t.deepEqual(calls, ["b", "a"]);
  t.regex(warnings.join(), /Slow.a is async/);
});

test("a missing ref is explained in the terms of a file", async (t) => {
  const body = '<bean id="clock" class="Clock"/><bean class="Box" p:value-ref="clokc"/>';
  const start = () => loadXml(body).start();
  const { message } = await failsWith(t, "MISSING_BEAN", start, '"clock"?', "Correct the ref");
  t.notRegex(message, /@Inject/);
});
