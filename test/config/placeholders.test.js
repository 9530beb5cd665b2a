import test from "ava";
import { Clock } from "./fixtures/classes.js";
import { beanOf, failsWith, load, loadXml, refuses } from "./loading.js";

const settings = {
  host: "mail",
  env: "eu",
  eu: { url: "eu.test" },
  port: 25,
  tags: ["a"],
  again: "${host}",
};
const valueOf = (text) =>
  beanOf("Box", `<property name="value" value="${text}"/>`, { settings }).value;

const EXPANSIONS = {
  "${host}:${ port }": "mail:25",
  "${port}": 25,
  "${tags}": ["a"],
  "${none:http://a:80}": "http://a:80",
  "${none:}": "",
  "${none:{a}}b": "{a}b",
  "${none:${neither:${host}}}": "mail",
  "${host:${none}}": "mail",
  "${${env}.url}": "eu.test",
  "${again}": "${host}",
  "a${none:${again}}": "a${host}",
  "\\${host} \\#{x}": "${host} #{x}",
  "C:\\logs\\\\${host}": "C:\\logs\\mail",
  "$${host} $ {a}": "$mail $ {a}",
};

for (const [text, expected] of Object.entries(EXPANSIONS)) {
  test(`${text} gives ${JSON.stringify(expected)}`, (t) => t.deepEqual(valueOf(text), expected));
}

test("bad placeholders are refused", async (t) => {
  await refuses(t, () => valueOf("${a} ${b}"), '"a" is missing', '"b" is missing');
  await refuses(t, () => valueOf("${host"), "never closed");
  await refuses(t, () => valueOf("${}"), "has no name");
  await refuses(t, () => valueOf("a${tags}"), '"tags" is not text');
  await refuses(t, () => loadXml('<bean id="${host}" class="Box"/>'), "holds a placeholder");
});

test("a setting from the environment takes the property's type, and is not guessed at", async (t) => {
  const file = (type, name) =>
    JSON.stringify({ beans: { a: { class: type, properties: { [name]: "${mail.port}" } } } });
  const options = { settings: [{ MAIL_PORT: "587" }] };
  t.is(load(file("Mailer", "port"), options).resolve("a").port, 587);
  await refuses(t, () => load(file("Box", "value"), options).start(), 'type="number"');
});

test("classes, refs, parents, scopes and aliases take placeholders", (t) => {
  const container = loadXml(
    `<bean id="eu" class="\${clock:Clock}" scope="\${scope:prototype}"/>
     <bean id="box" class="Box" p:value-ref="\${env}"/>
     <bean id="child" parent="\${env}"/>
     <alias name="\${env}" alias="clock"/>`,
    { settings },
  );
  t.true(container.resolve("box").value instanceof Clock);
  t.true(container.resolve("clock") instanceof Clock);
  t.not(container.resolve("child"), container.resolve("child"));
});

test("no message prints a setting's value", async (t) => {
  class Leaky {
    constructor(text = "") {
      if (text) throw new Error(`Bad ${text}`);
    }
    set key(text) {
      throw new Error(`Bad ${text}`);
    }
    static async open(text) {
      throw new Error(`Bad ${text}`);
    }
  }
  const options = { settings: { secret: "hunter2" }, classes: { Leaky } };
  const beans = {
    INVALID_CONFIG: [
      'class="${secret}"',
      'parent="${secret}"',
      'class="Box" scope="${secret}"',
      'class="Box" init-method="${secret}"',
      'class="Box" p:value-ref="${secret}"',
      'class="Box" p:value="${${secret}}"',
      'class="Mailer" p:port="${secret}"',
      'class="Mailer" p:retries="1,${none:${secret}}"',
    ],
    INJECTION_FAILED: [
      'class="Leaky" c:_0="${secret}"',
      'class="Leaky" p:key="${secret}"',
      'class="Leaky" factory-method="open" c:_0="${secret}"',
    ],
  };
  for (const [code, list] of Object.entries(beans)) {
    for (const bean of list) {
      const start = () => loadXml(`<bean id="a" ${bean}/>`, options).start();
      t.notRegex((await failsWith(t, code, start, "beans:1:")).message, /hunter2/);
    }
  }
});
