import test from "ava";
import { Container, token } from "beanwire";
import { loadBeans } from "beanwire/config";
import { Box, Clock, Mailer } from "./fixtures/classes.js";
import { failsWith, load, loadXml, placesOf, refuses } from "./loading.js";

test("every problem is reported with its place, and nothing is registered", async (t) => {
  const container = new Container();
  const text = `<beans>
<bean id="good" class="Clock"/>
<bean id="a" class="com.example.Mailer"/>
<bean id="good" class="Clock"/>
<bean id="b" clas="Clock"/>
<bean id="c" parent="godo"/>
<bean id="d"/>
</beans>`;
  const error = await refuses(
    t,
    () => load(text, { container, fileName: "app.xml" }),
    ...["Mailer", "class", "good"].map((name) => `Did you mean "${name}"?`),
    "duplicate of that at app.xml:2:7",
    '"d" has no class',
  );
  t.deepEqual(
    placesOf(error),
    ["3:14", "4:7", "5:14", "6:14", "7:1"].map((at) => `app.xml:${at}`),
  );
  t.false(container.has("good"));
});

test("a file can reach only the classes that it was given", async (t) => {
  for (const name of ["Function", "constructor", "__proto__", "toString"]) {
    await refuses(t, () => loadXml(`<bean class="${name}"/>`), `The class "${name}" is unknown`);
  }
  for (const name of ["constructor", "call", "bind", "toString", "__defineGetter__"]) {
    const ofClass = `<bean class="Box" factory-method="${name}"/>`;
    const ofBean = `<bean id="a" class="Box"/><bean factory-bean="a" factory-method="${name}"/>`;
    await refuses(t, () => loadXml(ofClass), `method "${name}" is unknown`);
    await refuses(t, () => loadXml(ofBean).start(), `method "${name}" is unknown`);
  }
});

test("bad arguments are named", async (t) => {
  await refuses(t, () => loadBeans(new Container(), "<beans/>"), "`classes` option");
  await refuses(t, () => load("config/beans.xml"), "Use loadBeansFile");
  await refuses(t, () => load({ beans: {} }), "JSON.stringify");
  await refuses(t, () => load("{}", { format: "toml" }), "`format` option");
  await refuses(t, () => load("{}", { profiles: "dev" }), "`profiles` option");
  await refuses(t, () => load("{}", { tokens: { a: undefined } }), '"a" of the `tokens`');
  await refuses(
    t,
    () => loadXml('<bean class="A"/>', { classes: { A: undefined } }),
    "not a class",
  );
});

test("a child inherits class, scope, methods, arguments and properties", (t) => {
  const container = loadXml(`
    <bean id="child" parent="alias" p:port="2"/>
    <bean id="quiet" parent="child" init-method="" scope="singleton"/>
    <bean id="base" name="alias" abstract="true" class="Mailer" scope="prototype"
          init-method="connect" p:host="a" p:port="1"/>
    <bean id="box" class="Box" c:_="a"/>
    <bean id="longer" parent="box" c:_="b"/>`);
  t.like(container.resolve("child"), { host: "a", port: 2, connected: true });
  t.not(container.resolve("child"), container.resolve("child"));
  t.false(container.resolve("quiet").connected);
  t.deepEqual(container.resolve("longer").args, ["a", "b"]);
  t.false(container.has("alias"));
});

test("collections merge only where the child says so, or its block", async (t) => {
  const beans = (merge, kind = "props") => `
    <bean id="base" abstract="true"><property name="value">
      <props><prop key="a">1</prop><prop key="b">1</prop></props></property></bean>
    <bean id="it" parent="base" class="Box"><property name="value">
      <${kind} ${merge}>${kind === "props" ? '<prop key="b">2</prop>' : ""}</${kind}></property></bean>`;
  const valueOf = (body) => loadXml(body).resolve("it").value;
  t.deepEqual(valueOf(beans("")), { b: "2" });
  t.deepEqual(valueOf(beans('merge="true"')), { a: "1", b: "2" });
  t.deepEqual(valueOf(`<beans default-merge="true">${beans("")}</beans>`), { a: "1", b: "2" });
  await refuses(
    t,
    () => valueOf(beans('merge="true"', "list")),
    "list cannot merge with the props",
  );
});

