// `check` knows the order of calls within one function, and assumes the best across functions.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "a registration in another function is taken to have happened",
  reports,
  `@Bean() export class Db { @Inject("url") url: unknown; @Inject("log") log: unknown; }
  function addUrl(container: Container) { container.register("url", { useValue: 1 }); }
  export function addLog(container: Container) { container.register("log", { useValue: 1 }); }
  const container = new Container().register(Db);
  await container.start();
  addUrl(container);`,
);

test.serial(
  "start is not held to a bean that another function may register after it",
  reports,
  `@Bean() export class Db { @Inject("url") url: unknown; }
  export class Store {}
  export class Remote extends Store { @Inject("url") url: unknown; }
  const container = new Container();
  function addLater() { container.register(Db).register(Store, { useClass: Remote }); }
  await container.start();
  container.resolve(Store);
  container.register("url", { useValue: 1 });
  addLater();`,
);

test.serial(
  "start checks what is registered where its container is made",
  reports,
  `export class Clock {}
  @Bean() export class Db {
    // error missing-bean: the container is strict
    @Inject(Clock) clock!: Clock;
  }
  export async function main() { await create().start(); }
  function create() { return new Container({ strict: true }).register(Db); }`,
);

test.serial(
  "what depends on a run is left to validate, and its codes can still be named",
  reports,
  `@Bean() @SuppressWarnings(["async-bean", "missing-setting", "test-double", "replaced-class"])
  export class Db {
    // beanwire-accept uncertain-path
    @Value("url", { type: String }) url!: string;
  }
  @Bean() export class Pool {
    @Value("size", { type: Number }) size!: number;
    @PostConstruct() async open() {}
  }
  const container = new Container({ settings: { other: 1 } });
  container.resolve(Db);
  container.resolve(Pool);`,
);

test.serial(
  "a container in a readonly field is known",
  reports,
  `@Bean({ profile: "live" }) export class Live {}
  export class App {
    readonly container = new Container().register(Live);
    // error missing-bean: it takes the profile live
    run() { this.container.resolve(Live); }
  }`,
);

test.serial(
  "a helper that is passed its token asks for each one that it is given",
  reports,
  `const web = new Container().register("page", { useValue: 1 });
  const get = (container: Container, name: string) => container.resolve(name);
  function maybe(name: string) {
    // unseen computed-token: What resolve() asks for is computed.
    return name ? web.resolve(name) : undefined;
  }
  get(web, "page");
  // warning missing-bean: Did you mean "page"?
  get(web, "pag");
  try { get(web, "absent"); } catch {}
  maybe("");
  web.register("later", { useValue: 1 });
  get(web, "later");`,
);

test.serial(
  "a handler around main excuses none of its requests",
  reports,
  `async function main() {
    const container = new Container().register("mailer", { useValue: 1 });
    // error missing-bean: Did you mean "mailer"?
    container.resolve("mailr");
  }
  main().catch(() => {});`,
);
