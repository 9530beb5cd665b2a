import test from "ava";
import { Container, defineAnnotation } from "beanwire";

function logger(phase, options = {}) {
  const prepare =
    ({ members }) =>
    (host) =>
      void (host.log ??= []).push(members.value);
  return defineAnnotation("Log", { ...options, inject: { phase, prepare } });
}

const Log = logger();
const logOf = (type) => new Container().create(type).log;

test("phases run in order, whatever the order of the members", (t) => {
  const [Layout, Views, Events, Ready] = ["layout", "views", "events", "ready"].map((phase) =>
    logger(phase),
  );
  class Host {
    @Ready("ready") a;
    @Events("events") b;
    @Views("views") c;
    @Layout("layout") d;
    @Log("beans") e() {}
    constructor() {
      this.log = ["constructor"];
    }
  }
  t.deepEqual(logOf(Host), ["constructor", "beans", "layout", "views", "events", "ready"]);
});

test("within a phase: the base first; the class, its fields, then setters and methods", (t) => {
  class Base {
    @Log(2) open() {}
    @Log(1) name;
  }
  @Log(3)
  class Leaf extends Base {
    @Log(6) start() {}
    @Log(4) first;
    @Log(7) set size(size) {}
    @Log(5) second;
    @Log(8) stop() {}
  }
  t.deepEqual(logOf(Leaf), [1, 2, 3, 4, 5, 6, 7, 8]);
});

test("a subclass's early phase runs before its base's late one", (t) => {
  const Ready = logger("ready");
  class Base {
    @Ready("base ready") start() {}
  }
  class Leaf extends Base {
    @Log("leaf beans") field;
  }
  t.deepEqual(logOf(Leaf), ["leaf beans", "base ready"]);
});

test("several annotations on one member run in source order", (t) => {
  const Many = logger("beans", { repeatable: true });
  class Host {
    @Many(1) @Log(2) @Many(3) field;
  }
  t.deepEqual(logOf(Host), [1, 2, 3]);
});

test("an override is called once, in place of the base's method", (t) => {
  const Call = defineAnnotation("Call", { inject: { prepare: () => ({}) } });
  class Base {
    log = [];
    @Call() start() {
      this.log.push("base");
    }
  }
  class Overrides extends Base {
    start() {
      this.log.push("override");
    }
  }
  class AnnotatesAgain extends Base {
    @Call() start() {
      this.log.push("again");
    }
  }
  t.deepEqual([Base, Overrides, AnnotatesAgain].map(logOf), [["base"], ["override"], ["again"]]);
});

test("annotating a member again replaces the base's injection of the same phase", (t) => {
  const [Rival, Ready] = [logger(), logger("ready")];
  class Base {
    @Log("base") @Ready("ready") field;
  }
  class Leaf extends Base {
    @Rival("leaf") field;
  }
  t.deepEqual(logOf(Leaf), ["leaf", "ready"]);
  t.deepEqual(logOf(Base), ["base", "ready"]);
});

test("sibling subclasses are injected apart, whichever is used first", (t) => {
  class Base {
    @Log("base") shared;
  }
  class Left extends Base {
    @Log("left") left;
  }
  class Right extends Base {
    @Log("right") right;
  }
  t.deepEqual([Left, Base, Right].map(logOf), [["base", "left"], ["base"], ["base", "right"]]);
});

test("a class's injector runs for subclasses only if the annotation is inherited", (t) => {
  const Inherited = logger("beans", { inherited: true });
  @Log("own")
  @Inherited("inherited")
  class Base {}
  t.deepEqual(logOf(Base), ["own", "inherited"]);
  t.deepEqual(logOf(class extends Base {}), ["inherited"]);
});
