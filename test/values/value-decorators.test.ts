import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { defineValue, getAnnotation, ref, release, setting, token } from "beanwire";
import * as v from "valibot";
import { z } from "zod";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Address {
  city = "";
}

@Bean()
class Clock {}

class Person {
  #age = 0;
  username = "";
  active = true;
  tags: string[] = [];
  born?: Date = undefined;
  address?: Address = undefined;
  homes: Address[] = [];
  clock?: Clock = undefined;
  extra: any = undefined;
  getAge() {
    return this.#age;
  }
  setAge(age: number) {
    if (age < 0) throw new RangeError(`${age} is no age`);
    this.#age = age;
  }
}

const InjectPerson = defineValue("InjectPerson", { type: Person, defaults: { age: 18 } });
const InjectAddress = defineValue("InjectAddress", { type: Address });

test("the bean reaches a private field, an accessor, a setter and a setter method", (t) => {
  const key = Symbol("key");
  class Host {
    @InjectPerson({ username: "field", age: 36 }) private readonly field!: Person;
    @InjectPerson({ username: "symbol" }) [key]!: Person;
    @InjectPerson({ username: "accessor" }) accessor held!: Person;
    given: Person[] = [];
    @InjectPerson({ username: "setter" }) set other(person: Person) {
      this.given.push(person);
    }
    @InjectPerson({ username: "method" }) setReviewer(person: Person) {
      this.given.push(person);
    }
  }
  for (const host of hosts(Host)) {
    const people = [host.field, host[key], host.held, ...host.given];
    t.true(people.every((person) => person instanceof Person));
    t.deepEqual(
      people.map((person) => `${person.username} ${person.getAge()}`),
      ["field 36", "symbol 18", "accessor 18", "setter 18", "method 18"],
    );
  }
});

test("0, empty text, false and null are written; only undefined takes the default", (t) => {
  const defaults = { age: 18, username: "nobody", active: true, extra: "default" };
  const Defaulted = defineValue("Defaulted", { type: Person, defaults });
  class Host {
    @Defaulted({ age: 0, username: "", active: false, extra: null }) given!: Person;
    @Defaulted({ age: undefined }) absent!: Person;
  }
  for (const { given, absent } of hosts(Host)) {
    t.deepEqual([given.getAge(), given.username, given.active, given.extra], [0, "", false, null]);
    t.deepEqual([absent.getAge(), absent.username, absent.extra], [18, "nobody", "default"]);
  }
});

test("no array, date, collection or nested bean is shared between hosts", (t) => {
  const born = new Date(5);
  const extra = { map: new Map([["a", [1]]]), set: new Set([1]), bytes: Buffer.from([1]), o: {} };
  class Host {
    @InjectPerson({ tags: ["a"], born, extra, address: InjectAddress({ city: "Oslo" }) })
    person!: Person;
  }
  const people = hosts(Host).map(({ person }) => person);
  const parts = (p) => [
    p,
    p.tags,
    p.born,
    p.address,
    p.extra.map.get("a"),
    ...Object.values(p.extra),
  ];
  t.is(new Set(people.flatMap(parts)).size, 3 * parts(people[0]).length);
  for (const person of people) {
    t.deepEqual([person.tags, person.born, person.extra], [["a"], born, extra]);
    person.tags.push("changed");
    person.extra.bytes[0] = 9;
  }
  t.is(extra.bytes[0], 1);
});

test("a member that its setter changes does not leak into the next bean", (t) => {
  class Stack {
    size = 0;
    setItems(items: number[]) {
      this.size = items.push(0);
    }
  }
  const InjectStack = defineValue("InjectStack", { type: Stack });
  class Host {
    @InjectStack({ items: [1] }) stack!: Stack;
  }
  t.deepEqual(
    hosts(Host).map(({ stack }) => stack.size),
    [2, 2, 2],
  );
});

