import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "a strict container lacks the classes that it does not register",
  reports,
  `class Clock {}
  class Host {
    // error missing-bean: has no Clock, which Host.clock needs: the container is strict
    @Inject(Clock) clock!: Clock;
    @Inject(Container) container!: Container;
  }
  new Container({ strict: true }).register(Host).resolve(Host);`,
);

test.serial(
  "a bean whose profile is off is missing",
  reports,
  `@Bean({ as: "mailer", profile: "production" }) export class Smtp {}
  @Bean({ as: "log", profile: "!production" }) export class Log {}
  const container = new Container({ profiles: ["test"] }).register(Smtp).register(Log);
  container.resolve("log");
  // error missing-bean: it takes the profile production
  container.resolve("mailer");`,
);

test.serial(
  "a token of another container, or of a scope below, is missing",
  reports,
  `@Bean() export class Cache {
    // error missing-bean: only a scope registers it
    @Inject("user") user: unknown;
  }
  class Page { @Inject("user") user: unknown; }
  const web = new Container().register("port", { useValue: 80 });
  const jobs = () => new Container();
  // error missing-bean: only another container registers it
  jobs().resolve("port");
  const scope = web.createScope().register("user", { useValue: "ada" });
  scope.resolve("port");
  scope.resolve(Page);
  scope.resolve(Cache);`,
);

test.serial(
  "the last registration is the one that is judged",
  reports,
  `@Bean({ scope: "scoped" }) export class Session {}
  class Plain {}
  @Bean() export class Cache {
    // error scope-mismatch: Cache.a → "a"
    @Inject("a") a: unknown;
    @Inject("b") b: unknown;
    // error scope-mismatch: Cache.c → "b"
    @Inject("b", { all: true }) c!: unknown[];
    // error scope-mismatch: Cache.d → Session
    @Inject(Session, { optional: true }) d?: Session;
  }
  new Container()
    .register("a", { useClass: Plain })
    .register("a", { useClass: Session })
    .register("b", { useClass: Session })
    .register("b", { useClass: Plain });`,
);

test.serial(
  "a path that depends on a condition is said not to be seen",
  reports,
  `@Bean({ scope: "scoped" }) export class Session {}
  @Bean() export class Cache {
    // unseen uncertain-path: A singleton may keep a scoped bean
    @Inject("a") a: unknown;
  }
  const container = new Container().register("a", { useValue: 1 });
  if (Math.random() > 0.5) container.register("a", { useClass: Session });`,
);

test.serial(
  "a cycle through what a factory resolves is found",
  reports,
  `class Host {
    // error circular-dependency: Host.part → "part" → Host
    @Inject("part") part: unknown;
  }
  new Container().register("part", { useFactory: (container) => container.resolve(Host) });`,
);

test.serial(
  "two results of one function do not share what is registered on them",
  reports,
  `const make = () => new Container().register("inside", { useValue: 1 });
  const extended = () => make().register("added", { useValue: 1 });
  const web = make();
  const worker = make();
  const theWeb = () => web;
  theWeb().register("port", { useValue: 80 });
  theWeb().createScope().resolve("port");
  web.resolve("port");
  worker.resolve("inside");
  extended().resolve("added");
  // unseen uncertain-path: registered only in another container
  worker.resolve("port");
  // unseen uncertain-path: registered only in another container
  worker.createScope().resolve("added");`,
);

for (const [profiles, isCovered] of [
  [["prod"], false],
  [["prod", "dev"], false],
  [["prod", "default"], false],
  [["prod", "!prod"], true],
  [["prod & eu", "!prod", "!eu"], true],
]) {
  test.serial(
    `with computed profiles, beans for ${profiles.join(" and ")} leave ${isCovered ? "no" : "a"} gap`,
    reports,
    `declare const profile: string;
    ${profiles.map((one, at) => `@Bean({ as: "db", profile: "${one}" }) export class Db${at} {}`).join("\n")}
    ${isCovered ? "" : '// unseen uncertain-path: under some nothing provides "db"'}
    new Container({ profiles: [profile] })${profiles.map((_, at) => `.register(Db${at})`).join("")}.resolve("db");`,
  );
}

test.serial("what a test overrides does not stand in for the program's bean", reports, {
  "app.ts": `export const NOW = token<number>("NOW");
    @Bean() export class Orders {
      // warning missing-bean: Nothing but a test provides NOW
      @Inject(NOW) now!: number;
    }
    export const app = new Container();
    export const routes = (container: Container) => container.resolve(Orders);`,
  "app.test.ts": `import { testContainer } from "beanwire/testing";
    import { NOW, Orders, app } from "./app.js";
    testContainer(app).override(NOW, { useValue: 7 }).resolve(Orders);`,
});

test.serial(
  "a written setting must fit the member that takes it",
  reports,
  `declare const computed: string;
  export class Db {
    // warning type-mismatch: The setting "timeout" is not a number
    @Value("timeout", { default: 1 }) timeout!: number;
    // warning type-mismatch: The setting "retries" is not true or false
    @Value("retries", { type: Boolean }) retries!: boolean;
    @Value("port", { type: Number }) port!: number;
    @Value("size", { type: Number }) size!: number;
    @Value("retries", { type: String }) text!: string;
  }
  const settings = { timeout: "5s", retries: 2, port: "80", size: computed } as const;
  new Container({ settings }).resolve(Db);`,
);

test.serial(
  "start follows the functions that its container is passed to, and misses the others",
  reports,
  `@Bean() export class Signup {
    // unseen uncertain-path: registered only in another container
    @Inject("mailer") mailer: unknown;
    // unseen uncertain-path: which nothing is seen to call
    @Inject("log") log: unknown;
    @Inject("clock") clock: unknown;
  }
  const addCore = (to: Container) => to.register(Signup).register("clock", { useValue: 1 });
  function addMail(to: Container) { to.register("mailer", { useValue: 1 }); }
  export const addLog = (to: Container) => to.register("log", { useValue: 1 });
  const web = new Container();
  addMail(web);
  const worker = new Container();
  addCore(worker);
  await worker.start();`,
);

const ASYNC_DB = `@Bean() export class Db { @PostConstruct() async open() {} }
  const createApp = () => new Container().register(Db);`;

test.serial(
  "start prepares only its own container, and only if it is awaited",
  reports,
  `${ASYNC_DB}
  const web = createApp();
  await web.start();
  web.createScope().resolve(Db);
  // warning async-bean: cannot wait for Db
  createApp().resolve(Db);
  export function hasty() {
    const own = new Container().register(Db);
    void own.start();
    // warning async-bean: cannot wait for Db
    own.resolve(Db);
  }
  export function chained() {
    const own = new Container().register(Db);
    return own.start().then(() => own.resolve(Db));
  }`,
);

test.serial(
  "a strict that is computed is named, unless it cannot matter",
  reports,
  `class Clock {}
  @Bean() export class Host { @Inject(Clock) clock!: Clock; @Inject(Container) own!: Container; }
  const options = { strict: true };
  // unseen computed-options: may be strict, and then lacks Clock
  await new Container(options).register(Host).start();
  declare const given: { strict?: boolean };
  await new Container(given).register(Host).start();`,
);
