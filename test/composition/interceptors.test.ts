import test from "ava";
import {
  Bean,
  Container,
  Inject,
  PostConstruct,
  PreDestroy,
  createBean,
  defineInterceptor,
  getAnnotations,
  setting,
} from "beanwire";
import { testContainer } from "beanwire/testing";
import { reactive } from "vue";
import { fails } from "../support/failure.js";

@Bean()
class Log {
  lines: string[] = [];
}

const Logged = defineInterceptor("Logged", {
  args: [Log],
  defaults: { value: "call" },
  repeatable: true,
  around({ members, proceed }, log) {
    log.lines.push(members.value);
    return proceed();
  },
});

const Bracketed = defineInterceptor<{ value: string }>("Bracketed", {
  repeatable: true,
  around: ({ members: { value }, proceed }) => `${value[0]}${proceed()}${value[1]}`,
});

class Orders {
  #prefix = "order";
  @Logged() place(id: number, _note: string) {
    return `${this.#prefix} ${id}`;
  }
}

test("around gets the call, the members, and the beans and settings of its args", (t) => {
  const Seen = defineInterceptor("Seen", {
    args: [Log, setting("limit", 1)],
    defaults: { tag: "a" },
    around: ({ proceed, ...call }, ...values) => ({ call, values }),
  });
  class Api {
    @Seen({ tag: "b" }) list(_page: number): any {}
  }
  const app = new Container({ settings: { LIMIT: "5" } });
  const api = app.resolve(Api);
  const { call, values } = api.list(2);
  t.deepEqual(call, { target: api, name: "list", args: [2], members: { tag: "b" } });
  t.true(call.target === api && values[0] === app.resolve(Log));
  t.is(values[1], 5);
});

test("proceed may be called with other arguments, several times, or not at all", (t) => {
  const Twice = defineInterceptor("Twice", {
    around: ({ args, proceed }) => (args[0] ? [proceed([10]), proceed()] : "skipped"),
  });
  class Sums {
    @Twice() next(n: number): unknown {
      return n + 1;
    }
  }
  t.deepEqual([new Sums().next(1), new Sums().next(0)], [[11, 2], "skipped"]);
});

test("the top one is outermost, and the method keeps its name, length and kind", (t) => {
  class Text {
    @Bracketed("()") @Bracketed("[]") @Bracketed("<>") show(a: string, b: string) {
      return a + b;
    }
    @Bracketed("()") async later() {}
    @Bracketed("{}") static version() {
      return "1";
    }
  }
  const { show, later } = Text.prototype;
  t.deepEqual([new Text().show("a", "b"), Text.version()], ["([<ab>])", "{1}"]);
  t.deepEqual([show.name, show.length, later.constructor.name], ["show", 2, "AsyncFunction"]);
});

test("calls on this and super pass through it, whatever the override has", (t) => {
  class Base {
    @Logged("base") save() {}
    saveAll() {
      this.save();
    }
  }
  class Sub extends Base {
    @Logged("sub") override save() {
      super.save();
    }
  }
  class Plain extends Base {
    override save() {}
  }
  const app = new Container();
  for (const type of [Base, Sub, Plain]) app.resolve(type).saveAll();
  t.deepEqual(app.resolve(Log).lines, ["base", "sub", "base"]);
  t.deepEqual(getAnnotations(Sub, Logged, "save"), [{ value: "sub" }]);
});

test("it has its args before any other injection, and keeps them for the clean-up", async (t) => {
  class Base {
    @Logged("setter") @Inject(Log) use(_log: Log) {}
  }
  @Bean()
  class Job extends Base {
    @Logged("override") override use(log: Log) {
      super.use(log);
    }
    @PostConstruct() @Logged("open") open() {}
    @Logged("close") @PreDestroy() close() {}
  }
  const app = new Container();
  const { lines } = app.resolve(Log);
  app.resolve(Job);
  await app.dispose();
  t.deepEqual(lines, ["override", "setter", "open", "close"]);
});

test("a setter method that a bean's member is written to keeps its interceptor", (t) => {
  class Person {
    name = "";
    @Logged("named") setName(name: string) {
      this.name = name;
    }
  }
  const container = new Container();
  t.is(createBean(Person, { name: "Ada" }, { container }).name, "Ada");
  t.deepEqual(container.resolve(Log).lines, ["named"]);
});

