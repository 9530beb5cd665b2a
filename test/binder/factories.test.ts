// Later instances are made by a link: by reflection in some modes, by a binder's factory in others.
import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy, Value } from "beanwire";
import { defineValue, ref, release } from "beanwire";
import { testContainer } from "beanwire/testing";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

/** A class with a failure to be set off in each part of its making. */
function fragile() {
  const state = { failing: "" };
  const pass = (part: string) => {
    if (state.failing === part) throw new Error(`no ${part}`);
  };
  class Argument {
    constructor() {
      pass("argument");
    }
  }
  class Field {
    constructor() {
      pass("field");
    }
  }
  class Clock {
    constructor() {
      pass("ref");
    }
  }
  class Person {
    clock?: Clock = undefined;
    constructor() {
      pass("bean");
    }
    setAge(age: number) {
      pass("member");
    }
  }
  const InjectPerson = defineValue("InjectPerson", { type: Person });
  @Bean({ scope: "transient", args: [Argument] })
  class Host {
    @Inject(Field) field!: Field;
    @InjectPerson({ age: 1, clock: ref(Clock) }) person!: Person;
    constructor(readonly argument: Argument) {
      pass("constructor");
    }
    @Value("secret", { default: "x" }) setSecret(secret: string) {
      pass("secret");
    }
    @Inject([Argument, Argument]) setUp(a: Argument, b: Argument) {
      pass("method");
    }
    @PostConstruct() start() {
      pass("start");
    }
  }
  return { Host, state };
}

const parts = ["argument", "constructor", "field", "bean", "ref", "member", "secret", "method"];
for (const part of [...parts, "start"]) {
  test(`a failure in the ${part} reads the same for a later instance as for the first`, (t) => {
    const { Host, state } = fragile();
    const container = new Container();
    const failure = () => {
      state.failing = part;
      const error = fails(t, () => container.resolve(Host), "INJECTION_FAILED");
      state.failing = "";
      return [error.message, error.path, error.cause.message];
    };
    const first = failure();
    t.is(first[2], `no ${part}`);
    hosts(Host, container);
    t.deepEqual(failure(), first);
    t.true(container.resolve(Host).field !== undefined);
  });
}

test("a later instance that turns out to be async is refused", (t) => {
  let slow = false;
  class Host {
    @PostConstruct() start() {
      return slow ? Promise.resolve() : undefined;
    }
  }
  const container = new Container();
  hosts(Host, container);
  slow = true;
  fails(t, () => container.resolve(Host), "ASYNC_BEAN", "Host");
});

test("every instance gets its optional, lazy and destroy steps in order", (t) => {
  const log: string[] = [];
  class Part {}
  class Base {
    @Inject(Part) setBase(part: Part) {
      log.push("base");
    }
  }
  class Host extends Base {
    @Inject("absent", { optional: true }) absent = "kept";
    @Inject(Part, { lazy: true }) later!: Part;
    @PreDestroy() stop() {
      log.push("stop");
    }
    @PostConstruct() start() {
      log.push(`start ${this.absent} ${this.later instanceof Part}`);
    }
  }
  hosts(Host).forEach((host) => release(host));
  const made = ["base", "start kept true"];
  t.deepEqual(log, [...made, ...made, ...made, "stop", "stop", "stop"]);
});

test("an override and a scope's own value reach every instance", (t) => {
  class Mailer {}
  class Host {
    @Inject(Mailer) mailer!: Mailer;
  }
  const app = new Container();
  hosts(Host, app);
  const [fake, scoped] = [new Mailer(), new Mailer()];
  const overridden = testContainer(app, t).override(Mailer, { useValue: fake });
  const scope = app.createScope().register(Mailer, { useValue: scoped });
  t.true(hosts(Host, overridden).every(({ mailer }) => mailer === fake));
  t.true(hosts(Host, scope).every(({ mailer }) => mailer === scoped));
  t.false(hosts(Host, app).some(({ mailer }) => mailer === fake || mailer === scoped));
});