test("cycles of parents and aliases, and refs to abstract beans, are refused", async (t) => {
  const parents = '<bean id="a" parent="b"/><bean id="b" parent="a"/>';
  t.is((await refuses(t, () => loadXml(parents), "a → b → a")).errors.length, 1);
  await refuses(
    t,
    () => loadXml('<alias name="a" alias="b"/><alias name="b" alias="a"/>'),
    "b → a → b",
  );
  const inner =
    '<bean id="a" class="Box"><constructor-arg><bean parent="a"/></constructor-arg></bean>';
  await refuses(t, () => loadXml(inner), "inherits the value that holds it");
  await refuses(
    t,
    () => loadXml('<bean id="a" abstract="true"/><bean class="Box" p:value-ref="a"/>'),
    "is abstract",
  );
});

test("profile expressions follow Spring's", async (t) => {
  const holds = (profile, ...profiles) =>
    load(JSON.stringify({ profile, beans: { a: { class: "Box" } } }), { profiles }).has("a");
  t.true(holds("default"));
  t.false(holds("default", "dev"));
  t.true(holds("dev, test", "test"));
  t.true(holds("dev test;ci", "ci"));
  t.true(holds("dev,!prod"));
  t.false(holds("!prod", "prod"));
  t.true(holds("prod & (eu | us)", "prod", "us"));
  t.false(holds("prod & !(eu | us)", "prod", "us"));
  for (const profile of ["a & b | c", "(a", "a)", "a &", "!", ",", "a && b"]) {
    await refuses(t, () => holds(profile), "is malformed");
  }
});

test("the container's profiles pick blocks, whose beans replace earlier ones", (t) => {
  const body = `<bean id="a" name="b" class="Box"/>
    <beans profile="dev"><bean id="a" class="Clock"/>
      <beans profile="eu"><bean id="a" class="Mailer"/></beans></beans>
    <beans profile="prod"><bean id="a" class="NotGiven" p:x="\${missing}"/></beans>`;
  const under = (...profiles) => loadXml(body, { container: new Container({ profiles }) });
  t.true(under("eu").resolve("b") instanceof Box);
  t.true(under("dev").resolve("b") instanceof Clock);
  t.deepEqual(under("dev", "eu").resolveAll("a"), [new Mailer()]);
});

test("`tokens` registers a bean under its typed token, and lets a ref reach the program's", (t) => {
  const BOX = token("BOX");
  const container = new Container().register(Clock, { useClass: Clock, scope: "singleton" });
  loadXml('<bean id="box" class="Box" p:value-ref="clock"/>', {
    container,
    tokens: { box: BOX, clock: Clock },
  });
  t.is(container.resolve(BOX), container.resolve("box"));
  t.is(container.resolve(BOX).value, container.resolve(Clock));
});

test("beans that share a token are all resolved by it, and each by its id", (t) => {
  const PLUGIN = token("PLUGIN");
  const body = '<bean id="a" class="Clock"/><bean id="b" class="Box" p:value-ref="a"/>';
  const container = loadXml(body, { tokens: { a: PLUGIN, b: PLUGIN } });
  const [a, b] = container.resolveAll(PLUGIN);
  t.is(a, container.resolve("a"));
  t.is(b.value, a);
});

test("a ref may be registered later; a missing one is reported with its line", async (t) => {
  const body = '<bean id="clock" class="Clock"/>\n<bean id="a" class="Box" p:value-ref="clokc"/>';
  await failsWith(
    t,
    "MISSING_BEAN",
    () => loadXml(body).start(),
    "a.value (beans:2:26)",
    '"clock"',
  );
  t.is(loadXml(body).register("clokc", { useValue: 1 }).resolve("a").value, 1);
});

test("singletons may refer to each other", (t) => {
  const body =
    '<bean id="a" class="Box" p:value-ref="b"/><bean id="b" class="Box" p:value-ref="a"/>';
  const a = loadXml(body).resolve("a");
  t.is(a.value.value, a);
});
