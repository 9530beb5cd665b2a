import test from "ava";
import { Clock } from "./fixtures/classes.js";
import { beanOf, failsWith, load, loadXml, placesOf, refuses } from "./loading.js";

const property = (name, value, type) =>
  `<property name="${name}" value="${value}"${type ? ` type="${type}"` : ""}/>`;
const set = (type, name, ...rest) => beanOf(type, property(name, ...rest))[name];

test("text takes the type of the value that the new bean has", (t) => {
  t.is(set("Mailer", "port", " 587 "), 587);
  t.is(set("Mailer", "host", "587"), "587");
  t.is(set("Mailer", "secure", "false"), false);
  t.is(set("Mailer", "secure", "True"), true);
  t.deepEqual(set("Mailer", "since", "2030-01-31T09:00:00Z"), new Date("2030-01-31T09:00:00Z"));
  t.deepEqual(set("Mailer", "retries", "1, 2"), [1, 2]);
  t.deepEqual(set("Mailer", "tags", ""), new Set());
});

test('"34x" for a number is an error with its file and line, at the latest from start()', async (t) => {
  const text = `<beans>\n<bean id="mailer" class="Mailer">\n  ${property("port", "34x")}</bean></beans>`;
  const start = () => load(text, { fileName: "app.xml" }).start();
  await refuses(t, start, 'app.xml:3:25: Cannot set mailer.port: "34x" is not a number.');
});

test("every value of a bean that does not convert is reported", async (t) => {
  const values = { port: "", secure: "maybe", since: "2030-02-30", options: "a", retries: "1, x" };
  const body = Object.entries(values).map((pair) => `\n${property(...pair)}`);
  const error = await refuses(t, () => beanOf("Mailer", body.join("")));
  t.deepEqual(
    placesOf(error).map((place) => place.split(":")[1]),
    ["2", "3", "4", "5", "6"],
  );
});

test("text that could be a number or a boolean asks for a type", async (t) => {
  t.is(set("Box", "value", "1.2.3"), "1.2.3");
  await refuses(t, () => set("Box", "value", "25"), 'type="number" or type="string"');
  await refuses(t, () => set("Box", "value", "FALSE"), 'type="boolean" or type="string"');
  await refuses(t, () => set("Mailer", "recipients", "25"), 'type="number"');
  const argument = '<bean class="Box"><constructor-arg value="25"/></bean>';
  await refuses(t, () => loadXml(argument), "argument 0 of Box", 'type="number"');
});

test("a named type wins, and is checked as the file loads", async (t) => {
  t.is(set("Mailer", "port", "auto", "java.lang.String"), "auto");
  t.is(set("Box", "value", "9007199254740993", "bigint"), 9007199254740993n);
  t.is(set("Box", "value", "https://example.test/a", "url").pathname, "/a");
  t.deepEqual(set("Box", "value", "^a+$", "regexp"), /^a+$/);
  t.deepEqual(set("Box", "value", "5 EUR", "Box").args, ["5 EUR"]);
  const loading =
    (...rest) =>
    () =>
      loadXml(`<bean class="Box">${property("value", ...rest)}</bean>`);
  await refuses(t, loading("1.5", "int"), '"1.5" is not a whole number');
  await refuses(t, loading("1", "nubmer"), 'Did you mean "number"?');
  await refuses(t, loading("1", "map"), 'Text cannot have the type "map"');
});

test("a collection becomes the kind that its property holds, and replaces it", async (t) => {
  const mailer = beanOf(
    "Mailer",
    `<property name="tags"><list><value>a</value></list></property>
     <property name="retries"><set><value>2</value><value>2</value></set></property>
     <property name="options"><map><entry key="timeout" value="5"/></map></property>
     <property name="headers"><props><prop key="a">5</prop></props></property>`,
  );
  const { tags, retries, options, headers } = mailer;
  t.deepEqual(
    [tags, retries, options, headers],
    [new Set("a"), [2], { timeout: 5 }, new Map([["a", "5"]])],
  );
  const list = '<property name="port"><list/></property>';
  await refuses(t, () => beanOf("Mailer", list), "holds a number, which this list cannot become");
});

