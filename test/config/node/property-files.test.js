import { dirname, join } from "node:path";
import test from "ava";
import { Bean, Container, setting } from "beanwire";
import { loadBeansFile } from "beanwire/config/node";
import { classes } from "../fixtures/classes.js";
import { failsWith, loadXml, refuses, warningsOf } from "../loading.js";
import { write } from "./files.js";

const MAILER = '<bean id="it" class="Mailer" p:host="${host:none}" p:port="${port:0}"/>';
const from = (location, more = "") =>
  `<context:property-placeholder location="${location}" ${more}/>`;

async function wire(t, body, files, { container = new Container(), ...options } = {}) {
  const path = write(t, { "app.xml": `<beans>${body}</beans>`, ...files });
  const classpath = ["res", "lib"].map((folder) => join(dirname(path), folder));
  await loadBeansFile(container, path, { classes, classpath, ...options });
  return container;
}

const FILES = {
  "res/a.properties": "host=a\nport=1",
  "res/b.properties": "host=b",
  "lib/a.properties": "host=lib",
  "near.properties": "host=near",
};

test("property-placeholder finds its files, and Spring's order decides between them", async (t) => {
  const hostWith = async (body, settings) => {
    const container = await wire(t, MAILER + body, FILES, {
      container: new Container({ settings }),
    });
    return container.resolve("it").host;
  };
  const [a, b] = ["classpath:a.properties", "classpath:/b.properties"];
  t.is(await hostWith(from(a)), "a");
  t.is(await hostWith(from("near.properties")), "near");
  t.is(await hostWith(from("file:${file}"), { file: write(t, { x: "host=far" }) }), "far");
  t.is(await hostWith(from(`${a},\n ${b}`)), "b");
  t.is(await hostWith(from(a) + from(b, 'ignore-unresolvable="true"')), "a");
  t.is(await hostWith(from(a) + from(b, 'order="1"')), "b");
  t.is(await hostWith(from("classpath:*.properties")), "b");
  t.is(await hostWith(from("classpath*:a.properties")), "lib");
  t.is(await hostWith(from("classpath:${stage:a}.properties"), { stage: "b" }), "b");
  t.is(await hostWith(from(a), { HOST: "env" }), "env");
  t.is(await hostWith(from(a, 'local-override="true"'), { HOST: "env" }), "a");
  t.is(await hostWith(from("gone.properties", 'ignore-resource-not-found="true"')), "none");
  t.is(await hostWith(`<beans profile="off">${from(a)}</beans>`), "none");
});

test("its settings reach the classes' own annotations, but only if the load succeeds", async (t) => {
  class Client {
    constructor(port) {
      this.port = port;
    }
  }
  Bean({ args: [setting("port", 9)], scope: "transient" })(Client);
  const container = new Container();
  const source = from("classpath:a.properties");
  await refuses(t, () => wire(t, `${source}<bean class="Gone"/>`, FILES, { container }));
  t.is(container.resolve(Client).port, 9);
  await wire(t, source, FILES, { container });
  t.is(container.resolve(Client).port, 1);
});

test.serial("an entry may name other settings", async (t) => {
  const text = "host=${name}.${zone:${name}}\nname=mail\nloop=${loop}\nunused=${gone}";
  const warnings = await warningsOf(async () => {
    const container = await wire(t, from("a.properties") + MAILER, { "a.properties": text });
    t.is(container.resolve("it").host, "mail.mail");
  });
  t.deepEqual(
    warnings.map((each) => /"(\w+)" is left out/.exec(each)[1]),
    ["loop", "unused"],
  );
  const doubling = Array.from({ length: 40 }, (_, i) => `a${i + 1}=\${a${i}}\${a${i}}\n`).join("");
  const loading = () => wire(t, from("a.properties"), { "a.properties": `${doubling}a0=x` });
  await failsWith(t, "LIMIT_EXCEEDED", loading);
});

