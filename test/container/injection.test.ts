import { EventEmitter } from "node:events";
import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { getAnnotation, providerOf, release, setting } from "beanwire";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Clock {}
class Mailer {}

test("fields, accessors, setters and methods are injected, with no initializer too", (t) => {
  class Host {
    @Inject(Clock) private readonly field!: Clock;
    @Inject(Clock) accessor held!: Clock;
    given!: unknown[];
    @Inject(Clock) set clock(clock: Clock) {
      this.given = [clock];
    }
    @Inject([Clock, Mailer]) setUp(clock: Clock, mailer: Mailer) {
      this.given.push(clock, mailer);
    }
  }
  for (const { field, held, given } of hosts(Host)) {
    const types = [field, held, ...given].map((bean) => bean.constructor);
    t.deepEqual(types, [Clock, Clock, Clock, Clock, Mailer]);
  }
});

test("what @Inject was given cannot be changed afterwards", (t) => {
  const tokens = [Clock];
  class Host {
    @Inject(Mailer) mailer!: Mailer;
    given!: unknown[];
    @Inject(tokens) setUp(...given: unknown[]) {
      this.given = given;
    }
  }
  tokens.push(Mailer);
  t.true(Object.isFrozen(getAnnotation(Host, Inject, "mailer")!));
  t.deepEqual(getAnnotation(Host, Inject, "mailer"), { token: Mailer });
  t.deepEqual(new Container().resolve(Host).given, [new Clock()]);
});

test("the order is constructor, base before subclass, fields before methods, then ready", (t) => {
  let log: string[] = [];
  const container = new Container();
  for (const name of "abcde") container.register(name, { useFactory: () => log.push(name) });
  abstract class Base {
    @PostConstruct() baseReady() {
      log.push("base ready");
    }
    @Inject("c") setC(c: unknown) {}
    @Inject("b") b: unknown;
  }
  @Bean({ args: ["a"], scope: "transient" })
  class Host extends Base {
    @PostConstruct() ready() {
      log.push("ready");
    }
    @Inject("e") set e(e: unknown) {}
    @Inject("d") d: unknown;
    constructor(a: unknown) {
      super();
      log.push("new");
    }
  }
  for (let round = 0; round < 3; round++, log = []) {
    container.resolve(Host);
    t.deepEqual(log, ["a", "new", "b", "c", "d", "e", "base ready", "ready"]);
  }
});

test("an override runs once in the base member's place, and a new annotation replaces the old", (t) => {
  class Base {
    log: unknown[] = [];
    @Inject(Clock) setPart(part: unknown) {
      this.log.push("base");
    }
    @PostConstruct() ready() {
      this.log.push("base ready");
    }
  }
  class Host extends Base {
    @Inject(Mailer) override setPart(part: object) {
      this.log.push(part.constructor);
    }
    override ready() {
      this.log.push("ready");
    }
  }
  for (const { log } of hosts(Host)) t.deepEqual(log, [Mailer, "ready"]);
});

test("a subclass or mixin with no constructor gets the base's arguments", (t) => {
  @Bean({ args: [Clock, setting("port", 80), "n", "n", "n"] })
  class Base {
    rest: unknown[];
    constructor(
      readonly clock: Clock,
      ...rest: unknown[]
    ) {
      this.rest = rest;
    }
  }
  const Tagged = (base) =>
    class extends base {
      tag = "mixed";
    };
  class Heir extends Base {}
  class Own extends Base {
    constructor() {
      super(new Mailer(), "own");
    }
  }
  const container = new Container().register("n", { useValue: 1 });
  for (const host of [Heir, Tagged(Heir)].flatMap((type) => hosts(type, container))) {
    t.deepEqual([host.clock.constructor, host.rest], [Clock, [80, 1, 1, 1]]);
  }
  t.deepEqual(hosts(Own)[0].rest, ["own"]);
});

test("a class that extends a built-in needs no arguments", (t) => {
  for (const base of [EventEmitter, EventTarget, Map, Error] as any[]) {
    t.true(hosts(class extends base {})[2] instanceof base);
  }
});

test("optional leaves the member alone, and all gives every bean", (t) => {
  class Host {
    @Inject("absent", { optional: true }) absent = "initial";
    @Inject(Clock, { optional: true }) unregistered?: Clock;
    @Inject("n", { optional: true }) present = 0;
    @Inject("n", { all: true }) all!: number[];
    @Inject("absent", { all: true }) none!: number[];
  }
  const container = new Container().register("n", { useValue: 1 }).register("n", { useValue: 2 });
  for (const { absent, unregistered, present, all, none } of hosts(Host, container)) {
    t.deepEqual([absent, unregistered, present, all, none], ["initial", undefined, 2, [1, 2], []]);
  }
});

