import test from "ava";
import { Bean, Container } from "beanwire";
import { Box, Clock } from "./fixtures/classes.js";
import { load, loadXml, refuses, warningsOf } from "./loading.js";

const SPRING = "http://www.springframework.org/schema";

test("the context and util namespaces may have any prefix", (t) => {
  const container =
    load(`<beans xmlns="${SPRING}/beans" xmlns:x="${SPRING}/context" xmlns:u="${SPRING}/util">
    <x:annotation-config/><x:property-placeholder/>
    <u:list id="a"><u:set><value>b</value></u:set></u:list></beans>`);
  t.deepEqual(container.resolve("a"), [new Set(["b"])]);
});

test("a util collection is a bean, whose text stays text unless it names a type", (t) => {
  const container = loadXml(`<bean id="clock" class="Clock"/>
    <util:list id="list" list-class="java.util.LinkedList"><value>80</value><ref bean="clock"/></util:list>
    <util:set id="set" value-type="java.lang.Integer" scope="prototype"><value>80</value></util:set>
    <util:map id="map"><entry key="1" value="true"/></util:map>
    <util:properties id="props"><prop key="a">\${a:1}</prop></util:properties>`);
  t.deepEqual(
    ["list", "set", "map", "props"].map((id) => container.resolve(id)),
    [["80", new Clock()], new Set([80]), new Map([["1", "true"]]), { a: "1" }],
  );
  t.not(container.resolve("set"), container.resolve("set"));
});

test("a ref to a util collection shares it, or converts it for the property", async (t) => {
  const list = '<util:list id="list"><value>80</value></util:list>';
  const container = loadXml(`${list}
    <bean id="it" class="Mailer" p:recipients-ref="list" p:retries-ref="list" p:tags-ref="list"/>`);
  const { recipients, retries, tags } = container.resolve("it");
  t.is(recipients, container.resolve("list"));
  t.deepEqual([retries, tags], [[80], new Set(["80"])]);
  const start = () => loadXml(`${list}<bean class="Mailer" p:port-ref="list"/>`).start();
  await refuses(t, start, "holds a number");
});

test("component-scan registers each @Bean class once, under Spring's id too", async (t) => {
  const built = [];
  const component = (options) => {
    const type = class {
      name = "";
      constructor() {
        built.push(this);
      }
    };
    Bean(options)(type);
    return type;
  };
  const classes = {
    "app.UserService": component({ as: "users" }),
    InFile: component({ as: "filed" }),
    InCode: component(),
    Dev: component({ profile: "dev" }),
    Prod: component({ profile: "prod" }),
  };
  const container = new Container({ strict: true }).register(classes.InCode);
  const scan = '<context:component-scan base-package="app"/>';
  const body = `${scan}${scan}<bean id="box" class="Box" p:value-ref="userService"/>
    <bean id="own" class="InFile" p:name="set"/>`;
  await loadXml(body, { container, classes, profiles: ["dev"] }).start();
  t.is(built.length, 4);
  t.is(container.resolve("box").value, container.resolve("users"));
  t.is(container.resolve("filed").name, "set");
  t.deepEqual(
    ["dev", "prod", "clock"].map((id) => container.has(id)),
    [true, false, false],
  );
  t.false(loadXml(`<beans profile="off">${scan}</beans>`, { classes }).has("users"));
});

test("a bean's type may be an interface", (t) => {
  const container = loadXml(`<bean id="clock" class="Clock"/><bean id="it" class="Box">
    <constructor-arg type="app.TimeSource" ref="clock"/>
    <constructor-arg type="app.Holder"><bean class="Box"/></constructor-arg></bean>`);
  t.deepEqual(container.resolve("it").args, [new Clock(), new Box()]);
});

const REFUSED = [
  [`<aop:config xmlns:aop="${SPRING}/aop"/>`, "<aop:config>"],
  ["<tx:annotation-driven/>", "<tx:annotation-driven>"],
  ['<util:constant static-field="a.B"/>', "<util:constant>"],
  ['<bean class="Box" p:value-ref="&amp;factory"/>', '"&factory" to a FactoryBean'],
  ['<util:set id="a" set-class="java.util.TreeSet"/>', '"java.util.TreeSet"'],
  ["<util:list/>", "has no id"],
  ["<context:component-scan><context:exclude-filter/></context:component-scan>", "`classes`"],
  ['<context:property-placeholder value-separator="?"/>', "value-separator"],
];

for (const [body, part] of REFUSED) {
  test(`${body} is refused by name`, (t) => refuses(t, () => loadXml(body), part));
}

test("a component with a wrong @Bean leaves nothing registered", (t) => {
  const file = `<beans xmlns:context="${SPRING}/context"><context:component-scan/></beans>`;
  for (const [code, options] of [
    ["INVALID_PROVIDER", { scope: "request" }],
    ["INVALID_ANNOTATION", { as: () => undefined }],
  ]) {
    const classes = { Sound: class {}, Wrong: class {} };
    Bean()(classes.Sound);
    Bean(options)(classes.Wrong);
    const container = new Container();
    t.throws(() => load(file, { container, classes }), { code });
    t.deepEqual(container.graph().beans, []);
  }
});

test.serial("a class does not stand for a bean that is no autowire-candidate", async (t) => {
  const spare = '<bean id="spare" class="Clock" autowire-candidate="false"/>';
  const warnings = await warningsOf(() => {
    const both = loadXml(`<bean id="main" class="Clock" autowire-candidate="true"/>${spare}`);
    t.is(both.resolve(Clock), both.resolve("main"));
    const alone = loadXml(spare);
    t.is(alone.resolve(Clock), alone.resolve("spare"));
  });
  t.is(warnings.length, 1);
  t.regex(warnings[0], /is taken to mean the bean "spare"/);
});

test.serial(
  "profiles may come from text or a placeholder, and words for signs are warned of",
  async (t) => {
    const isOn = (profile, profiles) => {
      const file = `<beans profile="${profile}"><bean id="a" class="Clock"/></beans>`;
      const settings = { stage: "prod" };
      const ofLoad = loadXml(file, { settings, profiles }).has("a");
      t.is(loadXml(file, { container: new Container({ settings, profiles }) }).has("a"), ofLoad);
      return ofLoad;
    };
    t.false(isOn("!prod", "eu, prod".split(",")));
    t.false(isOn("!prod", ["eu,prod"]));
    t.true(isOn("default", "".split(",")));
    t.true(isOn("default", [undefined]));
    t.true(isOn("${stage}", ["prod"]));
    t.false(isOn("!${stage}", ["prod"]));
    t.regex((await warningsOf(() => isOn("not prod", ["prod"]))).join(), /Write !, & or \|/);
  },
);
