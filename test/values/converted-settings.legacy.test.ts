import test from "ava";
import { Container, createBean, fromSettings, setting } from "beanwire";
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { fails } from "../support/failure.js";

class Store {
  @Type(() => Boolean) shared = true;
}

class Redis extends Store {
  port = 0;
}

class Config {
  @Transform(({ value }) => value === "true") tls: boolean = false;
  @Type(() => Boolean) debug = true;
  @Type(() => Boolean) @Transform(({ obj }) => obj.loud === "yes") loud = false;
  @Type(() => Number) size = 0;
  @Type(() => Number) ports: number[] = [];
  @Type(() => Date) ends?: Date = undefined;
  @Transform(({ value }) => value.trim()) limit: number = 0;
  @Type(() => Store, {
    discriminator: { property: "kind", subTypes: [{ name: "redis", value: Redis }] },
  })
  store?: Store = undefined;
  @Expose({ name: "user_name" }) user = "";
  @Exclude() admin = false;
}

const configOf = (members, settings) =>
  createBean(Config, members, { container: new Container({ settings }) });

const texts = {
  tls: "true",
  debug: "false",
  loud: "yes",
  size: "5",
  ports: "80,443",
  ends: "2020-01-02",
  limit: " 7 ",
};
const converted = {
  tls: true,
  debug: false,
  loud: true,
  size: 5,
  ports: [80, 443],
  ends: new Date("2020-01-02"),
  limit: 7,
};
const variables = Object.fromEntries(
  Object.entries(texts).map(([name, text]) => [`APP_${name.toUpperCase()}`, text]),
);

test("@Transform gets a setting's text, and @Type reads it strictly", (t) => {
  const members = Object.fromEntries(
    Object.keys(texts).map((name) => [name, setting(`app.${name}`)]),
  );
  t.like(configOf(members, variables), converted);
  t.like(configOf(fromSettings("app"), variables), converted);
  t.false(configOf({ debug: setting("debug", "false") }, {}).debug);
  t.false(configOf({ store: setting("store") }, { store: { shared: "false" } }).store?.shared);
});

test("text that is not of the @Type is INVALID_VALUE, and is not shown", (t) => {
  for (const name of ["debug", "size", "ports", "ends", "store"]) {
    for (const members of [{ [name]: setting(`app.${name}`) }, fromSettings("app")]) {
      const create = () => configOf(members, { app: { [name]: "hunter" } });
      t.false(fails(t, create, "INVALID_VALUE", `"app.${name}"`).message.includes("hunter"));
    }
  }
});

test("a setting chooses the subtype", (t) => {
  const settings = { APP_STORE_KIND: "redis", APP_STORE_PORT: "6379" };
  const store = { kind: setting("app.store.kind"), port: setting("app.store.port", Number) };
  for (const members of [{ store }, fromSettings("app")]) {
    t.deepEqual(configOf(members, settings).store, Object.assign(new Redis(), { port: 6379 }));
  }
});

test("fromSettings follows @Expose and @Exclude, and may stand under a @Type", (t) => {
  t.like(configOf(fromSettings("app"), { APP_USER_NAME: "ada", APP_ADMIN: "true" }), {
    user: "ada",
    admin: false,
  });
  fails(
    t,
    () => configOf(fromSettings("app"), { app: { admin: true } }),
    "UNMATCHED_MEMBER",
    "app.admin",
  );
  t.false(configOf({ store: fromSettings("cache") }, { CACHE_SHARED: "no" }).store?.shared);
});

test("a @Transform that only computes gets the number or boolean, and one that parses the text", (t) => {
  const YES = "true";
  class Limits {
    @Transform(({ value }) => value + 1) size: number = 0;
    @Transform(({ value }) => !value) isOpen: boolean = false;
    @Transform(({ value }) => value === YES) isStrict: boolean = false;
    @Transform(({ value }) => parseInt(value, 16)) mask: number = 0;
  }
  const container = new Container({
    settings: { SIZE: "4", CLOSED: "false", STRICT: "true", MASK: "1e3" },
  });
  const members = {
    size: setting("size"),
    isOpen: setting("closed"),
    isStrict: setting("strict"),
    mask: setting("mask"),
  };
  t.deepEqual(
    { ...createBean(Limits, members, { container }) },
    { size: 5, isOpen: true, isStrict: true, mask: 0x1e3 },
  );
});
