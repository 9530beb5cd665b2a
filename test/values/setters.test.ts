import test from "ava";
import { Bean, Container, Inject, PostConstruct, createBean, defineValue } from "beanwire";
import { makeAutoObservable } from "mobx";
import { fails, rejects } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Connection {
  log: string[] = [];
  async setUrl(url: string) {
    await new Promise((resolve) => setTimeout(resolve));
    if (!url) throw new Error("no url");
    this.log.push(url);
  }
  setTable(table: string) {
    this.log.push(table);
  }
}

const InjectConnection = defineValue("InjectConnection", { type: Connection });

test("resolveAsync awaits an async setter before the next member and the host", async (t) => {
  class Host {
    @InjectConnection({ url: "db", table: "people" }) connection!: Connection;
    seen: string[] = [];
    @PostConstruct() ready() {
      this.seen = [...this.connection.log];
    }
  }
  const container = new Container();
  for (let round = 0; round < 3; round++) {
    t.deepEqual((await container.resolveAsync(Host)).seen, ["db", "people"]);
  }
});

test("resolveAsync fails with an async setter that rejects", async (t) => {
  class Host {
    @InjectConnection({ url: "" }) connection!: Connection;
  }
  await rejects(
    t,
    new Container().resolveAsync(Host),
    "INJECTION_FAILED",
    "Connection.url",
    "no url",
  );
});

function capture(t, method: "warn" | "error"): any[] {
  const original = console[method];
  const calls: unknown[] = [];
  console[method] = (first) => calls.push(first);
  t.teardown(() => void (console[method] = original));
  return calls;
}

// AVA fails a file that leaves a rejection unhandled.
test.serial("where nothing waits, an async setter runs on, with one warning", async (t) => {
  const [warnings, logged] = [capture(t, "warn"), capture(t, "error")];
  class Host {
    @InjectConnection({ url: "", table: "people" }) connection!: Connection;
  }
  const reported: Error[] = [];
  const container = new Container({ onError: (error) => reported.push(error) });
  const beans = hosts(Host, container).map(({ connection }) => connection);
  beans.push(createBean(Connection, { url: "", table: "people" }));
  t.deepEqual(
    beans.map(({ log }) => log.join()),
    Array(4).fill("people"),
  );
  await new Promise((resolve) => setTimeout(resolve, 20));
  const problems = (errors) => errors.map(({ problem }) => problem);
  t.deepEqual(problems(reported), Array(3).fill("Connection.url threw: no url"));
  t.deepEqual(problems(logged), ["Connection.url threw: no url"]);
  t.is(warnings.length, 1);
  t.regex(warnings[0], /Connection\.url is async.*resolveAsync/);
});

test.serial("whether a setter is awaited depends on each call alone", async (t) => {
  capture(t, "warn");
  class Host {
    @InjectConnection({ url: "db" }) connection!: Connection;
  }
  const container = new Container();
  hosts(Host, container);
  t.deepEqual((await container.resolveAsync(Host)).connection.log, ["db"]);
  t.deepEqual(container.resolve(Host).connection.log, []);
  const singletons = new Container().register(Host, { scope: "singleton" });
  t.deepEqual(singletons.resolve(Host).connection.log, []);
});

test("a fluent setter of a bean with a then method is not awaited", (t) => {
  class Query {
    table = "";
    setTable(table: string) {
      this.table = table;
      return this;
    }
    then() {
      t.fail();
    }
  }
  t.is(createBean(Query, { table: "people" }).table, "people");
});

test("a setter that hands its second argument on is called where the types vouch for it", (t) => {
  class Person {
    calls: unknown[] = [];
    setName(name: string, options?: object) {
      this.calls.push(name, options);
    }
  }
  const InjectPerson = defineValue("InjectPerson", { type: Person });
  t.deepEqual(InjectPerson.create({ name: "ada" }).calls, ["ada", undefined]);
  fails(
    t,
    () => createBean(Person, { name: "ada" }),
    "UNMATCHED_MEMBER",
    "setName()",
    "default value",
  );
});

test("a member takes the place of the annotation on setXIndex", (t) => {
  class Layer {
    calls: number[] = [];
    @Inject("missing") setXIndex(index: number) {
      this.calls.push(index);
    }
  }
  t.deepEqual(createBean(Layer, { xIndex: 2 }).calls, [2]);
});

test("in a MobX store, a setter is called and a command is not", (t) => {
  class Todo {
    title = "";
    done = false;
    size = 0;
    constructor() {
      makeAutoObservable(this);
    }
    setTitle(title: string) {
      this.title = title.trim();
    }
    setDone() {
      this.done = true;
    }
    setSize(width: number, height: number) {
      this.size = width * height;
    }
  }
  const { title, done, size } = createBean(Todo, { title: " a ", done: false, size: 2 });
  t.deepEqual([title, done, size], ["a", false, 2]);
});

test("a setter that a decorator has made a binding getter is still called", (t) => {
  class Person {
    name = "";
    get setName() {
      return (name: string) => (this.name = name.trim());
    }
  }
  t.is(createBean(Person, { name: " ada " }).name, "ada");
});

test("an optional constructor parameter is left out, and @Bean's args are still given", (t) => {
  class Person {
    name = "";
    constructor(init?: Partial<Person>) {
      Object.assign(this, init);
    }
  }
  class Author extends Person {}
  @Bean({ args: ["team"] })
  class Member {
    constructor(readonly team: string) {}
  }
  const InjectAuthor = defineValue("InjectAuthor", { type: Author });
  const InjectMember = defineValue("InjectMember", { type: Member });
  class Host {
    @InjectAuthor({ name: "ada" }) author!: Author;
    @InjectMember() member!: Member;
  }
  for (const { author, member } of hosts(
    Host,
    new Container().register("team", { useValue: "core" }),
  )) {
    t.deepEqual([author.name, member.team], ["ada", "core"]);
  }
});

test("a setter that returns a changed copy is refused, and one that returns the old value is not", (t) => {
  class Style {
    constructor(public color = "") {}
    setColor(color: string) {
      return new Style(color);
    }
  }
  class Link {
    next?: Link = undefined;
    setNext(next: Link) {
      const old = this.next ?? new Link();
      this.next = next;
      return old;
    }
  }
  fails(t, () => createBean(Style, { color: "red" }), "UNMATCHED_MEMBER", "returns a copy");
  const next = new Link();
  t.is(createBean(Link, { next }).next, next);
});

test.serial(
  "a field that is written past a method that may be its setter is warned of, once",
  (t) => {
    class Model {
      title = "";
      update(...args: unknown[]) {}
      setTitle(title: string, silent?: boolean) {
        this.update("title", title, silent);
      }
    }
    const { warn } = console;
    const warnings: string[] = [];
    console.warn = (text) => warnings.push(text);
    t.teardown(() => (console.warn = warn));
    t.is(createBean(Model, { title: "a" }).title, "a");
    createBean(Model, { title: "b" }, { unmatched: "skip" });
    t.is(warnings.length, 1);
    t.regex(warnings[0], /Model\.setTitle\(\).*default values/);
  },
);