test("members may be annotations, beans and settings, at any depth", (t) => {
  const CONFIG = token<object>("CONFIG");
  const config = { shared: true };
  const oslo = InjectAddress({ city: setting("city", "Oslo") });
  class Host {
    @InjectPerson({
      age: setting("person.age", 20),
      homes: [oslo, oslo],
      clock: ref(Clock),
      extra: { deep: [{ config: ref(CONFIG), later: ref(() => Later) }] },
    })
    person!: Person;
  }
  class Later {}
  const container = new Container({ settings: { PERSON_AGE: "41" } });
  container.register(CONFIG, { useValue: config });
  for (const { person } of [1, 2, 3].map(() => container.resolve(Host))) {
    t.is(person.getAge(), 41);
    t.deepEqual(
      person.homes,
      [0, 1].map(() => Object.assign(new Address(), { city: "Oslo" })),
    );
    t.not(person.homes[0], person.homes[1]);
    t.is(person.clock, container.resolve(Clock));
    t.is(person.extra.deep[0].config, config);
    t.true(person.extra.deep[0].later instanceof Later);
  }
});

test("functions, classes and instances are passed as they are", (t) => {
  const extra = { callback: () => 1, type: Address, url: new URL("https://example.test/") };
  class Host {
    @InjectPerson({ extra }) person!: Person;
  }
  for (const { person } of hosts(Host)) {
    for (const name of Object.keys(extra)) t.is(person.extra[name], extra[name]);
  }
});

test("the bean's own annotations are injected, members win, and @PostConstruct sees both", (t) => {
  const own = new Clock();
  class Report {
    @Inject(Clock) clock!: Clock;
    @Inject("missing") title = "";
    calls: unknown[] = [];
    @Inject(Clock) setSource(source: Clock) {
      this.calls.push(source);
    }
    @PostConstruct() ready() {
      this.calls.push(this.title);
    }
  }
  const InjectReport = defineValue("InjectReport", { type: Report });
  class Host {
    @InjectReport({ title: "Sales", source: own }) report!: Report;
  }
  for (const { report } of hosts(Host)) {
    t.true(report.clock instanceof Clock);
    t.deepEqual(report.calls, [own, "Sales"]);
    t.is(report.calls[0], own);
  }
});

test("a described bean is released with its host, after it", (t) => {
  const log: string[] = [];
  class Part {
    @PreDestroy() close() {
      log.push("part");
    }
  }
  const InjectPart = defineValue("InjectPart", { type: Part });
  class Host {
    @InjectPart() part!: Part;
    @PreDestroy() close() {
      log.push("host");
    }
  }
  for (const host of hosts(Host)) release(host);
  t.deepEqual(log, ["host", "part", "host", "part", "host", "part"]);
});

test("a setter that throws is INJECTION_FAILED, with the member and the cause", (t) => {
  class Host {
    @InjectPerson({ age: -1 }) person!: Person;
  }
  const error = fails(t, () => hosts(Host), "INJECTION_FAILED", "Person.age", "Host.person");
  t.true(error.cause instanceof RangeError);
});

test("a missing ref names the member and the host", (t) => {
  class Host {
    @InjectPerson({ extra: ref("nothing") }) person!: Person;
  }
  fails(t, () => hosts(Host), "MISSING_BEAN", '"nothing"', "Person.extra", "Host.person");
});

test("with a type, a name that the bean does not show is assigned", (t) => {
  class Bare {
    declare name: string;
    get id() {
      return 1;
    }
    save() {}
  }
  const InjectBare = defineValue<any>("InjectBare", { type: Bare });
  class Host {
    @InjectBare({ name: "ada" }) bare!: Bare;
  }
  class ReadOnly {
    @InjectBare({ id: 2 }) bare!: Bare;
  }
  class Method {
    @InjectBare({ save: 2 }) bare!: Bare;
  }
  t.is(hosts(Host)[2].bare.name, "ada");
  fails(t, () => hosts(ReadOnly), "UNMATCHED_MEMBER", "Bare.id is read-only");
  fails(t, () => hosts(Method), "UNMATCHED_MEMBER", "Bare.save is a method");
});

