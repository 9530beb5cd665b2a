import test from "ava";
import {
  Bean,
  Container,
  Inject,
  Module,
  PostConstruct,
  PostStart,
  PreStop,
  Provides,
  Value,
  factoryOf,
} from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails } from "../support/failure.js";

/** What `action` warns of. It takes over the console, so the tests here run one after another. */
async function warningsOf(action: () => unknown): Promise<string[]> {
  const { warn } = console;
  const said: string[] = [];
  console.warn = (message) => said.push(message);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return said;
}

class Clock {
  now() {
    return 1;
  }
}

const slips = {
  "new Container()": ["profile", "profiles", (options) => new Container(options)],
  "create()": ["extraArg", "extraArgs", (options) => new Container().create(Clock, options)],
  "inject()": ["singal", "signal", (options) => new Container().injectAsync({}, options)],
  "testContainer()": [
    "setting",
    "settings",
    (options) => testContainer(undefined, undefined, options),
  ],
  "isolate()": ["reals", "real", (options) => isolate(Clock, options)],
  "@Bean": [
    "scoped",
    "scope",
    (options) => {
      @Bean(options)
      class Host {}
    },
  ],
  "@Module": [
    "import",
    "imports",
    (options) => {
      @Module(options)
      class Host {}
    },
  ],
  "@Inject": [
    "optinal",
    "optional",
    (options) => {
      class Host {
        @Inject(Clock, options) clock!: Clock;
      }
    },
  ],
  "@Value": [
    "defualt",
    "default",
    (options) => {
      class Host {
        @Value("a", options) a!: string;
      }
    },
  ],
  "@Provides": [
    "arg",
    "args",
    (options) => {
      class Host {
        @Provides("a", options) a() {}
      }
    },
  ],
};

for (const [where, [slip, meant, use]] of Object.entries(slips)) {
  test.serial(`${where} warns once of an unknown option, with the nearest name`, async (t) => {
    const said = await warningsOf(async () => [await use({ [slip]: 1 }), await use({ [slip]: 1 })]);
    t.is(said.length, 1, said.join("\n"));
    t.true(said[0].startsWith(where));
    t.true(said[0].includes(`has no option "${slip}". Did you mean "${meant}"?`));
  });
}

test.serial("the options that exist are not warned of", async (t) => {
  const said = await warningsOf(() => {
    const app = new Container({ settings: {}, profiles: [], strict: false, onError() {} });
    const { signal } = new AbortController();
    isolate(Clock, {
      app,
      real: [],
      settings: {},
      prepare() {},
      stub: () => 1,
      signal,
      extraArgs: [],
    });
  });
  t.deepEqual(said, []);
});

test.serial("an async transient factory is told that its scope is missing", (t) => {
  const app = new Container().register("db", { useFactory: async () => 1 });
  fails(t, () => app.resolve("db"), "ASYNC_BEAN", 'register it with scope: "singleton"');
});

test.serial("a constructor that reads an injected field is pointed to @PostConstruct", (t) => {
  class Early {
    @Inject(Clock) clock!: Clock;
    constructor() {
      this.clock.now();
    }
  }
  class Initialiser {
    @Value("url", { default: "" }) url!: string;
    length = this.url.length;
  }
  for (const type of [Early, Initialiser]) {
    const error = fails(
      t,
      () => new Container().resolve(type),
      "INJECTION_FAILED",
      "@PostConstruct",
    );
    t.true(error.cause instanceof TypeError);
  }
});

test.serial("other failures of a constructor are not", (t) => {
  class Refuses {
    @Inject(Clock) clock!: Clock;
    constructor() {
      throw new Error("No licence.");
    }
  }
  class Plain {
    length = (undefined as never as string).length;
  }
  for (const type of [Refuses, Plain]) {
    t.notRegex(t.throws(() => new Container().resolve(type)).message, /PostConstruct/);
  }
});

function singleton(name: string) {
  @Bean()
  class Pool {}
  return Object.defineProperty(Pool, "name", { value: name });
}

const accidents = {
  Twice: (app, Pool) => app.register(Pool).register(Pool).start(),
  TwiceByToken: (app, Pool) =>
    app.register("a", { useClass: Pool }).register("a", { useClass: Pool }).start(),
  ByUseClass: (app, Pool) => app.register("a", { useClass: Pool }).register(Pool).start(),
  OnDemand: (app, Pool) => [app.register("a", { useClass: Pool }).resolve("a"), app.resolve(Pool)],
  TooLate: (app, Pool) => [app.resolve(Pool), app.register(Pool).resolve(Pool)],
};

for (const [name, use] of Object.entries(accidents)) {
  test.serial(`a singleton with two instances is warned of once: ${name}`, async (t) => {
    const Pool = singleton(name);
    const said = await warningsOf(async () => {
      await use(new Container(), Pool);
      await use(new Container(), Pool);
    });
    t.is(said.length, 1);
    t.regex(said[0], new RegExp(`^The singleton ${name} has two instances.*useToken`));
  });
}

