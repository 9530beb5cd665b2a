import test from "ava";
import {
  Bean,
  Container,
  Inject,
  PostConstruct,
  PreDestroy,
  createBean,
  defineValue,
  fromSettings,
  ref,
  release,
  sequence,
  setting,
} from "beanwire";
import { z } from "zod";
import { fails, rejects } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

@Bean()
class Clock {
  stops = 0;
  @PreDestroy() stop() {
    this.stops++;
  }
}

class Address {
  city = "";
  released = false;
  @PreDestroy() leave() {
    this.released = true;
  }
}

interface Payload {
  name: string;
  role: string;
  tags?: string[];
  clock?: Clock;
  address?: Address;
}

class User {
  readonly #payload: Payload;
  constructor(payload: Payload) {
    if (payload.name === "") throw new Error("no name");
    this.#payload = payload;
  }
  get payload() {
    return this.#payload;
  }
}

const InjectAddress = defineValue("InjectAddress", { type: Address });
const InjectUser = defineValue("InjectUser", {
  factory: (payload: Payload) => new User(payload),
  defaults: { role: "guest" },
});
const InjectSaved = defineValue("InjectSaved", {
  async factory({ name }: { name: string }) {
    await null;
    if (!name) throw new Error("no name");
    return { saved: name };
  },
});

test("a factory gets the members with all resolved, as an object of its own", (t) => {
  class Host {
    @InjectUser({
      name: setting("name", String),
      tags: ["new"],
      clock: ref(Clock),
      address: InjectAddress({ city: "Oslo" }),
    })
    user!: User;
  }
  const container = new Container({ settings: { NAME: "Ada" } });
  for (const { user } of hosts(Host, container)) {
    const { clock, address, ...rest } = user.payload;
    t.deepEqual(rest, { name: "Ada", role: "guest", tags: ["new"] });
    t.is(clock, container.resolve(Clock));
    t.true(address instanceof Address && address.city === "Oslo");
    user.payload.tags!.push("changed");
  }
});

test("a factory's bean is a fixture, a member and a provider, and may be any value", (t) => {
  class Order {
    buyer?: User = undefined;
  }
  t.deepEqual(InjectUser.create({ name: "Ada" }).payload, { name: "Ada", role: "guest" });
  t.is(createBean(Order, { buyer: InjectUser({ name: "Kai" }) }).buyer?.payload.name, "Kai");
  const InjectPrice = defineValue("InjectPrice", {
    factory: ({ net }: { net: number }) => net * 2,
  });
  const container = new Container().register("price", { useBean: InjectPrice({ net: 0 }) });
  t.deepEqual([container.resolve("price"), InjectPrice.createList(2, { net: 2 })], [0, [4, 4]]);
});

test("a factory's result is not injected", (t) => {
  class Report {
    @Inject(Clock) clock?: Clock;
  }
  const InjectReport = defineValue("InjectReport", { factory: () => new Report() });
  t.is(InjectReport.create({}, { container: new Container() }).clock, undefined);
  t.is(InjectReport.create().clock, undefined);
});

test("releasing the host releases a factory's nested beans, and no singleton that it passes on", (t) => {
  const InjectClock = defineValue("InjectClock", {
    factory: (given: { clock: Clock }) => given.clock,
  });
  class Host {
    @InjectUser({ name: "Ada", address: InjectAddress() }) user!: User;
    @InjectClock({ clock: ref(Clock) }) clock!: Clock;
  }
  for (const host of hosts(Host, new Container())) {
    release(host);
    t.deepEqual([host.user.payload.address?.released, host.clock.stops], [true, 0]);
  }
});

test("validate sees what a factory's members need, and does not call it", (t) => {
  const InjectJob = defineValue("InjectJob", { factory: (_: { queue: unknown }) => t.fail() });
  const container = new Container().register("job", {
    useBean: InjectJob({ queue: ref("queue") }),
  });
  fails(t, () => container.validate(), "MISSING_BEAN", '"queue"', "InjectJob.queue");
});

