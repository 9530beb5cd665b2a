// tsyringe's decorators are legacy decorators, and need design metadata.
import test from "ava";
import { Bean, Container, Inject, PostConstruct } from "beanwire";
import { Lifecycle, container as globalContainer, delay, inject, injectAll } from "tsyringe";
import { injectWithTransform, injectable, registry, scoped, singleton } from "tsyringe";
import { warningsOf } from "../core/annotation/warnings.js";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

@Bean()
class Clock {}

test("tsyringe's classes resolve, and get their fields injected at any depth", (t) => {
  @injectable()
  class Inner {
    @Inject(Clock) clock!: Clock;
    constructor(
      @inject("name") readonly name: string,
      @injectAll("n") readonly all: number[],
      @inject("absent", { isOptional: true }) readonly absent?: string,
    ) {}
  }
  @injectable()
  class Middle {
    constructor(readonly inner: Inner) {}
  }
  @injectable()
  class Outer {
    @Inject(Clock) clock!: Clock;
    constructor(@inject(Middle) readonly middle: Middle) {}
  }
  const container = new Container().register("name", { useValue: "ada" });
  container.register("n", { useValue: 1 }).tsyringe.register("n", { useValue: 2 });
  for (const { clock, middle } of [...hosts(Outer, container), container.tsyringe.resolve(Outer)]) {
    t.is(clock, container.resolve(Clock));
    t.is(middle.inner.clock, clock);
    t.like(middle.inner, { name: "ada", all: [1, 2], absent: undefined });
  }
});

test("a @singleton is one instance for both libraries, whichever makes it, injected once", async (t) => {
  for (const oursFirst of [true, false]) {
    @singleton()
    class Cache {
      @Inject(Clock) clock!: Clock;
      readied = 0;
      @PostConstruct() ready() {
        this.readied++;
      }
      dispose() {
        t.fail("A singleton of tsyringe's was disposed.");
      }
    }
    const container = new Container();
    container.has(Cache);
    const first = (oursFirst ? container : globalContainer).resolve(Cache);
    for (const c of [container, globalContainer, new Container()]) t.is(c.resolve(Cache), first);
    t.deepEqual([first.clock === container.resolve(Clock), first.readied], [true, 1]);
    await container.dispose();
  }
});

test("@registry, useToken and useFactory registrations resolve", (t) => {
  class Smtp {
    @Inject(Clock) clock!: Clock;
  }
  @registry([
    { token: "registry.mailer", useClass: Smtp },
    { token: "registry.alias", useToken: "registry.mailer" },
    { token: "registry.made", useFactory: (c) => c.resolve(Clock) },
  ])
  class Module {}
  const container = new Container({ strict: false });
  for (const { clock } of hosts("registry.alias", container)) t.is(clock, container.resolve(Clock));
  t.is(hosts("registry.made", container)[2], container.resolve(Clock));
  t.true(container.has("registry.mailer"));
});

test("delay breaks a cycle of constructors, and transforms run", (t) => {
  class Upper {
    transform(text: string) {
      return text.toUpperCase();
    }
  }
  @injectable()
  class Egg {
    constructor(
      @inject(delay(() => Hen)) readonly hen: any,
      @injectWithTransform("name", Upper) readonly name: string,
    ) {}
  }
  @injectable()
  class Hen {
    @Inject(Clock) clock!: Clock;
    constructor(readonly egg: Egg) {}
  }
  const container = new Container().register("name", { useValue: "ada" });
  container.tsyringe.register("hen", { useClass: delay(() => Hen) });
  container.register(Egg).validate();
  t.is(container.resolve(Egg).hen.clock, container.resolve(Clock));
  t.is(container.resolve<Hen>("hen").egg.name, "ADA");
});

test("ContainerScoped is scoped, and ResolutionScoped is shared within one resolve", (t) => {
  @scoped(Lifecycle.ContainerScoped)
  class PerScope {}
  @scoped(Lifecycle.ResolutionScoped)
  class PerCall {}
  @injectable()
  class Part {
    constructor(readonly call: PerCall) {}
  }
  class Whole {
    @Inject(Part) part!: Part;
    @Inject(PerCall) call!: PerCall;
  }
  const root = new Container();
  const scope = root.createScope();
  t.is(scope.resolve(PerScope), scope.resolve(PerScope));
  t.not(scope.resolve(PerScope), root.resolve(PerScope));
  const wholes = hosts(Whole, root);
  t.true(wholes.every(({ part, call }) => part.call === call));
  t.is(new Set(wholes.map(({ call }) => call)).size, 3);
});