test.serial("instances that are meant, or that follow each other, are not warned of", async (t) => {
  const Pool = singleton("Meant");
  const said = await warningsOf(async () => {
    const app = new Container().register(Pool).register("alias", { useToken: Pool });
    await app.register("replica", { useClass: Pool, args: [] }).start();
    app.create(Pool);
    app.createScope().register(Pool).resolve(Pool);
    const copy = testContainer(app);
    copy.resolve(Pool);
    copy.override(Pool, { useClass: Pool }).resolve(Pool);
    await app.unregister(Pool);
    app.register(Pool).resolve(Pool);
    await new Container()
      .register("a", { useClass: Pool })
      .register("b", { useClass: Pool })
      .start();
  });
  t.deepEqual(said, []);
});

test.serial("a hook that would never run is warned of", async (t) => {
  class Job {
    @PostStart() begin() {}
    @PreStop() end() {}
  }
  const warningsFor = (provider: object) =>
    warningsOf(() => new Container().register(Job, provider).resolve(Job));
  const texts = async (provider: object) =>
    (await warningsFor(provider)).map((one) => one.split(/[.:] /)[0]);
  const scope = "singleton";
  t.deepEqual(await texts({ scope }), []);
  t.deepEqual(await texts({ scope, useFactory: (app) => app.create(Job) }), []);
  t.deepEqual(await texts({ scope, useFactory: (app) => app.inject(new Job()) }), []);
  t.deepEqual(await texts({ scope, useFactory: () => null }), []);
  t.deepEqual(await warningsOf(() => isolate(Job)), []);
  t.deepEqual(await texts({ scope: "scoped" }), [
    "@PostStart on Job.begin never runs in a scoped bean",
  ]);
  t.deepEqual(await texts({}), [
    "@PostStart on Job.begin never runs in a transient bean",
    "@PreStop on Job.end never runs in a transient bean",
  ]);
  t.deepEqual(await texts({ scope, useFactory: () => new Job() }), [
    "@PostStart on Job.begin never runs",
  ]);
});

test.serial("a module that is registered, not installed, is warned of", async (t) => {
  @Module({ beans: [Clock] })
  class TimeModule {}
  t.deepEqual(await warningsOf(() => new Container().install(TimeModule).register(Clock)), []);
  const [warning] = await warningsOf(() => new Container().register(TimeModule));
  t.regex(warning, /Use install\(TimeModule\)/);
});

test.serial("a class that cannot be built on demand is said to be unregistered", (t) => {
  class Pool {
    constructor(readonly url: string) {}
  }
  class Users {
    @Inject(Pool) pool!: Pool;
  }
  const app = new Container().register(Users);
  fails(t, () => app.resolve(Users), "UNKNOWN_TYPE", "Pool is not registered");
  fails(t, () => app.validate(), "UNKNOWN_TYPE", "Pool is not registered");
  const error = fails(t, () => app.register(Pool).resolve(Users), "UNKNOWN_TYPE");
  t.notRegex(error.message, /not registered/);
});

test.serial("ASYNC_BEAN names a fix that suits how the bean was asked for", (t) => {
  class Connection {
    @PostConstruct() async open() {}
  }
  class Dialer {
    @Inject(factoryOf(Connection)) dial!: () => Connection;
  }
  const app = new Container();
  fails(t, () => app.create(Connection), "ASYNC_BEAN", "createAsync()");
  fails(t, () => app.resolve(Dialer).dial(), "ASYNC_BEAN", "createAsync()", "factoryOf");
  fails(t, () => isolate(Connection), "ASYNC_BEAN", "isolateAsync()");
  app.register(Connection, { scope: "scoped" });
  t.notRegex(fails(t, () => app.resolve(Connection), "ASYNC_BEAN").message, /start\(\)/);
});

test.serial("a setting that is used as a token does not show in the fix", (t) => {
  class Plugins {
    @Value("plugin") name!: string;
    @PostConstruct() load() {
      app.resolve(this.name);
    }
  }
  const app: Container = new Container({ settings: { plugin: "hunter2" } });
  const error = fails(t, () => app.resolve(Plugins), "MISSING_BEAN", "{ optional: true }");
  t.notRegex(error.message, /hunter2/);
});

test.serial("an error with no message of its own is told by the first that it holds", (t) => {
  const throwing = (error: Error) => () =>
    new Container()
      .register("db", {
        useFactory() {
          throw error;
        },
      })
      .resolve("db");
  const refused = new AggregateError([new Error("ECONNREFUSED")]);
  t.is(fails(t, throwing(refused), "INJECTION_FAILED").problem, "db threw: ECONNREFUSED");
  t.is(fails(t, throwing(new Error()), "INJECTION_FAILED").problem, "db threw.");
});
