import test from "ava";
import { Container, Inject, createBean, defineValue, fromSettings, ref, setting } from "beanwire";
import * as v from "valibot";
import { z } from "zod";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Retry {
  attempts = 1;
  delay = 10;
  constructor(delay = 10) {
    this.delay = delay;
  }
}

class Pool {
  #url = "";
  maxSize = 1;
  tls = false;
  ports = [0];
  retry = new Retry(50);
  options = { timeout: 5, mode: "read" };
  note: unknown = undefined;
  getUrl() {
    return this.#url;
  }
  setUrl(url: string) {
    this.#url = url;
  }
}

const InjectPool = defineValue("InjectPool", { type: Pool, defaults: { maxSize: 2, tls: true } });
const poolOf = (settings, members?, Described: any = InjectPool): Pool =>
  Described.create(fromSettings("db", members), { container: new Container({ settings }) });

test("a setting wins over the members, and they over the defaults", (t) => {
  class Store {
    @InjectPool(fromSettings("db", { maxSize: 4, url: "member" })) pool!: Pool;
  }
  for (const { pool } of hosts(Store, new Container({ settings: { db: { url: "setting" } } }))) {
    t.deepEqual([pool.getUrl(), pool.maxSize, pool.tls], ["setting", 4, true]);
  }
});

test("text takes the type of the default or of the initial value", (t) => {
  const pool = poolOf({ DB_URL: "123", DB_MAX_SIZE: "8", DB_TLS: "false", DB_PORTS: "80, 443" });
  t.deepEqual([pool.getUrl(), pool.maxSize, pool.tls, pool.ports], ["123", 8, false, [80, 443]]);
  t.is(poolOf({ DB_NOTE: "5" }, { note: 1 }).note, 5);
  t.is(poolOf({ DB_NOTE: "5" }, { note: setting("other", 1) }).note, 5);
  fails(t, () => poolOf({ DB_NOTE: "5" }), "UNKNOWN_TYPE", '"db.note"');
});

test("a section may be JSON text, and no other single value", (t) => {
  const pool = poolOf({ DB: '{ "url": "json", "maxSize": 7 }', DB_MAX_SIZE: "8" });
  t.deepEqual([pool.getUrl(), pool.maxSize], ["json", 8]);
  fails(t, () => poolOf({ db: "postgres://db.test" }), "INVALID_VALUE", '"db" is not an object');
  fails(t, () => poolOf({ db: [{ url: "a" }] }), "INVALID_VALUE", '"db" is not an object');
  t.is(poolOf({ DB: "another program's" }).maxSize, 2);
  t.is(poolOf({ db: "on", "db.url": "beside" }).getUrl(), "beside");
});

test("text takes the type of what a nested bean's constructor was given", (t) => {
  class Range {
    constructor(
      public from: number,
      public to: number,
    ) {}
  }
  class Server {
    ports = new Range(80, 90);
  }
  const container = new Container({ settings: { SERVER_PORTS_TO: "99" } });
  t.deepEqual(createBean(Server, fromSettings("server"), { container }).ports, new Range(80, 99));
});

test("text takes the type that a schema shows", (t) => {
  const pool = (schema, settings) =>
    poolOf(settings, {}, defineValue("Checked", { type: Pool, schema }));
  t.is(pool(z.object({ note: z.number() }), { DB_NOTE: "5" }).note, 5);
  t.is(pool(v.object({ note: v.string() }), { DB_NOTE: "5" }).note, "5");
  t.deepEqual(pool(v.object({ note: v.array(v.boolean()) }), { DB_NOTE: "on,off" }).note, [
    true,
    false,
  ]);
  const kilo = z.object({ maxSize: z.string().transform((text) => parseInt(text) * 1000) });
  t.deepEqual(
    ["2k", "2"].map((size) => pool(kilo, { DB_MAX_SIZE: size }).maxSize),
    [2000, 2000],
  );
});

test("a field that only the schema or required shows is filled", (t) => {
  class Mail {
    declare host: string;
    declare smtpPort: number;
  }
  const InjectMail = defineValue("InjectMail", {
    type: Mail,
    required: ["host"],
    schema: z.object({ smtpPort: z.number() }),
  });
  t.like(poolOf({ DB_HOST: "mx", DB_SMTP_PORT: "25", DB_OTHER: "1" }, {}, InjectMail), {
    host: "mx",
    smtpPort: 25,
    other: undefined,
  });
});

