import test from "ava";
import { Container, Deprecated, Inject, PostConstruct } from "beanwire";
import { createBean, defineValue, describeBean, ref, setting } from "beanwire";
import { fails } from "../support/failure.js";

class Entity {
  get id() {
    return 1;
  }
  setURL(url: string) {}
}

class Person extends Entity {
  log: string[] = [];
  username = "";
  set name(value: string) {
    this.log.push(`name=${value}`);
  }
  get name(): string {
    throw new Error("A getter was called.");
  }
  setName(value: string) {
    this.log.push("setName");
  }
  age = 0;
  setAge(value: number) {
    this.log.push(`setAge(${value})`);
  }
  getAge(): number {
    throw new Error("A getter was called.");
  }
  isAdult() {
    return true;
  }
  setup() {}
  setRange(from: number, to: number) {}
}

const listed = (subject) =>
  describeBean(subject)
    .map(({ name, readable, writable }) => `${name}:${readable ? "r" : ""}${writable ? "w" : ""}`)
    .sort();

test("describeBean lists the whole prototype chain, and an instance's fields", (t) => {
  t.deepEqual(listed(Person), ["URL:w", "adult:r", "age:rw", "id:r", "name:rw"]);
  t.deepEqual(listed(new Person()), [...listed(Person), "log:rw", "username:rw"].sort());
  t.deepEqual(listed(Object.freeze({ fixed: 1 })), ["fixed:r"]);
});

test("an accessor wins over a setter method, and that over a field", (t) => {
  const person = createBean(Person, { age: 36, username: "ada", name: "Ada" });
  t.deepEqual([person.log, person.age, person.username], [["setAge(36)", "name=Ada"], 0, "ada"]);
});

test("setters run once each, in the members' order", (t) => {
  t.deepEqual(createBean(Person, { name: "Ada", age: 1 }).log, ["name=Ada", "setAge(1)"]);
});

test("names follow JavaBeans", (t) => {
  t.true(createBean(Person, { URL: "x" }) instanceof Person);
  for (const name of ["url", "Age", "up", "range", "setup", "toString"]) {
    fails(t, () => createBean(Person, { [name]: 1 }), "UNMATCHED_MEMBER", `Person.${name}`);
  }
});

test("a getter-only property of a base class is UNMATCHED_MEMBER, like the class's own", (t) => {
  for (const type of [Entity, Person]) {
    for (const unmatched of ["error", "assign"] as const) {
      fails(
        t,
        () => createBean(type, { id: 2 } as any, { unmatched }),
        "UNMATCHED_MEMBER",
        "read-only",
      );
    }
  }
});

test("an unmatched member suggests a name, or is skipped or assigned", (t) => {
  const members: any = { usrname: "ada" };
  fails(t, () => createBean(Person, members), "UNMATCHED_MEMBER", 'Did you mean "username"?');
  t.false("usrname" in createBean(Person, members, { unmatched: "skip" }));
  t.like(createBean(Person, members, { unmatched: "assign" }), members);
});

test("__proto__, constructor and prototype are never written, at any depth", (t) => {
  const unsafe = '"__proto__": { "polluted": 1 }, "constructor": 1, "prototype": 1';
  const members = JSON.parse(`{ ${unsafe}, "log": [{ ${unsafe}, "inner": { ${unsafe} } }] }`);
  const person = createBean(Person, members, { unmatched: "assign" });
  t.is(Object.getPrototypeOf(person), Person.prototype);
  t.deepEqual(Object.keys(person).sort(), ["age", "log", "username"]);
  t.deepEqual<unknown, unknown>(person.log, [{ inner: {} }]);
  t.false("polluted" in person || "polluted" in {});
});

test("members named like Object's own methods are kept in nested data", (t) => {
  const log: any = [{ valueOf: 1, toString: "text", then: 2 }];
  t.deepEqual(
    Object.entries(createBean(Person, { log }).log[0]).sort(),
    Object.entries(log[0]).sort(),
  );
});

test("with no container, nested annotations, defaults and @PostConstruct work", (t) => {
  const InjectPerson = defineValue("InjectPerson", { type: Person });
  class Team {
    lead?: Person = undefined;
    size = 0;
    summary = "";
    @PostConstruct() ready() {
      this.summary = `${this.lead?.username} ${this.size}`;
    }
  }
  const members = { lead: InjectPerson({ username: "ada" }), size: setting("size", 3) };
  t.is(createBean(Team, members).summary, "ada 3");
});

test("ref and @Inject need a container, and use the one given", (t) => {
  class Team {
    @Inject("name") name!: string;
    size = 0;
  }
  const container = new Container().register("name", { useValue: "core" });
  container.register("size", { useValue: 2 });
  t.like(createBean(Team, { size: ref("size") }, { container }), { name: "core", size: 2 });
  fails(t, () => createBean(Team, { size: 1 }), "MISSING_BEAN", "Team.name");
});

test("a constructor that throws, and arguments of the wrong kind, are reported", (t) => {
  class Broken {
    constructor() {
      throw new Error("no");
    }
  }
  fails(t, () => createBean(Broken, {}), "INJECTION_FAILED", "Broken threw: no");
  fails(t, () => createBean(undefined as any, {}), "INVALID_VALUE", "createBean");
  fails(t, () => createBean(Person, null as any), "INVALID_VALUE", "createBean");
});

test.serial("writing a @Deprecated field warns once", (t) => {
  class Old {
    @Deprecated("Use name.") title = "";
  }
  const { warn } = console;
  const warnings: string[] = [];
  console.warn = (text) => warnings.push(text);
  t.teardown(() => void (console.warn = warn));
  [1, 2].forEach(() => createBean(Old, { title: "x" }));
  t.deepEqual(warnings, ["Old.title is deprecated: Use name."]);
});

test("with no container, an async @PostConstruct is ASYNC_BEAN", (t) => {
  class Slow {
    @PostConstruct() async ready() {
      throw new Error("late");
    }
  }
  fails(t, () => createBean(Slow, {}), "ASYNC_BEAN", "Slow.ready");
});