test("an entry's placeholders nest as a wiring file's do, and the rest of it is text", async (t) => {
  const hostOf = async (entry) => {
    const text = `stage=prod\nurl.prod=db.test\nhost=${entry}`;
    const container = await wire(t, from("a.properties") + MAILER, { "a.properties": text });
    return container.resolve("it").host;
  };
  t.is(await hostOf("${url.${stage}}"), "db.test");
  t.is(await hostOf("${a:${b:${c:${url.${d:prod}}}}}:80"), "db.test:80");
  t.is(await hostOf("C:\\\\logs\\\\${stage}"), "C:\\logs\\prod");
  t.is(await hostOf("#{a} ${} ${stage} ${"), "#{a} ${} prod ${");
});

test("a location that cannot be read is refused by name", async (t) => {
  const loading = (location, options) => () => wire(t, from(location), FILES, options);
  await refuses(t, loading("classpath:c.properties"), "app.xml:1:", "c.properties does not exist");
  await refuses(
    t,
    loading("classpath:a.properties", { classpath: undefined }),
    "`classpath` option",
  );
  await refuses(t, loading("classpath:../near.properties"), "leaves the classpath");
  await refuses(t, loading("https://example.test/a.properties"), "a URL");
  await refuses(t, loading("app.xml"), "not a .properties file");
  await refuses(t, () => loadXml(from("a.properties")), "loadBeansFile");
});

test("an import may be on the classpath", async (t) => {
  const files = { "lib/more.xml": `<beans>${MAILER}</beans>` };
  t.is(
    (await wire(t, '<import resource="classpath:more.xml"/>', files)).resolve("it").host,
    "none",
  );
});

test("util:properties reads its location, which wins unless local-override is set", async (t) => {
  const props = (more) =>
    `<util:properties ${more} location="classpath:a.properties"><prop key="host">own</prop></util:properties>`;
  const body = `${props('id="a"')}<bean id="b" class="Box"><property name="value">${props('local-override="true"')}</property></bean>`;
  const container = await wire(t, body, FILES);
  t.deepEqual(container.resolve("a"), { host: "a", port: "1" });
  t.deepEqual(container.resolve("b").value, { host: "own", port: "1" });
  await refuses(t, () => loadXml(props('id="a"')), "loadBeansFile");
});

test("no message shows a value from a properties file", async (t) => {
  class Leaky {
    constructor(value) {
      throw new Error(`Bad ${JSON.stringify(value)}`);
    }
  }
  const bodies = [
    `${from("a.properties")}<bean class="Leaky" c:_0="\${key}"/>`,
    '<util:properties id="a" location="a.properties"/><bean class="Leaky" c:_0-ref="a"/>',
  ];
  for (const body of bodies) {
    const container = await wire(
      t,
      body,
      { "a.properties": "key=hunter2" },
      { classes: { Leaky } },
    );
    const { message } = await failsWith(t, "INJECTION_FAILED", () => container.start(), "Bad");
    t.notRegex(message, /hunter2/);
  }
});

test("trim-values trims the text of values, and not without it", async (t) => {
  const bean = `<bean id="it" class="Mailer"><property name="host"><value>\n \${host}:1\n</value></property></bean>`;
  const hostWith = async (more) =>
    (await wire(t, from("near.properties", more) + bean, FILES)).resolve("it").host;
  t.is(await hostWith('trim-values="true"'), "near:1");
  t.is(await hostWith('trim-values="false"'), "\n near:1\n");
});

test.serial("an attribute that has no effect is warned of", async (t) => {
  for (const [body, says] of [
    [from("near.properties", 'system-properties-mode="NEVER"'), /NEVER is read as FALLBACK/],
    [
      from("near.properties", 'system-properties-mode="OVERRIDE" local-override="true"'),
      /no effect/,
    ],
    ['<context:component-scan annotation-config="false"/>', /no effect/],
  ]) {
    t.regex((await warningsOf(() => wire(t, body, FILES))).join(), says);
  }
  const lenient = from("near.properties", 'ignore-unresolvable="true"') + '<bean class="${gone}"/>';
  await refuses(t, () => wire(t, lenient, FILES), "ignore-unresolvable has no effect");
});
