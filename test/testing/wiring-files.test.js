import test from "ava";
import { Bean, Container, setting, token } from "beanwire";
import { loadBeansFile } from "beanwire/config/node";
import { testContainer } from "beanwire/testing";
import { Box, Clock, Mailer, classes } from "../config/fixtures/classes.js";
import { loadXml, refuses, warningsOf } from "../config/loading.js";
import { write } from "../config/node/files.js";

const MAILER = '<bean id="mailer" class="Mailer" p:host="${host}" p:port="${port:25}"/>';
const USER = '<bean id="user" class="Box" p:value-ref="mailer"/>';
const settings = { host: "live" };

async function loadFiles(t, body, files, options) {
  const app = new Container(options);
  await loadBeansFile(app, write(t, { "app.xml": `<beans>${body}</beans>`, ...files }), {
    classes,
  });
  return app;
}

test("a test's settings fill a file's placeholders, and leave the application as it is", (t) => {
  const inner =
    '<bean id="box" class="Box"><constructor-arg><list><bean class="Clock" p:zone="${host}!"/></list></constructor-arg></bean>';
  const app = loadXml(MAILER + inner, { settings });
  const container = testContainer(app, t, { settings: { host: "fake", port: "1" } });
  t.like(container.resolve("mailer"), { host: "fake", port: 1 });
  t.is(container.resolve(Mailer), container.resolve("mailer"));
  t.is(container.resolve("box").args[0][0].zone, "fake!");
  t.like(app.resolve("mailer"), { host: "live", port: 25 });
  t.like(testContainer(container, t, { settings: { port: 2 } }).resolve("mailer"), {
    host: "fake",
    port: 2,
  });
});

test("they also choose its classes, refs and aliases", (t) => {
  const app = loadXml(
    `<bean id="a" class="\${class:Mailer}"/><bean id="b" class="Box"/>
     <bean id="user" class="Box" p:value-ref="\${pick:a}"/><alias name="\${pick:a}" alias="picked"/>`,
  );
  const container = testContainer(app, t, { settings: { class: "Clock", pick: "b" } });
  t.is(container.resolve(Clock), container.resolve("a"));
  t.true(container.resolve(Mailer) instanceof Mailer);
  t.is(container.resolve("user").value, container.resolve("b"));
  t.is(container.resolve("picked"), container.resolve("b"));
});

test("what the application did after the load still holds", async (t) => {
  const app = loadXml(`${MAILER}<bean id="a" class="Box"/><bean id="b" class="Box"/>`, {
    settings,
  });
  await app.register("a", { useValue: "later" }).unregister("b");
  const container = testContainer(app, t, { settings: { host: "fake" } });
  t.deepEqual([container.resolve("a"), container.has("b")], ["later", false]);
  await refuses(
    t,
    () => testContainer(app, t, { settings: { host: null, port: "x" } }).resolve("mailer"),
    "${port:25}",
  );
});

test("they reach the entries of a .properties file, also for a later load and for code", async (t) => {
  const body = '<context:property-placeholder location="a.properties" local-override="true"/>';
  const app = await loadFiles(t, body + MAILER, {
    "a.properties": "domain=live\nhost=mail.${domain}",
  });
  loadXml('<bean id="clock" class="Clock" p:zone="${host}"/>', { container: app });
  app.register("host", { useFactory: (host) => host, args: [setting("host")] });
  const hostsOf = (one) => [
    one.resolve("mailer").host,
    one.resolve("clock").zone,
    one.resolve("host"),
  ];
  const container = testContainer(app, t, { settings: { domain: "fake" } });
  t.deepEqual(hostsOf(container), ["mail.fake", "mail.fake", "mail.fake"]);
  t.deepEqual(hostsOf(app), ["mail.live", "mail.live", "mail.live"]);
});

test("a test's profiles and settings decide a file's blocks and its scan", async (t) => {
  class Live {}
  class Fake {}
  Bean({ profile: "prod" })(Live);
  Bean({ when: { setting: "fake" } })(Fake);
  const body =
    '<context:component-scan/><beans profile="prod"><bean id="a" class="Mailer"/></beans><beans profile="test"><bean id="a" class="Clock"/></beans>';
  const app = loadXml(body, {
    container: new Container({ profiles: ["prod"] }),
    classes: { Live, Fake },
  });
  const container = testContainer(app, t, { profiles: ["test"], settings: { fake: true } });
  await container.start();
  t.true(container.resolve("a") instanceof Clock);
  t.deepEqual([container.has("live"), container.has("fake")], [false, true]);
  t.deepEqual([app.has("live"), app.has("fake")], [true, false]);
});

test.serial("a test is told where it would need other files", async (t) => {
  const body =
    '<import resource="${stage:a}.xml"/><beans profile="test"><import resource="a.xml"/></beans>';
  const app = await loadFiles(t, body, { "a.xml": "<beans/>" });
  const warnings = await warningsOf(() => {
    testContainer(app, t, { settings: { other: "b" } });
    testContainer(app, t, { settings: { stage: "b" } });
  });
  t.is(warnings.length, 1);
  t.regex(warnings[0], /app.xml:1:16: .* it gets the application's file/);
  await refuses(t, () => testContainer(app, t, { profiles: ["test"] }), 'which files "test" reads');
});

test("overriding any name of a file's bean replaces it under all of them", async (t) => {
  const TOKEN = token("MAILER");
  const body = `${MAILER}${USER}<alias name="mailer" alias="post"/>`;
  for (const tokens of [{}, { mailer: TOKEN }]) {
    const names = ["mailer", "post", Mailer, ...Object.values(tokens)];
    for (const name of names) {
      const container = testContainer(loadXml(body, { settings, tokens }), t);
      await container.start();
      const fake = new Box();
      container.override(name, { useValue: fake });
      t.is(container.resolve("user").value, fake);
      for (const other of names) t.is(container.resolve(other), fake);
      container.override("mailer", { useClass: Clock });
      for (const other of names) t.is(container.resolve(other), container.resolve("user").value);
      t.true(container.resolve("post") instanceof Clock);
    }
  }
});

test("overriding a shared token replaces each of its beans, and one id only that bean", (t) => {
  const PART = token("PART");
  const body = '<bean id="a" class="Clock"/><bean id="b" class="Box"/>';
  const app = loadXml(body, { tokens: { a: PART, b: PART } });
  const all = testContainer(app, t).override(PART, { useValue: 1 });
  t.deepEqual([all.resolveAll(PART), all.resolve("a"), all.resolve("b")], [[1], 1, 1]);
  t.deepEqual(testContainer(app, t).override("a", { useValue: 1 }).resolveAll(PART), [
    1,
    new Box(),
  ]);
});

test("an override that wraps the bean under another name still gets the real one", (t) => {
  const app = loadXml(`${MAILER}<alias name="mailer" alias="post"/>`, { settings });
  const container = testContainer(app, t);
  container.override("post", { useFactory: (real) => ({ real }), args: ["mailer"] });
  t.is(container.resolve("post").real.host, "live");
});