test("unmatched can be an error, or be skipped", (t) => {
  const Strict = defineValue<any>("Strict", { type: Person, unmatched: "error" });
  const Loose = defineValue<any>("Loose", { type: Person, unmatched: "skip" });
  class Wrong {
    @Strict({ usernme: "ada" }) person!: Person;
  }
  class Host {
    @Loose({ usernme: "ada", age: 3 }) person!: Person;
  }
  fails(t, () => hosts(Wrong), "UNMATCHED_MEMBER", 'Did you mean "username"?', "Wrong.person");
  const { person } = hosts(Host)[2];
  t.deepEqual([person.getAge(), "usernme" in person], [3, false]);
});

test("a required member must be given", (t) => {
  const Named = defineValue("Named", { type: Person, required: ["username"] }) as any;
  const define = () => {
    class Host {
      @Named({ age: 1 }) person!: Person;
    }
    return hosts(Host);
  };
  fails(t, define, "INVALID_VALUE", "@Named", "person", '"username"');
});

test("a schema checks the members, and its output is written", (t) => {
  const schema = z.object({ username: z.string().trim(), age: z.number().max(150) });
  const Checked = defineValue("Checked", { type: Person, schema });
  class Host {
    @Checked({ username: " ada ", age: 36, tags: ["kept"] }) person!: Person;
  }
  const define = () => {
    class Wrong {
      @Checked({ username: "ada", age: 200 }) person!: Person;
    }
    return hosts(Wrong);
  };
  for (const { person } of hosts(Host)) {
    t.deepEqual([person.username, person.tags], ["ada", ["kept"]]);
  }
  fails(t, define, "INVALID_VALUE", "@Checked", "age:");
});

test("a schema sees settings and beans at injection, and no message shows a setting", (t) => {
  const schema = v.object({
    age: v.pipe(v.number(), v.maxValue(150)),
    address: v.object({ city: v.string() }),
  });
  const Checked = defineValue("Checked", { type: Person, schema });
  class Host {
    @Checked({ age: setting("age", Number), address: InjectAddress({ city: "Oslo" }) })
    person!: Person;
  }
  t.true(
    hosts(Host, new Container({ settings: { age: 36 } }))[2].person.address instanceof Address,
  );
  const tooOld = fails(
    t,
    () => hosts(Host, new Container({ settings: { age: 7777 } })),
    "INVALID_VALUE",
    "age:",
  );
  t.false(tooOld.message.includes("7777"));
  const thrown = fails(
    t,
    () => hosts(Host, new Container({ settings: { age: -7777 } })),
    "INJECTION_FAILED",
  );
  t.false(thrown.message.includes("7777"));
});

test("members nested past 100, or in a cycle, are LIMIT_EXCEEDED", (t) => {
  const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);
  const loop: any = {};
  loop.self = loop;
  const map = new Map();
  map.set("self", map);
  const inject = (extra) => () => {
    class Host {
      @InjectPerson({ extra }) person!: Person;
    }
    return hosts(Host);
  };
  t.is(inject(nest(99, (inner) => [inner]))().length, 3);
  t.is(inject(nest(90, (extra) => InjectPerson({ extra })))().length, 3);
  const deep = [nest(101, (inner) => [inner]), nest(5000, (extra) => InjectPerson({ extra }))];
  for (const extra of [loop, map, ...deep]) fails(t, inject(extra), "LIMIT_EXCEEDED", "100");
});

test("a class that describes itself without end is LIMIT_EXCEEDED", (t) => {
  class Friend {}
  const InjectFriend = defineValue("InjectFriend", { type: Friend });
  // Applied by hand, since the decorator needs the class that it stands in.
  (InjectFriend() as any)(Friend.prototype, "friend");
  fails(t, () => hosts(Friend), "LIMIT_EXCEEDED", "Friend.friend");
});

test("a type that is undefined, as through a circular import, is refused", (t) => {
  fails(t, () => defineValue("Early", { type: undefined as any }), "INVALID_ANNOTATION", "@Early");
});

test("a value decorator can be read back by reflection", (t) => {
  class Host {
    @InjectPerson({ username: "ada" }) person!: Person;
  }
  t.deepEqual(getAnnotation(Host, InjectPerson, "person"), { username: "ada", age: 18 });
});
