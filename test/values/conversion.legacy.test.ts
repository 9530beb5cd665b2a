// class-transformer's decorators are legacy decorators.
import test from "ava";
import { Container, Inject, PreDestroy } from "beanwire";
import { createBean, defineValue, ref, release, setting } from "beanwire";
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Address {
  #city = "";
  @Expose({ name: "zip_code" }) zip = "";
  owner: unknown = undefined;
  setCity(city: string) {
    this.#city += city;
  }
  getCity() {
    return this.#city;
  }
}

class Person {
  calls: unknown[] = [];
  @Type(() => Date) born?: Date = undefined;
  @Type(() => Address) homes: Address[] = [];
  @Expose({ name: "user_name" }) @Transform(({ value }) => value?.trim()) username = "nobody";
  @Exclude() password = "unset";
  @Expose({ name: "best_friend" }) @Transform(({ value }) => value?.missing.name) friend: unknown;
  @Type(() => Number) age?: number;
  setAge(age: number) {
    this.calls.push(age);
  }
}

const InjectPerson = defineValue<any>("InjectPerson", { type: Person });

test("@Type, @Transform, @Expose and @Exclude shape what is written", (t) => {
  class Host {
    @InjectPerson({ born: "1815-12-10", user_name: " ada ", password: "x", age: "36" }) person: any;
  }
  const people = hosts(Host).map(({ person }) => person);
  for (const { born, username, password, calls } of people) {
    t.deepEqual([born, username, password, calls], [new Date("1815-12-10"), "ada", "unset", [36]]);
  }
  t.not(people[1].born, people[2].born);
});

test("a nested @Type bean is new each time, with its setter methods and references", (t) => {
  class Host {
    @InjectPerson({ homes: [{ city: "Oslo", zip_code: "0150", owner: ref("owner") }] }) person: any;
  }
  const owner = new Map();
  const container = new Container().register("owner", { useValue: owner });
  const homes = hosts(Host, container).map(({ person }) => person.homes[0]);
  for (const home of homes) {
    t.deepEqual([home.getCity(), home.zip, "city" in home], ["Oslo", "0150", false]);
    t.is(home.owner, owner);
  }
  t.is(new Set(homes).size, 3);
});

test("a setting is converted on each injection, and a bean is renamed but not converted", (t) => {
  class Host {
    @InjectPerson({ user_name: setting("user"), best_friend: ref("friend") }) person: any;
  }
  const settings = { user: " ada " };
  const container = new Container({ settings }).register("friend", { useValue: settings });
  t.is(hosts(Host, container)[2].person.username, "ada");
  settings.user = " grace ";
  t.is(container.resolve(Host).person.username, "grace");
  t.is(container.resolve(Host).person.friend, settings);
});

test("an exposed property can be computed from the other members", (t) => {
  class Name {
    first = "";
    @Expose() @Transform(({ obj }) => obj.first.toUpperCase()) loud = "";
  }
  t.is(createBean(Name, { first: "ada" }).loud, "ADA");
});

test("a @Transform that throws is INJECTION_FAILED, with the property", (t) => {
  const create = () => createBean(Person, { user_name: 5, age: 1 } as any);
  t.true(fails(t, create, "INJECTION_FAILED", "Person.username").cause instanceof TypeError);
});

test("a nested @Type bean is written by the same rules, also beside an annotation", (t) => {
  class Cat {
    lives = 9;
    setLives(lives: number) {
      if (lives >= 0) this.lives = lives;
    }
  }
  class Dog {
    name = "";
  }
  const discriminator = { property: "kind", subTypes: [{ name: "cat", value: Cat }] };
  class Owner {
    @Type(() => Dog, { discriminator }) pets: any[] = [];
  }
  const InjectDog = defineValue("InjectDog", { type: Dog });
  const given = [{ kind: "cat", lives: -1 }, { name: "Rex" }, InjectDog()];
  const { pets } = createBean(Owner, { pets: given });
  t.deepEqual(pets, [new Cat(), Object.assign(new Dog(), { name: "Rex" }), new Dog()]);
  fails(t, () => createBean(Owner, { pets: [{ nme: "Rex" }] }), "UNMATCHED_MEMBER", "Dog.nme");
});

test("a @Transform that freezes its value does so for every bean", (t) => {
  class Box {
    @Transform(({ value }) => Object.freeze(value)) items: string[] = [];
  }
  const InjectBox = defineValue("InjectBox", { type: Box });
  class Host {
    @InjectBox({ items: ["a"] }) box!: Box;
  }
  for (const { box } of hosts(Host)) t.true(Object.isFrozen(box.items));
});

test("a nested bean that passes through a @Transform gets its setter methods called too", (t) => {
  class Owner {
    @Type(() => Address) @Transform(({ value }) => value) home?: Address = undefined;
  }
  t.is(createBean(Owner, { home: { city: "Oslo" } } as any).home?.getCity(), "Oslo");
});

test("a @Transform sees instances and functions, and its result is written as it is", (t) => {
  class Money {
    #cents = 250;
    get amount() {
      return this.#cents / 100;
    }
  }
  class Shop {
    @Transform(({ value }) => value.filter(({ on }) => on)) routes: any[] = [];
    @Transform(({ value }) => value.amount) price: any = 0;
  }
  const [admin, home] = [() => "admin", () => "home"];
  const routes = [
    { on: false, run: admin },
    { on: true, run: home },
  ];
  t.like(createBean(Shop, { routes, price: new Money() }), { routes: [{ run: home }], price: 2.5 });
});

