import { setImmediate } from "node:timers/promises";
import test from "ava";
import { load, loadXml, refuses } from "./loading.js";

/** Classes that write what happens to them into one log. */
function recording() {
  const log = [];
  class Part {
    part = null;
    constructor(name = "") {
      this.name = name;
      log.push(`new ${name}`);
    }
    async open() {
      await setImmediate();
      log.push(`open ${this.name}`);
    }
    close() {
      log.push(`close ${this.name}`);
    }
    subscribe() {
      return () => log.push("unsubscribe");
    }
    child(name) {
      return new Part(`${this.name}/${name}`);
    }
    count() {
      return 0;
    }
    static async connect(name) {
      return new this(name);
    }
  }
  class Disposable {
    dispose() {
      log.push("dispose");
    }
  }
  return { log, options: { classes: { Part, Disposable } } };
}

async function run(body) {
  const { log, options } = recording();
  const container = loadXml(body, options);
  await container.start();
  await container.dispose();
  return log;
}

test("depends-on builds and opens the other bean first, and closes it last", async (t) => {
  const log = await run(`<beans default-init-method="open" default-destroy-method="close">
    <bean id="a" class="Part" c:_="a" depends-on="b"/><bean id="b" class="Part" c:_="b"/>
    <bean class="Clock" depends-on="a b"/></beans>`);
  t.deepEqual(log, ["new b", "open b", "new a", "open a", "close a", "close b"]);
});

test("start() builds no lazy or prototype bean, and laziness is not inherited", async (t) => {
  const log = await run(`<bean id="a" class="Part" c:_0="a" lazy-init="True"/>
    <bean parent="a" c:_0="child"/><bean class="Part" c:_="b" scope="prototype"/>
    <beans default-lazy-init="true"><beans><bean class="Part" c:_="c"/>
      <bean class="Part" c:_="eager" lazy-init="false"/></beans></beans>`);
  t.deepEqual(log, ["new child", "new eager"]);
});

test("an inner bean is destroyed after its owner", async (t) => {
  const log = await run(`<bean class="Part" c:_="outer" destroy-method="(inferred)">
    <property name="part"><bean class="Part" c:_="inner" destroy-method="close"/></property></bean>`);
  t.deepEqual(log.slice(2), ["close outer", "close inner"]);
});

test("dispose() runs once, though destroy-method names it too", async (t) => {
  t.deepEqual(await run('<bean class="Disposable" destroy-method="dispose"/>'), ["dispose"]);
});

test("a function that the init method returns is not called", async (t) => {
  t.deepEqual(await run('<bean class="Part" c:_="a" init-method="subscribe"/>'), ["new a"]);
});

test("factories may be static, of a bean, or async, and their results are wired", async (t) => {
  const container = loadXml(
    `<bean id="a" class="Part" factory-method="connect" c:_="a"/>
     <bean id="b" factory-bean="a" factory-method="child" c:_="b" p:part-ref="a"/>
     <bean id="count" factory-bean="a" factory-method="count"/>`,
    recording().options,
  );
  await container.start();
  t.is(container.resolve("b").name, "a/b");
  t.is(container.resolve("b").part, container.resolve("a"));
  t.is(container.resolve("count"), 0);
});

test("unknown methods are refused with the nearest name", async (t) => {
  await refuses(t, () => run('<bean class="Part" init-method="opne"/>'), 'Did you mean "open"?');
  await refuses(t, () => run('<bean class="Part" destroy-method="clsoe"/>'), '"close"?');
  await refuses(t, () => run('<bean class="Part" factory-method="conect"/>'), '"connect"?');
  const factory = '<bean id="a" class="Part"/><bean factory-bean="a"';
  await refuses(t, () => run(`${factory}/>`), "has no factory method");
  await refuses(t, () => run(`${factory} factory-method="chlid"/>`), '"child"?');
  await refuses(t, () => run(`${factory} factory-method="child" init-method="opne"/>`), '"open"?');
  await refuses(
    t,
    () => run(`${factory} factory-method="count" p:part="x"/>`),
    "returned no object",
  );
});

test("a scoped bean is one per scope", (t) => {
  const container = load("beans: { a: { class: Clock, scope: scoped } }");
  const scope = container.createScope();
  t.is(scope.resolve("a"), scope.resolve("a"));
  t.not(scope.resolve("a"), container.createScope().resolve("a"));
});

test("a destroy method stands in for dispose(), and an empty one turns it off", async (t) => {
  const defaulted = '<beans default-destroy-method="close"><bean class="Disposable"/></beans>';
  t.deepEqual(await run(defaulted), ["dispose"]);
  t.deepEqual(await run('<bean class="Disposable" destroy-method=""/>'), []);
});

test("a constructor's arguments cannot be left out unnoticed", async (t) => {
  class Store {
    constructor(path) {
      this.path = path;
    }
  }
  const loading = () => loadXml('\n<bean class="Store"/>', { classes: { Store } });
  await refuses(t, loading, "beans:2:1: The constructor of Store takes arguments");
});

test("an inner bean is disposed right after its owner, or its destroy method runs in place of that", async (t) => {
  const calls = [];
  class Part {
    constructor(name, ...parts) {
      Object.assign(this, { name, parts });
    }
    dispose() {
      calls.push(`dispose ${this.name}`);
    }
    close() {
      calls.push(`close ${this.name}`);
    }
  }
  const part = (name, more = "", inner = "") =>
    `<bean class="Part" c:_0="${name}" ${more}><constructor-arg><list>${inner}</list></constructor-arg></bean>`;
  const inner = part("b", 'destroy-method="close"', part("c")) + part("d", 'destroy-method=""');
  const container = loadXml(part("a", "", inner), { classes: { Part } });
  await container.start();
  await container.dispose();
  t.deepEqual(calls, ["dispose a", "close b", "dispose c"]);
});
