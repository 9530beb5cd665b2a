import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy, Value } from "beanwire";
import { PostStart, PreStop, createBean, defineValue, fromSettings } from "beanwire";
import { release, setting } from "beanwire";
import { loadBeans } from "beanwire/config";
import { isolate, testContainer } from "beanwire/testing";

const URL = "pg://app:hunter2@db.test/shop";
const complain = (value) => {
  throw new Error(`cannot reach ${value} today`);
};

@Bean()
class Config {
  @Value("db.url") url!: string;
}

class Connection {
  set url(url: string) {
    complain(url);
  }
}

class Closing {
  @Inject(Config) config!: Config;
  @PreDestroy() close() {
    complain(this.config.url);
  }
}

const failingWith = (c, use) =>
  c.register("x", { useFactory: (c) => use(c.resolve(Config).url, c), scope: "singleton" });

const routes = {
  "a constructor": (c) => {
    @Bean({ args: [setting("db.url")] })
    class Db {
      constructor(url: string) {
        complain(url);
      }
    }
    c.resolve(Db);
  },
  "a @PostConstruct, the first time and later": (c) => {
    let isDown = false;
    class Db {
      @Value("db.url") url!: string;
      @PostConstruct() connect() {
        if (isDown) complain(this.url);
      }
    }
    [1, 2, 3].forEach(() => c.resolve(Db));
    isDown = true;
    c.resolve(Db);
  },
  "another bean's async factory": (c) => failingWith(c, async (url) => complain(url)).start(),
  "createBean in a factory": (c) =>
    failingWith(c, (url) => createBean(Connection, { url })).resolve("x"),
  "a value decorator's setter": (c) => {
    const InjectConnection = defineValue("InjectConnection", { type: Connection });
    class Host {
      @InjectConnection({ url: setting("db.url") }) connection!: Connection;
    }
    c.resolve(Host);
  },
  "a lazy member": (c) => {
    class Host {
      @Inject("x", { lazy: true }) x: unknown;
    }
    return failingWith(c, complain).resolve(Host).x;
  },
  "container.tsyringe": (c) => failingWith(c, complain).tsyringe.resolve("x"),
  dispose: (c) => c.register(Closing, { scope: "singleton" }).resolve(Closing) && c.dispose(),
  "a provider's dispose": (c) =>
    c.register("x", { useValue: c.resolve(Config).url, dispose: complain }).dispose(),
  "a @PostStart"(c) {
    class Server extends Config {
      @PostStart() listen() {
        complain(this.url);
      }
    }
    return c.register(Server, { scope: "singleton" }).start();
  },
  "a @PreStop"(c) {
    class Server extends Config {
      @PreStop() drain() {
        complain(this.url);
      }
    }
    return c.register(Server, { scope: "singleton" }).resolve(Server) && c.dispose();
  },
  unregister: (c) =>
    c.register(Closing, { scope: "singleton" }).resolve(Closing) && c.unregister(Closing),
  fromSettings: (container) =>
    defineValue("InjectIt", { type: Connection }).create(fromSettings("db"), { container }),
  "an async method"(c, reported) {
    class Db {
      @Inject([setting("db.url")]) async connect(url) {
        complain(url);
      }
    }
    return c.create(Db) && reported;
  },
  isolate: (app) => release(isolate(Closing, { app, real: [Config] }).unit),
  "a wiring file's bean in a test container"(c) {
    const file = '<beans><bean id="x" class="Connection" p:url="${db.url}"/></beans>';
    loadBeans(c, file, { classes: { Connection } });
    testContainer(c).resolve("x");
  },
  release: (c) => release(c.create(Closing)),
  onError: (c, reported) => {
    c.create(Closing, { signal: AbortSignal.abort() });
    return reported;
  },
};

async function errorOf(provoke, url: unknown = URL) {
  let onError;
  const reported = new Promise((_, reject) => (onError = reject));
  try {
    await provoke(new Container({ settings: { db: { url } }, onError }), reported);
  } catch (error) {
    return error;
  }
}