test("a value that a @Transform generates is fresh for each bean", (t) => {
  let next = 0;
  class Ticket {
    @Expose() @Transform(({ value }) => value ?? ++next) id = 0;
    @Transform(({ value }) => `${value}${next}`) name = "";
  }
  const InjectTicket = defineValue("InjectTicket", { type: Ticket });
  class Host {
    @InjectTicket({ name: "t" }) ticket!: Ticket;
  }
  t.deepEqual(
    hosts(Host).map(({ ticket }) => [ticket.name, ticket.id]),
    [
      ["t0", 1],
      ["t1", 2],
      ["t2", 3],
    ],
  );
});

test("groups choose the members and transforms, and a required member is never kept out", (t) => {
  class User {
    @Expose({ groups: ["admin"] }) role = "none";
    @Transform(({ value }) => value.toUpperCase(), { groups: ["admin"] }) name = "";
  }
  const members = { role: "owner", name: "ada" };
  const InjectAdmin = defineValue("InjectAdmin", {
    type: User,
    groups: ["admin"],
    required: ["role"],
  });
  t.like(InjectAdmin.create(members), { role: "owner", name: "ADA" });
  t.like(createBean(User, members), { role: "none", name: "ada" });
  const InjectUser = defineValue("InjectUser", { type: User, required: ["role"] });
  fails(t, () => InjectUser.create(members), "UNMATCHED_MEMBER", '"role"', "groups");
  fails(t, () => createBean(User, members, { groups: "admin" as any }), "INVALID_VALUE", "groups");
});

test("a bean whose class depends on its owner is injected, and released with its host", (t) => {
  const log: string[] = [];
  class Part {
    @Inject("name") name!: string;
    @PreDestroy() close() {
      log.push(this.name);
    }
  }
  class Machine {
    partType = Part;
    @Type((options) => options!.newObject.partType) part: any = undefined;
  }
  const InjectMachine = defineValue("InjectMachine", { type: Machine });
  class Host {
    @InjectMachine({ part: {} }) machine!: Machine;
  }
  for (const host of hosts(Host, new Container().register("name", { useValue: "cog" }))) {
    release(host);
  }
  t.deepEqual(log, ["cog", "cog", "cog"]);
});

test("the async setter of a nested @Type bean is awaited", async (t) => {
  class Key {
    text = "";
    async setText(text: string) {
      this.text = await new Promise((resolve) => setTimeout(resolve, 1, text));
    }
  }
  class Ring {
    @Type(() => Key) keys: Key[] = [];
  }
  const InjectRing = defineValue("InjectRing", { type: Ring });
  class Host {
    @InjectRing({ keys: [{ text: "a" }, { text: "b" }] as any }) ring!: Ring;
  }
  const { ring } = await new Container().resolveAsync(Host);
  t.deepEqual(
    ring.keys.map(({ text }) => text),
    ["a", "b"],
  );
});

test("unlike plainToInstance: collections keep their kind, and instances their identity", (t) => {
  class Atlas {
    @Type(() => Address) places: any = undefined;
  }
  const places = (given) => createBean(Atlas, { places: given }).places;
  const instance = new Address();
  t.is(
    places(new Map([["a", { city: "Oslo" }]]))
      .get("a")
      .getCity(),
    "Oslo",
  );
  t.deepEqual(
    places(new Set([{ zip_code: "1" }])),
    new Set([Object.assign(new Address(), { zip: "1" })]),
  );
  t.is(places([instance])[0], instance);
});

test("unlike plainToInstance: undefined is not written, and @Exclude goes by property", (t) => {
  class Box {
    @Expose() label = "kept";
    @Transform(() => undefined) color = "kept";
    @Expose({ name: "size" }) _size = 0;
    @Exclude() get size() {
      return this._size;
    }
    @Expose() @Transform(({ value }) => value.trim()) get title() {
      return "read-only";
    }
  }
  t.like(createBean(Box, { color: "red", size: 3 } as any), {
    label: "kept",
    color: "kept",
    size: 3,
  });
});

test.serial(
  "an instance that a @Transform for text cannot take is written, with a warning",
  (t) => {
    class Site {
      @Transform(({ value }) => new Set(value.split(","))) tags = new Set<string>();
      @Transform(({ value }) => {
        if (value.protocol !== "https:") throw new Error("not secure");
        return value;
      })
      url?: URL;
    }
    const { warn } = console;
    const warnings: string[] = [];
    console.warn = (text) => warnings.push(text);
    t.teardown(() => (console.warn = warn));
    t.deepEqual(createBean(Site, { tags: new Set(["a"]) }).tags, new Set(["a"]));
    t.regex(warnings.join(), /@Transform of Site\.tags/);
    fails(t, () => createBean(Site, { tags: 1 as any }), "INJECTION_FAILED", "split");
    fails(
      t,
      () => createBean(Site, { url: new URL("http://a.test") }),
      "INJECTION_FAILED",
      "secure",
    );
  },
);

test("an instance that a @Transform cannot parse is written as it is", (t) => {
  class Limits {
    @Transform(({ value }) => new Map(JSON.parse(value))) byPlan = new Map<string, number>();
  }
  const byPlan = new Map([["free", 1]]);
  t.deepEqual(createBean(Limits, { byPlan }).byPlan, byPlan);
  t.deepEqual(createBean<any>(Limits, { byPlan: '[["free", 1]]' }).byPlan, byPlan);
});