test("sources are merged key by key, in any spelling, into nested beans and objects", (t) => {
  const file = { db: { "max-size": 3, retry: { attempts: 2 }, options: { mode: "write" } } };
  const pool = poolOf([file, { DB_RETRY_ATTEMPTS: "7", DB_OPTIONS_TIMEOUT: "9" }]);
  t.deepEqual([pool.maxSize, pool.options], [3, { timeout: 9, mode: "write" }]);
  t.deepEqual(pool.retry, Object.assign(new Retry(50), { attempts: 7 }));
  t.deepEqual(poolOf({ "db.options.mode": "write" }).options, { timeout: 5, mode: "write" });
  t.is(poolOf({ DB_RETRY: '{"attempts": 4}' }).retry.attempts, 4);
  t.deepEqual(poolOf({}).retry, new Retry(50));
});

test("a nested value decorator reads its own part, with its own defaults", (t) => {
  const InjectRetry = defineValue("InjectRetry", { type: Retry, defaults: { delay: 99 } });
  const { retry } = poolOf(
    { db: { retry: { attempts: "6" } } },
    { retry: InjectRetry({ attempts: 2 }) },
  );
  t.deepEqual(retry, Object.assign(new Retry(99), { attempts: 6 }));
});

test("a bean that holds its own kind is filled as deep as the settings go", (t) => {
  class Link {
    size = 0;
    get next(): Link {
      return this.rest ?? new Link();
    }
    set next(link: Link) {
      this.rest = link;
    }
    declare rest?: Link;
  }
  const container = new Container({ settings: { LINK_NEXT_NEXT_SIZE: "3" } });
  const { rest } = createBean(Link, fromSettings("link"), { container });
  t.deepEqual([rest?.size, rest?.rest?.size], [0, 3]);
});

test("a file's stray key is UNMATCHED_MEMBER, and a stray variable is passed over", (t) => {
  fails(t, () => poolOf({ db: { maxSise: 1 } }), "UNMATCHED_MEMBER", '"db.maxSise"', '"maxSize"');
  fails(
    t,
    () => poolOf({ "db.retry.atempts": 1 }),
    "UNMATCHED_MEMBER",
    '"db.retry.atempts"',
    "Retry",
  );
  t.deepEqual(poolOf({ DB_PASSWORD: "x", DB_RETRY_WHY: "y", DB_OPTIONS_Z: "z" }), poolOf({}));
  const Loose = defineValue("Loose", { type: Pool, unmatched: "skip" });
  t.deepEqual(poolOf({ db: { maxSise: 1 } }, {}, Loose), new Pool());
});

test("no variable takes the place of a bean or of a callback", (t) => {
  class Service {
    @Inject("log") log!: object;
    clock: unknown = undefined;
    onError = () => "kept";
  }
  const log = {};
  const container = new Container({
    settings: { APP_LOG: "x", APP_CLOCK: "y", APP_ON_ERROR: "z" },
  });
  container.register("log", { useValue: log });
  const service = createBean(Service, fromSettings("app", { clock: ref("log") }), { container });
  t.deepEqual(
    [service.log === log, service.clock === log, service.onError()],
    [true, true, "kept"],
  );
});

test("validate reports all that is wrong in the section, and shows no value", (t) => {
  const schema = v.object({ note: v.pipe(v.number(), v.maxValue(5)) });
  const Checked = defineValue("Checked", { type: Pool, required: ["url"], schema });
  class Store {
    @Checked(fromSettings("db")) pool!: Pool;
  }
  const db = { maxSize: "hunter2", note: 7777, retry: { attempts: "hunter2" }, stray: 1 };
  const container = new Container({ settings: { db } }).register(Store);
  const { message } = t.throws(() => container.validate());
  for (const part of [
    '"db.maxSize"',
    '"db.retry.attempts"',
    '"db.stray"',
    '"db.url" is missing',
    "note:",
  ]) {
    t.true(message.includes(part), `${part} is missing from ${message}`);
  }
  t.notRegex(message, /hunter2|7777/);
});

test("each bean reads the settings anew, and shares nothing with them", (t) => {
  const settings = { db: { ports: [1], note: { a: 1 } } };
  const container = new Container({ settings });
  const create = () => InjectPool.create(fromSettings("db"), { container });
  create().ports.push(2);
  t.not(create().note, settings.db.note);
  settings.db.note.a = 2;
  t.like(create(), { ports: [1], note: { a: 2 } });
});

test("fromSettings is refused with no container, no class, or arguments of the wrong kind", (t) => {
  fails(t, () => InjectPool.create(fromSettings("db")), "MISSING_BEAN", "container");
  fails(t, () => poolOf({}, { note: fromSettings("note") }), "INVALID_ANNOTATION", "Pool.note");
  fails(t, () => fromSettings(undefined as any), "INVALID_ANNOTATION", "fromSettings");
  fails(t, () => poolOf({ db: { retry: 5 } }), "INVALID_VALUE", '"db.retry"');
  fails(t, () => poolOf({ db: { options: "x" } }), "INVALID_VALUE", '"db.options"');
});
