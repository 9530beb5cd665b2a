import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { fails, rejects } from "../support/failure.js";

const tick = () => new Promise((resolve) => setImmediate(resolve));

class A {
  @Inject("b") b: any;
  sawWhole = false;
  @PostConstruct() ready() {
    this.sawWhole = !!this.b.a;
  }
}

class B {
  a: any;
  sawWhole = false;
  @Inject("a") setA(a: unknown) {
    this.a = a;
  }
  @PostConstruct() ready() {
    this.sawWhole = !!this.a.b;
  }
}

@Bean({ args: ["a"] })
class BByConstructor {
  constructor(readonly a: unknown) {}
}

@Bean({ args: ["b"] })
class AByConstructor {
  constructor(readonly b: unknown) {}
}

function pair(a, aScope, b, bScope) {
  return new Container()
    .register("a", { useClass: a, scope: aScope })
    .register("b", { useClass: b, scope: bScope });
}

test("a cycle through members works from either end when a lasting bean is in it", (t) => {
  for (const [aScope, bScope] of [
    ["singleton", "singleton"],
    ["singleton", "transient"],
    ["scoped", "scoped"],
    ["scoped", "transient"],
  ]) {
    for (const first of ["a", "b"]) {
      const root = pair(A, aScope, B, bScope);
      for (const scope of [1, 2, 3].map(() => root.createScope())) {
        scope.resolve(first);
        const a = scope.resolve<A>("a");
        t.is(a.b.a, a);
        t.true(a.sawWhole && a.b.sawWhole);
      }
    }
  }
});

test("a cycle of one constructor and one field works from either end", (t) => {
  for (const first of ["a", "b"]) {
    const container = pair(A, "singleton", BByConstructor, "singleton");
    container.validate();
    container.resolve(first);
    t.is(container.resolve<A>("a").b.a, container.resolve("a"));
  }
});

test("a singleton may hold itself, or reach itself through a factory or in @PostConstruct", (t) => {
  @Bean()
  class Self {
    @Inject(() => Self) self: unknown;
    @Inject("wrapped") wrapped: any;
    @Inject(Container) container!: Container;
    late?: B;
    @PostConstruct() ready() {
      this.late = this.container.resolve(B);
      t.is(this.late.sawWhole, true);
    }
    b = true;
  }
  const container = new Container().register("a", { useToken: Self });
  const self = container
    .register("wrapped", { useFactory: (c) => [c.resolve(Self)] })
    .resolve(Self);
  for (const seen of [self.self, self.wrapped[0], self.late!.a]) t.is(seen, self);
});

test("any other cycle is CIRCULAR_DEPENDENCY, with the whole path", (t) => {
  const chain = '"a" → "b" → "a"';
  const resolve = (container) => () => container.resolve("a");
  const transients = pair(A, "transient", B, "transient");
  const constructors = pair(AByConstructor, "singleton", BByConstructor, "singleton");
  t.deepEqual(fails(t, resolve(transients), "CIRCULAR_DEPENDENCY", chain).path, ["B.setA", "A.b"]);
  fails(t, resolve(constructors), "CIRCULAR_DEPENDENCY", chain, "BByConstructor(#0)");
  for (const scope of ["transient", "singleton"] as const) {
    const factories = new Container();
    factories.register("a", { useFactory: (c) => c.resolve("b"), scope });
    factories.register("b", { useFactory: () => factories.resolve("a"), scope });
    fails(t, resolve(factories), "CIRCULAR_DEPENDENCY", chain);
  }
  const aliases = new Container().register("a", { useToken: "b" }).register("b", { useToken: "a" });
  fails(t, resolve(aliases), "CIRCULAR_DEPENDENCY", chain);
});

test("two factories that need each other through a field are a cycle, not an async bean", (t) => {
  const container = new Container()
    .register("f", { useFactory: (c) => c.resolve(A), scope: "singleton" })
    .register("b", { useFactory: (c) => c.resolve("f") });
  fails(t, () => container.resolve("f"), "CIRCULAR_DEPENDENCY", '"f"');
});

test("when one bean of a cycle fails, none stays, and a later try starts clean", (t) => {
  let broken = true;
  const log: string[] = [];
  class Failing extends A {
    @PostConstruct() check() {
      if (broken) throw new Error("broken");
    }
  }
  class Closing extends B {
    @PreDestroy() close() {
      log.push("closed");
    }
  }
  const container = pair(Failing, "singleton", Closing, "singleton");
  fails(t, () => container.resolve("a"), "INJECTION_FAILED", "Failing.check");
  t.deepEqual(log, ["closed"]);
  broken = false;
  t.is(container.resolve<B>("b").a, container.resolve("a"));
  t.is(container.resolve<A>("a").b, container.resolve("b"));
});

test("an async cycle of factories is reported, from one end or from both", async (t) => {
  const needing = (other) => ({
    scope: "singleton" as const,
    useFactory: async (c) => (await tick(), c.resolveAsync(other)),
  });
  const make = () => new Container().register("a", needing("b")).register("b", needing("a"));
  await rejects(t, make().resolveAsync("a"), "CIRCULAR_DEPENDENCY", '"a" → "b" → "a"');
  await rejects(t, make().start(), "CIRCULAR_DEPENDENCY");
});

test("a cycle of fields with async parts works when entered from both ends at once", async (t) => {
  class SlowA {
    @Inject("slow") slow: unknown;
    @Inject("b") b: any;
  }
  class SlowB {
    @Inject("slow") slow: unknown;
    @Inject("a") a: any;
    @PostConstruct() ready() {
      return tick();
    }
  }
  const container = pair(SlowA, "singleton", SlowB, "singleton").register("slow", {
    useFactory: tick,
  });
  const [a, b] = await Promise.all(["a", "b"].map((name) => container.resolveAsync<any>(name)));
  t.true(a.b === b && b.a === a);
});
