import test from "ava";
import { Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { createBean, defineValue, fromSettings, ref } from "beanwire";
import { z } from "zod";
import { fails } from "../support/failure.js";

class Person {
  #name = "";
  age = 0;
  tags: string[] = [];
  friend?: Person = undefined;
  getName() {
    return this.#name;
  }
  setName(name: string) {
    this.#name = name;
  }
}

const InjectPerson = defineValue("InjectPerson", {
  type: Person,
  defaults: { age: 18, tags: ["new"] },
});

test("create makes a new bean from the defaults and the members", (t) => {
  const { create } = InjectPerson;
  const ada = create({ name: "ada", friend: InjectPerson({ age: 3 }) });
  t.deepEqual([ada.getName(), ada.age, ada.friend?.age, create().age], ["ada", 18, 3, 18]);
  t.not(create().tags, create().tags);
});

test("create applies required and the schema", (t) => {
  const schema = z.object({ name: z.string().trim().min(1) });
  const Named = defineValue("Named", { type: Person, required: ["name"], schema });
  t.is(Named.create({ name: " ada " }).getName(), "ada");
  fails(t, () => Named.create({} as any), "INVALID_VALUE", "@Named", '"name"');
  fails(t, () => Named.create({ name: " " }), "INVALID_VALUE", "name:");
});

test("create injects and initialises the bean with the container given", (t) => {
  class Report {
    @Inject("team") team!: string;
    title = "";
    heading = "";
    @PostConstruct() ready() {
      this.heading = `${this.team}: ${this.title}`;
    }
  }
  const InjectReport = defineValue("InjectReport", { type: Report });
  const container = new Container().register("team", { useValue: "core" });
  t.is(InjectReport.create({ title: ref("team") }, { container }).heading, "core: core");
  fails(t, () => InjectReport.create(), "MISSING_BEAN", "Report.team");
});

test("create needs the decorator's type", (t) => {
  fails(
    t,
    () => defineValue("Typeless").create(),
    "UNKNOWN_TYPE",
    'defineValue("Typeless", { type })',
  );
});

test("createBean reads an instance as the members, getters too", (t) => {
  class Row {
    age = 36;
    get name() {
      return "ada";
    }
    get label() {
      return "no member";
    }
  }
  for (const source of [new Row(), createBean(Person, { name: "ada", age: 36 })]) {
    const copy = createBean(Person, source as any);
    t.deepEqual([copy.getName(), copy.age], ["ada", 36]);
  }
  fails(t, () => createBean(Person, new Map([["age", 1]]) as any), "INVALID_VALUE", "Map");
});

test("a value decorator refuses an instance in place of its members", (t) => {
  const instance: any = new Person();
  const uses = [
    () => InjectPerson(instance)(class {}.prototype, "person"),
    () => InjectPerson.create(instance),
    () => InjectPerson.create({ friend: InjectPerson(instance) }),
  ];
  for (const use of uses) fails(t, use, "INVALID_VALUE", "@InjectPerson", "instance");
});

test("beans inside a Map and a Set are made anew", (t) => {
  class Team {
    byName = new Map<string, Person>();
    all = new Set<Person>();
  }
  const ada = InjectPerson({ name: "ada" });
  const { byName, all } = createBean(Team, {
    byName: new Map([["ada", ada]]),
    all: new Set([ada]),
  });
  t.deepEqual(
    [...byName.values(), ...all].map((person) => person.getName()),
    ["ada", "ada"],
  );
  t.false(all.has(byName.get("ada")!));
});

test("useBean registers configured beans of one class, with their whole life cycle", async (t) => {
  const log: string[] = [];
  class Queue {
    name = "";
    @PostConstruct() open() {
      log.push(`open ${this.name}`);
    }
    @PreDestroy() close() {
      log.push(`close ${this.name}`);
    }
  }
  const InjectQueue = defineValue("InjectQueue", { type: Queue });
  const container = new Container({ settings: { MAIL_NAME: "mail" } })
    .register("jobs", { useBean: InjectQueue({ name: "jobs" }) })
    .register("mail", { useBean: InjectQueue(fromSettings("mail")), scope: "singleton" });
  t.not(container.resolve("jobs"), container.resolve("jobs"));
  t.is(container.resolve("mail"), container.resolve("mail"));
  await container.dispose();
  t.deepEqual(log, ["open jobs", "open jobs", "open mail", "close mail"]);
});

test("useBean with no type makes a bean of the token's class", (t) => {
  const useBean = defineValue<{ age: number }>("Aged")({ age: 3 });
  t.is(new Container().register(Person, { useBean }).resolve(Person).age, 3);
});

test("useBean refuses anything but a value decorator with its members", (t) => {
  for (const useBean of [InjectPerson, Person, { age: 1 }, Inject(Person)] as any[]) {
    fails(
      t,
      () => new Container().register("it", { useBean }),
      "INVALID_PROVIDER",
      "useBean",
      "it",
    );
  }
});