test("optional does not hide a bean that is there but broken", (t) => {
  @Bean()
  class Broken {
    @Inject("missing") part: unknown;
  }
  class Host {
    @Inject(Broken, { optional: true }) broken?: Broken;
  }
  fails(t, () => hosts(Host), "MISSING_BEAN", "Broken.part", "Host.broken");
});

test("lazy resolves on the first read, once, and providerOf on each call", (t) => {
  let made = 0;
  class Host {
    @Inject("n", { lazy: true }) lazy!: number;
    @Inject("n", { lazy: true }) assigned!: number;
    @Inject(providerOf("n")) next!: () => number;
  }
  const all = hosts(Host, new Container().register("n", { useFactory: () => ++made }));
  t.is(made, 0);
  const [host, , frozen] = all;
  host.assigned = -1;
  t.deepEqual([host.lazy, host.lazy, host.assigned, host.next(), host.next()], [1, 1, -1, 2, 3]);
  Object.freeze(frozen);
  t.deepEqual([frozen.lazy, frozen.lazy], [4, 4]);
});

test("a lazy member that fails names itself, and can be read again", (t) => {
  class Host {
    @Inject("late", { lazy: true }) late!: number;
  }
  const container = new Container().register("late", { useToken: "later" });
  const host = container.resolve(Host);
  fails(t, () => host.late, "MISSING_BEAN", "Host.late");
  container.register("later", { useValue: 1 });
  t.is(host.late, 1);
});

test("a token that is still undefined suggests a forward reference, which works", (t) => {
  const later: any = {};
  const early = () => {
    class Early {
      @Inject(later.type) part: unknown;
    }
    return hosts(Early);
  };
  class Forward {
    @Inject(() => later.type) part: unknown;
  }
  fails(t, early, "INVALID_ANNOTATION", "part", "() => B");
  later.type = Clock;
  t.true(hosts(Forward)[2].part instanceof Clock);
});

test("@Bean without parentheses, and a static member, are INVALID_ANNOTATION", (t) => {
  const bare = () => {
    // @ts-expect-error The parentheses are missing.
    @Bean
    class Bare {}
    return Bare;
  };
  const onStatic = () => {
    class Host {
      @Inject(Clock) static clock: Clock;
    }
  };
  fails(t, bare, "INVALID_ANNOTATION", "@Bean(");
  fails(t, onStatic, "INVALID_ANNOTATION", "static");
});

test("create makes a new instance of a singleton's class, and may recurse", (t) => {
  let left = 3;
  @Bean()
  class Tree {
    @Inject(Container) container!: Container;
    child?: Tree;
    @PostConstruct() grow() {
      if (left-- > 0) this.child = this.container.create(Tree);
    }
  }
  const container = new Container();
  t.truthy(container.create(Tree).child?.child?.child);
  t.not(container.create(Tree), container.resolve(Tree));
});

class Screen {
  log: string[] = [];
  @Inject("n") n = 0;
  @PostConstruct() open() {
    this.log.push(`open ${this.n}`);
  }
  @PreDestroy() close() {
    this.log.push("close");
  }
}

test("inject returns the host, a second call undoes the first, and release is safe twice", (t) => {
  const container = new Container().register("n", { useValue: 1 });
  const screen = new Screen();
  t.is(container.inject(screen), screen);
  container.register("n", { useValue: 2 }).inject(screen);
  release(screen);
  release(screen);
  t.deepEqual(screen.log, ["open 1", "close", "open 2", "close"]);
});

test("a signal releases the host", (t) => {
  const controller = new AbortController();
  const container = new Container().register("n", { useValue: 1 });
  const screens = [1, 2].map(() => container.create(Screen, { signal: controller.signal }));
  controller.abort();
  for (const { log } of screens) t.deepEqual(log, ["open 1", "close"]);
});

test("a failed injection restores fields, and releases the transients made for it", (t) => {
  let broken = false;
  const screens: Screen[] = [];
  class Host {
    @Inject("n") n = 0;
    @Inject(Screen) setScreen(screen: Screen) {
      screens.push(screen);
    }
    @PostConstruct() ready() {
      if (broken) throw new Error("broken");
    }
    @PreDestroy() close() {
      t.fail("A host that never became ready was destroyed.");
    }
  }
  const container = new Container().register("n", { useValue: 1 });
  hosts(Host, container);
  broken = true;
  const host = new Host();
  fails(t, () => container.inject(host), "INJECTION_FAILED", "Host.ready threw: broken");
  fails(t, () => container.resolve(Host), "INJECTION_FAILED", "Host.ready threw: broken");
  t.is(host.n, 0);
  t.deepEqual(
    screens.map(({ log }) => log.length),
    [1, 1, 1, 2, 2],
  );
});