test("our beans resolve from container.tsyringe, and from its children", (t) => {
  class Greeter {
    @Inject("name") name!: string;
  }
  const container = new Container().register(Clock).register("name", { useValue: "ada" });
  const child = container.tsyringe.createChildContainer().registerInstance("name", "grace");
  t.is(container.tsyringe.resolve(Clock), container.resolve(Clock));
  t.deepEqual(
    [container.tsyringe, child].map((c) => c.resolve(Greeter).name),
    ["ada", "grace"],
  );
  t.deepEqual(child.resolveAll("name"), ["ada", "grace"]);
  t.deepEqual(
    [
      container.tsyringe.isRegistered(Clock),
      child.isRegistered(Clock),
      child.isRegistered(Clock, true),
    ],
    [true, false, true],
  );
  t.false(globalContainer.isRegistered(Clock));
});

test("an existing tsyringe container can be the parent, ours included", (t) => {
  const parent = globalContainer.createChildContainer().register("name", { useValue: "ada" });
  const container = new Container({ parent, strict: true }).register(Clock);
  t.is(container.resolve("name"), "ada");
  fails(t, () => container.resolve("nme"), "MISSING_BEAN", 'Did you mean "name"?');
  t.is(new Container({ parent: container.tsyringe }).resolve(Clock), container.resolve(Clock));
  t.is(container.register("name", { useValue: "ours" }).resolve("name"), "ours");
  t.is(parent.resolve("name"), "ada");
});

test("a registration in the parent reaches beans that were already linked", (t) => {
  class Greeter {
    @Inject("name") name!: string;
  }
  const parent = globalContainer.createChildContainer().register("name", { useValue: "ada" });
  const container = new Container({ parent });
  hosts(Greeter, container);
  hosts("name", container);
  parent.register("name", { useValue: "grace" });
  t.deepEqual([container.resolve(Greeter).name, container.resolve("name")], ["grace", "grace"]);
});

test("a constructor of tsyringe's gets async beans, and its errors keep their code and path", async (t) => {
  class Repo {
    @Inject("db") db!: string;
  }
  @injectable()
  class Service {
    constructor(@inject(Repo) readonly repo: Repo) {}
  }
  class Heir extends Service {}
  const container = new Container().register(Service);
  fails(t, () => container.resolve(Service), "MISSING_BEAN", '"db"', "Repo.db", "Service");
  fails(t, () => container.validate(), "MISSING_BEAN", "Repo.db", "Service(#0)");
  container.register("db", { useFactory: async () => "open", scope: "singleton" });
  t.is((await container.resolveAsync(Heir)).repo.db, "open");
});

test("a cycle of tsyringe's constructors is reported, and mixed decorators are refused", (t) => {
  @injectable()
  class Loop {
    constructor(@inject("loop") loop: unknown) {}
  }
  @injectable()
  class Mixed {
    constructor(@inject("a") a: unknown, @Inject("b") b: unknown) {}
  }
  const container = new Container().register("loop", { useClass: Loop });
  fails(t, () => container.resolve("loop"), "CIRCULAR_DEPENDENCY", '"loop"');
  fails(t, () => container.resolve(Mixed), "INVALID_ANNOTATION", "Mixed");
});

test("container.tsyringe refuses what a strict container does", (t) => {
  fails(t, () => new Container({ strict: true }).tsyringe.resolve(Clock), "MISSING_BEAN", "Clock");
});

test.serial("registering a class that tsyringe keeps as a singleton is warned about", (t) => {
  @singleton()
  class Pool {}
  const warnings = warningsOf(() => new Container().register(Pool));
  t.is(warnings.length, 1);
  t.regex(warnings[0], /register\(Pool\) hides its registration with tsyringe/);

  @singleton()
  class Cache {}
  t.deepEqual(
    warningsOf(() => new Container().register(Cache, { scope: "singleton" })),
    [],
  );
});

test("a Container is refused as a parent", (t) => {
  const parent: any = new Container();
  fails(t, () => new Container({ parent }), "INVALID_VALUE", "parent", "createScope()");
});

test("a constructor's error is not replaced by one that was handled on the way", (t) => {
  const parent = globalContainer.createChildContainer();
  const app = new Container({ parent }).register("redis", {
    useFactory() {
      throw new Error("handled");
    },
  });
  const orNothing = () => {
    try {
      return app.tsyringe.resolve("redis");
    } catch {
      return undefined;
    }
  };
  parent.register("cache", { useFactory: orNothing });
  @injectable()
  class Shop {
    constructor(@inject("cache") cache) {
      orNothing();
      throw new Error("the real one");
    }
  }
  t.throws(() => app.resolve(Shop), { message: /^Shop threw: the real one/ });
});
