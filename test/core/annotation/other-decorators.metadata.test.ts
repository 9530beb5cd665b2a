import test from "ava";
import { Bean, Container, Deprecated, Inject, createBean } from "beanwire";
import { Exclude, Expose, Type, plainToInstance } from "class-transformer";
import { container as globalContainer, inject, injectable, singleton } from "tsyringe";
import { warningsOf } from "./warnings.js";

class Clock {}

const wrappers: Record<string, (type) => any> = {
  "a proxy": (type) => new Proxy(type, {}),
  "a wrapper function": (type) =>
    Object.assign(
      function (...args) {
        return new type(...args);
      },
      { prototype: type.prototype },
    ),
  "@Deprecated": Deprecated(),
};

for (const [wrapper, wrap] of Object.entries(wrappers)) {
  test(`a constructor gets its declared and annotated parameters behind ${wrapper}`, (t) => {
    @Bean()
    @wrap
    class Timer {
      constructor(
        readonly clock: Clock,
        @Inject("zone") readonly zone: string,
        @Inject() readonly spare: Clock,
      ) {}
    }
    const container = new Container().register("zone", { useValue: "UTC" });
    warningsOf(() =>
      t.deepEqual(
        { ...container.resolve(Timer) },
        { clock: new Clock(), zone: "UTC", spare: new Clock() },
      ),
    );
  });

  test(`a constructor gets tsyringe's parameters behind ${wrapper}`, (t) => {
    @Bean()
    @wrap
    class Timer {
      constructor(
        readonly clock: Clock,
        @inject("zone") readonly zone: string,
      ) {}
    }
    const container = new Container().register("zone", { useValue: "UTC" });
    warningsOf(() =>
      t.deepEqual({ ...container.resolve(Timer) }, { clock: new Clock(), zone: "UTC" }),
    );
  });
}

test("a method that another decorator made an accessor gets its declared parameters", (t) => {
  const bound = (target, name, { value }: PropertyDescriptor): PropertyDescriptor => ({
    get() {
      return Object.defineProperty(this, name, { value: value.bind(this) })[name];
    },
  });
  class Timer {
    clock;
    @Inject() @bound setClock(clock: Clock) {
      this.clock = clock;
    }
  }
  t.true(new Container().create(Timer).clock instanceof Clock);
  t.true(new Container().create(Timer).clock instanceof Clock);
});

test("a deprecated class keeps its conversions, for class-transformer too", (t) => {
  @Deprecated()
  @Exclude()
  class User {
    admin = false;
    @Expose() @Type(() => Date) born: any = undefined;
  }
  const members = { admin: true, born: "1815-12-10" };
  const expected = { admin: false, born: new Date("1815-12-10") };
  warningsOf(() => {
    t.deepEqual({ ...plainToInstance(User, members) }, expected);
    t.deepEqual({ ...createBean(User, members, { unmatched: "skip" }) }, expected);
  });
});

test("a deprecated class keeps its registrations, for tsyringe too, and warns through them", (t) => {
  @Deprecated()
  @singleton()
  @injectable({ token: "db" })
  class Db {
    constructor(readonly clock: Clock) {}
  }
  t.deepEqual(
    warningsOf(() => t.true(globalContainer.resolve("db") instanceof Db)),
    ["Db is deprecated."],
  );
  t.true(globalContainer.resolve(Db).clock instanceof Clock);
  t.is(new Container().resolve(Db), globalContainer.resolve(Db));
});

test("a deprecated class keeps the metadata that other decorators gave it", (t) => {
  @Deprecated()
  @Reflect.metadata("path", "/people")
  class Api {
    @Reflect.metadata("cached", true) static list() {}
  }
  t.is(Reflect.getOwnMetadata("path", Api), "/people");
  t.is(Reflect.getOwnMetadata("cached", Api, "list"), true);
});