test("an error reads the same from a linked bean as from the first", (t) => {
  let broken = true;
  const useFactory = () => {
    if (broken) throw new Error("down");
  };
  @Bean({ args: [Clock, "alias"], scope: "transient" })
  class Repo {}
  class Host {
    @Inject(Repo) repo!: Repo;
  }
  const container = new Container().register("db", { useFactory });
  container.register("alias", { useToken: "db" });
  const first = fails(t, () => container.resolve(Host), "INJECTION_FAILED", "db threw: down");
  t.deepEqual(first.path, ["alias", "Repo(#1)", "Host.repo"]);
  broken = false;
  hosts(Host, container);
  broken = true;
  t.is(fails(t, () => container.resolve(Host), "INJECTION_FAILED").message, first.message);
});

for (const position of [0, 1, 2, 3]) {
  test(`a constructor that throws for argument ${position} reads the same once linked`, (t) => {
    let broken = true;
    class Fuse {
      constructor() {
        if (broken) throw new Error("blown");
      }
    }
    @Bean({ args: [0, 1, 2, 3].map((at) => (at === position ? Fuse : Clock)), scope: "transient" })
    class Lamp {}
    const container = new Container();
    const first = fails(t, () => container.resolve(Lamp), "INJECTION_FAILED", "Fuse threw: blown");
    t.deepEqual(first.path, [`Lamp(#${position})`]);
    broken = false;
    hosts(Lamp, container);
    broken = true;
    t.is(fails(t, () => container.resolve(Lamp), "INJECTION_FAILED").message, first.message);
  });
}

test("only a subclass's own constructor decides whether it gets the base's arguments", (t) => {
  @Bean({ args: [Clock] })
  class Base {
    constructor(readonly clock?: Clock) {}
  }
  class Mentions extends Base {
    // No call of super(1) here.
    text = "constructor() { super(1) }";
    nested() {
      return class extends Error {
        constructor() {
          super("nested");
        }
      };
    }
  }
  @Bean()
  class Forwards extends Base {
    constructor(...args: any[]) {
      super(...args);
    }
  }
  for (const type of [Mentions, Forwards]) t.true(hosts(type)[2].clock instanceof Clock);
});

test("a lazy member keeps its bean when the build that first read it fails", (t) => {
  @Bean()
  class Holder {
    @Inject(Screen, { lazy: true }) screen!: Screen;
    @Inject("absent", { lazy: true, optional: true }) absent = "initial";
  }
  class Reader {
    @Inject(Holder) holder!: Holder;
    @PostConstruct() ready() {
      throw new Error(this.holder.screen.log.join());
    }
  }
  const container = new Container().register("n", { useValue: 1 });
  fails(t, () => container.resolve(Reader), "INJECTION_FAILED", "open 1");
  t.deepEqual(container.resolve(Holder).screen.log, ["open 1"]);
  t.is(container.resolve(Holder).absent, "initial");
});

test("injecting again does not resolve the optional lazy member of the first time", async (t) => {
  class Host {
    @Inject("name", { lazy: true, optional: true }) name = "initial";
  }
  const first = new Container().register("name", { useFactory: () => t.fail("It was resolved.") });
  const host = first.inject(first.inject(new Host()));
  await first.dispose();
  t.is(new Container().inject(host).name, "initial");
});

test("a part that was registered later is released on failure too", (t) => {
  const parts: Screen[] = [];
  class Host {
    @Inject("part") part!: Screen;
    @PostConstruct() ready() {
      if (this.part) throw new Error(`${parts.push(this.part)}`);
    }
  }
  const container = new Container()
    .register("n", { useValue: 1 })
    .register("part", { useValue: 0 });
  hosts(Host, container);
  container.register("part", { useClass: Screen });
  for (const count of "123") fails(t, () => container.resolve(Host), "INJECTION_FAILED", count);
  for (const { log } of parts) t.deepEqual(log, ["open 1", "close"]);
});

test("a later instance fails as the first does, whichever of many fields is at fault", (t) => {
  const names = ["a", "b", "c", "d", "e"];
  for (const culprit of names.flatMap((name) => [`new ${name}`, `set ${name}`])) {
    let isBroken = false;
    const run = (step) => {
      if (isBroken && step === culprit) throw new Error(step);
    };
    const part = (name) =>
      class Part {
        constructor() {
          run(`new ${name}`);
        }
      };
    class Host {
      @Inject(part("a")) set a(_: object) {
        run("set a");
      }
      @Inject(part("b")) set b(_: object) {
        run("set b");
      }
      @Inject(part("c")) set c(_: object) {
        run("set c");
      }
      @Inject(part("d")) set d(_: object) {
        run("set d");
      }
      @Inject(part("e")) set e(_: object) {
        run("set e");
      }
    }
    const warm = new Container();
    for (let round = 0; round < 3; round++) warm.resolve(Host);
    isBroken = true;
    const [first, later] = [new Container(), warm].map(
      (container) => fails(t, () => container.resolve(Host), "INJECTION_FAILED", culprit).message,
    );
    t.is(later, first);
  }
});