test("each instance has the args of its own container, also once the class is linked", (t) => {
  const [app, fake] = [new Container(), { lines: [] }];
  const copy = testContainer(app, t).override(Log, { useValue: fake });
  const orders = [app, app, app, copy].map((container) => container.resolve(Orders));
  t.deepEqual(
    orders.map((one, id) => one.place(id, "")),
    ["order 0", "order 1", "order 2", "order 3"],
  );
  t.deepEqual([app.resolve(Log).lines.length, fake.lines.length], [3, 1]);
  t.deepEqual(orders[0], new Orders());
});

test("it works on a frozen instance, and through a Proxy", (t) => {
  class Frozen {
    constructor() {
      Object.freeze(this);
    }
    @Logged("frozen") run() {}
  }
  class Store {
    @Logged("proxied") run() {}
  }
  const app = new Container();
  app.resolve(Frozen).run();
  new Proxy(app.resolve(Store), {}).run();
  reactive(app.resolve(Store)).run();
  t.deepEqual(app.resolve(Log).lines, ["frozen", "proxied", "proxied"]);
});

test("its args are needs of the host for validate, graph and start", async (t) => {
  const Queried = defineInterceptor("Queried", {
    args: ["db", setting("db.schema", String)],
    around: (_, db, schema) => `${db}/${schema}`,
  });
  @Bean()
  class Reports {
    @Queried() source(): any {}
  }
  const empty = new Container().register(Reports);
  const parts = ['"db"', '"db.schema"', "needed by @Queried on Reports.source"];
  fails(t, () => empty.validate(), "MISSING_BEAN", "2 problems", ...parts);

  const app = new Container({ settings: { "db.schema": "shop" } })
    .register(Reports)
    .register("db", { useFactory: async () => "pg", scope: "singleton" });
  t.deepEqual(app.graph().edges, [
    { from: "Reports", to: "db", member: "@Queried on Reports.source", kind: "member" },
  ]);
  await app.start();
  t.is(app.resolve(Reports).source(), "pg/shop");
});

test("what the method or around throws reaches the caller unchanged", async (t) => {
  const error = new Error("Sold out.");
  const Refused = defineInterceptor("Refused", {
    around() {
      throw error;
    },
  });
  class Shop {
    @Logged() buy() {
      throw error;
    }
    @Logged() async order() {
      throw error;
    }
    @Refused() browse() {}
  }
  const shop = new Container().resolve(Shop);
  t.throws(() => shop.buy(), { is: error });
  t.throws(() => shop.browse(), { is: error });
  await t.throwsAsync(shop.order(), { is: error });
});

test("on an object that was never injected, one with args throws until it is", (t) => {
  const orders = new Orders();
  fails(t, () => orders.place(1, ""), "MISSING_BEAN", "@Logged on Orders.place", "never injected");
  t.is(new Container().inject(orders).place(1, ""), "order 1");
});

test("proceed refuses what a callback would pass it by mistake", (t) => {
  const Careless = defineInterceptor("Careless", {
    around: ({ proceed }) => [{ connection: 1 }].map(proceed as any),
  });
  class Job {
    @Careless() run() {}
  }
  fails(t, () => new Job().run(), "INVALID_VALUE", "@Careless on Job.run", "() => proceed()");
});

test("it is refused on anything but a method, and with args on a static one", (t) => {
  const Anywhere = Logged as any;
  const classes = {
    "on the class": () => {
      @Anywhere()
      class A {}
    },
    "on the field": () => {
      class A {
        @Anywhere() run = () => {};
      }
    },
    "on the setter": () => {
      class A {
        @Anywhere() set size(_size: number) {}
      }
    },
    "a static method is never injected": () => {
      class A {
        @Logged() static run() {}
      }
    },
  };
  for (const [problem, define] of Object.entries(classes)) {
    fails(t, define, "INVALID_ANNOTATION", "@Logged", problem);
  }
});

test("a definition with no around, or args that are no list, is refused", (t) => {
  const define = (options) => () => defineInterceptor("Timed", options);
  fails(t, define(undefined), "INVALID_ANNOTATION", "@Timed has no function as its around");
  fails(t, define({ around() {}, args: Log }), "INVALID_ANNOTATION", "args of @Timed");
});
