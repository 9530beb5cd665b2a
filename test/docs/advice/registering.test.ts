import { Bean, PostConstruct, PostStart, PreDestroy, PreStop } from "beanwire";
import { defineValue, ref, release, renderGraph, token } from "beanwire";
import { app, followWith } from "./follow.js";

class Clock {
  zone = "UTC";
}
const InjectClock = defineValue("InjectClock", { type: Clock });
const zoneOf = (provider) =>
  app().register(Clock).register("clock", provider).resolve<any>("clock").zone;

const providers = [
  { useClass: Clock },
  { useValue: new Clock() },
  { useFactory: () => new Clock() },
  { useToken: Clock },
  { useBean: InjectClock({}) },
];

for (const [wrong, says, right] of [
  [Clock, ["is not an object", "Write { useClass: Type } or { useValue }."], providers.slice(0, 2)],
  [{}, ["INVALID_PROVIDER", "is missing", "Give one of useValue, useClass"], providers],
  [{ useClas: Clock }, ['Did you mean "useClass"? Use useValue'], providers],
  [{ useClass: Clock, useValue: 1 }, ["has both", "Keep one."], providers.slice(0, 2)],
  [{ useClass: undefined }, ["has no class", "Look for a circular import."], [{ useClass: Clock }]],
  [
    { useClass: Clock, scope: "request" },
    ['has the scope "request"', "Use transient, singleton, scoped."],
    ["singleton", "transient", "scoped"].map((scope) => ({ useClass: Clock, scope })),
  ],
  [
    { useValue: 1, args: [Clock] },
    ["cannot take these args", "Give a list, to a class or factory."],
    [
      { useClass: Clock, args: [] },
      { useFactory: (clock) => clock, args: [Clock] },
    ],
  ],
  [
    { useBean: InjectClock },
    ["Call what defineValue returned, as in useBean: InjectPerson({ age: 36 })."],
    [{ useBean: InjectClock({ zone: "UTC" }) }],
  ],
  [
    { useValue: InjectClock({}) },
    ["only describes a value. Write useBean."],
    [{ useBean: InjectClock({}) }],
  ],
  [
    { useValue: ref(Clock) },
    ["Write useFactory: (value) => value, with this in its args."],
    [{ useFactory: (value) => value, args: [ref(Clock)] }],
  ],
] as any) {
  followWith(zoneOf, { wrong, says, right, gives: "UTC" });
}

followWith(
  async (scope) => {
    const closed = [];
    const dispose = (bean) => void closed.push(bean);
    const container = app().register("db", { useFactory: () => "db", scope, dispose });
    container.resolve("db");
    await container.dispose();
    return closed;
  },
  {
    wrong: "transient",
    says: ["Give a function, and make the bean singleton or scoped"],
    right: ["singleton", "scoped"],
    gives: ["db"],
  },
);

followWith((key) => app().register(key, { useValue: 1 }).resolve(key), {
  wrong: { name: "port" },
  says: ["is not a token", "Name a class, token(), string or symbol."],
  right: [Clock, token("port"), "port", Symbol("port")],
  gives: 1,
});

followWith((options) => app(options).has(Clock), {
  wrong: { strickt: true },
  says: ['has no option "strickt". Did you mean "strict"? Use '],
  right: [{ strict: true }],
  gives: false,
});

followWith(
  (profile) => {
    @Bean({ profile })
    class Mailer {}
    return app({ profiles: ["prod"] }).has(Mailer);
  },
  {
    wrong: "prod &",
    says: ['is malformed. Write it like "prod & (eu | !us)".'],
    right: ["prod & (eu | !us)"],
    gives: true,
  },
);

@Bean()
class Cache {}
followWith(
  (provider) => {
    const container = app().register(Cache).register("cache", provider);
    return container.resolve("cache") === container.resolve(Cache);
  },
  {
    wrong: { useClass: Cache },
    says: ["has two instances. Register it once, before use, and useToken for an alias."],
    right: [{ useToken: Cache }],
    gives: true,
  },
);

class Server {
  log = [];
  @PostStart() listen() {
    this.log.push("start");
  }
  @PreStop() drain() {
    this.log.push("stop");
  }
}
class Worker {
  log = [];
  @PostConstruct() listen() {
    this.log.push("start");
  }
  @PreDestroy() drain() {
    this.log.push("stop");
  }
}
async function lifeOf(provider) {
  const container = app().register("server", { scope: "singleton", ...provider });
  const { log } = container.resolve<any>("server");
  await container.start();
  await container.dispose();
  return log;
}
followWith(lifeOf, {
  wrong: { useClass: Server, scope: "scoped" },
  says: ["never runs in a scoped bean. Make it a singleton, or use @PostConstruct."],
  right: [{ useClass: Server }, { useClass: Worker, scope: "scoped" }],
  gives: ["start", "stop"],
});
followWith(
  async (registerIn) => {
    const log = [];
    class Poller {
      @PostStart() poll() {
        log.push("start");
      }
      @PreStop() stop() {
        log.push("stop");
      }
    }
    const container = registerIn(app(), Poller);
    await container.start();
    await container.dispose();
    return log;
  },
  {
    title: "start warns of the hooks of a transient that nothing builds",
    wrong: (root, type) => root.register(type),
    says: [
      "@PostStart on Poller.poll never runs in a transient bean. Make it a singleton",
      "@PreStop on Poller.stop never runs in a transient bean. Make it a singleton",
    ],
    right: [
      (root, type) => root.register(type, { scope: "singleton" }),
      (root, type) =>
        root.register(type).register("poller", {
          useFactory: (container) => container.resolve(type),
          scope: "singleton",
        }),
    ],
    gives: ["start", "stop"],
  },
);
followWith(lifeOf, {
  wrong: { useFactory: () => new Server() },
  says: ["a factory is not injected. Register the class, or return container.inject(bean)."],
  right: [{ useClass: Server }, { useFactory: (container) => container.inject(new Server()) }],
  gives: ["start", "stop"],
});

followWith((format) => renderGraph(app().register(Clock).graph(), format).split(" ")[0], {
  wrong: "svg",
  says: ['Use "mermaid" or "dot".'],
  right: ["mermaid", "dot"],
  each: ["flowchart", "digraph"],
});

followWith(
  async ([type, scope]) => {
    const container = app().register(type, { scope });
    const bean = container.resolve<Worker>(type);
    if (scope === "transient") await release(bean);
    await container.dispose();
    return bean.log.at(-1);
  },
  {
    wrong: [Server, "transient"],
    says: ["in a transient bean. Make it a singleton, or use @PreDestroy and release(bean)."],
    right: [
      [Server, "singleton"],
      [Worker, "transient"],
    ],
    gives: "stop",
  },
);