test("required, a schema and fromSettings hold for a factory", (t) => {
  const InjectPool = defineValue("InjectPool", {
    factory: (options: { url: string; size: number; id: number }) => options,
    defaults: { size: 1, id: sequence((n) => n) },
    required: ["url"],
    schema: z.object({ url: z.string().trim(), size: z.number().max(9) }),
  });
  t.deepEqual(InjectPool.create({ url: " db " }), { url: "db", size: 1, id: 1 });
  fails(t, () => InjectPool.create({} as never), "INVALID_VALUE", '"url"');
  fails(t, () => InjectPool.create({ url: "db", size: 10 }), "INVALID_VALUE", "size");
  const container = new Container({
    settings: [{ db: { id: 7 } }, { DB_URL: "pg", DB_SIZE: "3" }],
  });
  t.deepEqual(InjectPool.create(fromSettings("db"), { container }), { url: "pg", size: 3, id: 7 });
});

test("an async factory makes an async bean", async (t) => {
  class Host {
    @InjectSaved({ name: "Ada" }) one!: { saved: string };
    @InjectSaved.list(2, { name: "Kai" }) all!: { saved: string }[];
  }
  const container = new Container();
  const { one, all } = await container.resolveAsync(Host);
  t.deepEqual([one, ...all], [{ saved: "Ada" }, { saved: "Kai" }, { saved: "Kai" }]);
  fails(t, () => container.resolve(Host), "ASYNC_BEAN", "InjectSaved");
  for (const options of [{}, { container }]) {
    t.deepEqual(await InjectSaved.createAsync({ name: "Ada" }, options), { saved: "Ada" });
    fails(t, () => InjectSaved.create({ name: "Ada" }, options), "ASYNC_BEAN", "createAsync()");
    fails(t, () => InjectSaved.createList(1, { name: "Ada" }, options), "ASYNC_BEAN");
  }
});

test("createAsync waits for nested factories, setters and @PostConstruct", async (t) => {
  class Team {
    log: unknown[] = [];
    async setPlayers(players: { saved: string }[]) {
      await null;
      this.log.push(...players.map(({ saved }) => saved));
    }
    @PostConstruct() async ready() {
      await null;
      this.log.push("ready");
    }
  }
  const InjectTeam = defineValue("InjectTeam", { type: Team });
  for (const options of [{}, { container: new Container() }]) {
    const players = InjectSaved.list(2, { name: sequence((n) => `p${n}`) });
    t.deepEqual((await InjectTeam.createAsync({ players }, options)).log, ["p1", "p2", "ready"]);
  }
});

test("a factory that throws or rejects is INJECTION_FAILED, with the member's path", async (t) => {
  class Order {
    buyers: unknown[] = [];
  }
  const InjectOrder = defineValue("InjectOrder", { type: Order });
  class Host {
    @InjectUser({ name: "" }) owner!: User;
  }
  const error = fails(t, () => new Container().resolve(Host), "INJECTION_FAILED", "no name");
  t.regex(error.path.join(), /^\w*\.owner$/);
  t.is((error.cause as Error).message, "no name");
  for (const options of [{}, { container: new Container() }]) {
    const create = () => InjectOrder.create({ buyers: InjectUser.list(1, { name: "" }) }, options);
    const { path } = fails(t, create, "INJECTION_FAILED", "@InjectUser threw: no name");
    t.deepEqual(path, ["@InjectUser[0]", `${Order.name}.buyers`, "@InjectOrder"]);
    const saving = InjectOrder.createAsync({ buyers: [InjectSaved({ name: "" })] }, options);
    await rejects(t, saving, "INJECTION_FAILED", "@InjectSaved threw: no name", ".buyers");
  }
});

test("a class whose constructor needs a payload is pointed to factory", async (t) => {
  const InjectTyped = defineValue("InjectTyped", { type: User });
  const attempts = [
    () => InjectTyped.create(),
    () => InjectTyped.create({}, { container: new Container() }),
    () => createBean(User, {}),
  ];
  for (const attempt of attempts) {
    fails(t, attempt, "INJECTION_FAILED", "factory: (members) => new");
  }
  await rejects(t, InjectTyped.createAsync(), "INJECTION_FAILED", "factory: (members) => new");
});

test("a factory beside a type, or one that is no function, is refused", (t) => {
  const define = (options: object) => () => defineValue("InjectIt", options);
  fails(t, define({ type: User, factory: () => 1 }), "INVALID_ANNOTATION", "a factory and a type");
  for (const factory of [undefined, "make"]) {
    fails(t, define({ factory }), "INVALID_ANNOTATION", "factory of @InjectIt is not a function");
  }
});