test("setters run once each, in the file's order, and their getters tell the type", (t) => {
  const calls = [];
  class Person {
    #age = 0;
    getAge() {
      return this.#age;
    }
    setAge(age) {
      calls.push(age);
    }
    isAdmin() {
      return false;
    }
    setAdmin(admin) {
      calls.push(admin);
    }
    get name() {
      throw new Error("Not set yet");
    }
    set name(name) {
      calls.push(name);
    }
  }
  const body = property("name", "Ada") + property("age", "36") + property("admin", "true");
  beanOf("Person", body, { classes: { Person } });
  t.deepEqual(calls, ["Ada", 36, true]);
});

test("a setter that throws is named with its line", async (t) => {
  class Strict {
    set port(port) {
      throw new RangeError(`Bad ${port}`);
    }
  }
  const build = () => beanOf("Strict", `\n${property("port", "x")}`, { classes: { Strict } });
  const error = await failsWith(
    t,
    "INJECTION_FAILED",
    build,
    "Strict.port (beans:2:11) threw: Bad x",
  );
  t.true(error.cause instanceof RangeError);
});

test("two beans share no collection or date", (t) => {
  const container = loadXml(`<bean id="a" class="Mailer" scope="prototype" p:since="2030-01-31">
    <property name="recipients"><list><list/></list></property></bean>`);
  const [one, two, three] = [1, 2, 3].map(() => container.resolve("a"));
  t.is(new Set([one.since, two.since, three.since]).size, 3);
  t.is(new Set([one.recipients[0], two.recipients[0], three.recipients[0]]).size, 3);
});

test("a bean that is plain data is handed over as it is", (t) => {
  const container = loadXml(`<bean id="a" class="Box" p:value-ref="data">
    <property name="other"><list><ref bean="data"/></list></property></bean>`);
  const data = {};
  data.self = data;
  container.register("data", { useValue: data });
  t.is(container.resolve("a").value, data);
  t.is(container.resolve("a").other[0], data);
});

test("an unknown property is named with its line when the bean is built", async (t) => {
  for (const attribute of ['lazy-init="true"', 'scope="prototype"', ""]) {
    const container = loadXml(`<bean id="a" class="Clock" ${attribute}\n p:zoen="CET"/>`);
    const build = () => container.resolve("a");
    await refuses(t, build, 'beans:2:2: The property "zoen" of Clock', 'Did you mean "zone"?');
  }
});

test("fields that a class does not spell out are found on the instance", async (t) => {
  const defaults = Object.fromEntries([["limit", 1]]);
  class Assigned {
    constructor() {
      Object.assign(this, defaults);
    }
  }
  class Indexed extends Clock {
    constructor() {
      super();
      for (const name in defaults) this[name] = defaults[name];
    }
  }
  const options = { classes: { Assigned, Indexed } };
  t.is(beanOf("Assigned", property("limit", "2"), options).limit, 2);
  t.is(beanOf("Indexed", property("limit", "2"), options).limit, 2);
  const start = () => loadXml('<bean class="Assigned" p:limti="2"/>', options).start();
  await refuses(t, start, "beans:1:31", 'Did you mean "limit"?');
});

test("methods, read-only properties and prototypes are never written", async (t) => {
  class Fixed {
    get size() {
      return 1;
    }
  }
  const options = { classes: { Fixed }, unmatched: "assign" };
  t.is(beanOf("Fixed", property("colour", "red"), options).colour, "red");
  await refuses(t, () => beanOf("Fixed", property("size", "2"), options), "is read-only");
  await refuses(t, () => beanOf("Mailer", property("close", "x"), options), "is a method");
  for (const name of ["__proto__", "constructor", "prototype"]) {
    await refuses(t, () => set("Box", name, "x"), "is never written");
    const nested = `<property name="value"><props><prop key="${name}"/></props></property>`;
    await refuses(t, () => beanOf("Box", nested), "cannot be the key of an object");
  }
});

test("a local variable does not type the property of its name", (t) => {
  class Client {
    version;
    major() {
      let version = parseInt(this.version.slice(1));
      if (Number.isNaN(version)) version = 1;
      return version;
    }
  }
  const bean = '<bean id="a" class="Client" lazy-init="true" p:version="v2"/>';
  t.is(loadXml(bean, { classes: { Client } }).resolve("a").version, "v2");
});