for (const [name, provoke] of Object.entries(routes)) {
  test(`a setting is blanked out of a message that comes through ${name}`, async (t) => {
    const error = await errorOf(provoke);
    t.regex(error.message, /threw: cannot reach \*\*\* today/);
    const texts = [error, ...error.errors].flatMap(({ stack, problem }) => [stack, problem]);
    t.notRegex(texts.join(), /hunter2/);
  });
}

test("the cause keeps the user's own message", async (t) => {
  t.is((await errorOf(routes["a constructor"])).cause.message, `cannot reach ${URL} today`);
});

test("so are its password alone, its escaped forms, and an excerpt", async (t) => {
  const forms = [() => "hunter2", encodeURIComponent, (url) => url.toUpperCase()];
  for (const form of [...forms, (url) => url.slice(0, 12)]) {
    const error = await errorOf((c) => failingWith(c, (url) => complain(form(url))).resolve("x"));
    t.is(error.problem, "x threw: cannot reach *** today");
  }
  const parsed = await errorOf((c) => failingWith(c, JSON.parse).resolve("x"));
  t.notRegex(parsed.message, /app:/);
});

test("so is a setting that is used as a token", async (t) => {
  const error = await errorOf((c) => failingWith(c, (url, c) => c.resolve(url)).resolve("x"));
  t.is(error.problem, 'No bean is registered for "***".');
});

test("the parts of a list or an object count, and a short value only where it stands alone", async (t) => {
  const useFactory = () => complain("80, 8080, eu, Europe or opensesame");
  const provoke = (c) => c.register("x", { useFactory, args: [setting("db.url")] }).resolve("x");
  const error = await errorOf(provoke, { ports: [80], region: "eu", key: { old: "opensesame" } });
  t.is(error.problem, "x threw: cannot reach ***, 8080, ***, Europe or *** today");
});

test("so is a setting that names a registration, in the problem and in the path", async (t) => {
  const named = (provider) => (c) => {
    const { url } = c.register("broken", { useFactory: () => complain("it") }).resolve(Config);
    c.register(url, provider).resolve(url);
  };
  const own = await errorOf(named({ useFactory: () => complain("it") }));
  t.is(own.problem, "*** threw: cannot reach it today");
  t.deepEqual((await errorOf(named({ useFactory() {}, args: ["broken"] }))).path, ["***(#0)"]);
});

test("so is one that is bytes or a pattern", async (t) => {
  const useFactory = (value) => complain(String(value).replaceAll("/", ""));
  for (const [url, args] of [
    [Buffer.from("hunter2"), [setting("db.url")]],
    ["hunter2", [setting("db.url", RegExp)]],
  ]) {
    const error = await errorOf((c) => c.register("x", { useFactory, args }).resolve("x"), url);
    t.is(error.problem, "x threw: cannot reach *** today");
  }
});

test("a setting is not suggested as the nearest name", async (t) => {
  const provoke = (c) => c.register(c.resolve(Config).url, { useValue: 1 }).resolve("hunter");
  t.regex((await errorOf(provoke, "hunter2")).fix, /Did you mean "\*\*\*"\?/);
});

test("a message that hides values names their settings, once, and no others", (t) => {
  const settings = { SERVER_HOST: "10.1.2.3", SERVER_PORT: "8080", NAME: "shop" };
  const args = [setting("server.host", String), setting("server.port", Number), setting("name")];
  const useFactory = (host, port) => {
    throw new Error(`listen EADDRINUSE ${host}:${port}`);
  };
  const container = new Container({ settings })
    .register("server", { useFactory, args })
    .register("app", { useFactory: (server) => server, args: ["server"] });
  t.is(
    t.throws(() => container.resolve("app")).message,
    `server threw: listen EADDRINUSE ***:***
  needed by app(#0)
See this error's cause.
*** hides the settings "server.host", "server.port".`,
  );
});
