// What `check` knows of the order of calls, and of a container that is passed to a function.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "a helper that is called too late does not serve start",
  reports,
  `@Bean() export class Db {
    // warning missing-bean: it is registered only afterwards
    @Inject("url") url: unknown;
    @Inject("user") user: unknown;
    @Inject("pool") pool: unknown;
  }
  function addUrl(container: Container) { container.register("url", { useValue: 1 }); }
  const addAll = (container: Container) => addUrl(container);
  function addUser(container: Container) { container.register("user", { useValue: 1 }); }
  function addPool(container: Container) { container.register("pool", { useValue: 1 }); }
  const container = new Container().register(Db);
  addUser(container);
  [container].forEach(addPool);
  await container.start();
  addAll(container);
  addUser(container);
  addPool(container);`,
);

test.serial(
  "a request in a helper comes before what follows its call, if it is sure to be made by then",
  reports,
  `const container = new Container();
  declare let isReady: boolean;
  // warning missing-bean: it is registered only afterwards
  function early() { container.resolve("a"); }
  // warning missing-bean: it is registered only afterwards
  async function awaited() { await 0; container.resolve("b"); }
  async function running() { await 0; container.resolve("c"); }
  function careful() { if (!isReady) return; container.resolve("d"); }
  function tried() { container.resolve("e"); }
  function deferred() { setTimeout(() => container.resolve("f")); }
  early();
  await awaited();
  void running();
  careful();
  try { tried(); } catch {}
  deferred();
  container.register("a", { useValue: 1 }).register("b", { useValue: 1 });
  container.register("c", { useValue: 1 }).register("d", { useValue: 1 });
  container.register("e", { useValue: 1 }).register("f", { useValue: 1 });`,
);

test.serial("a helper is followed under the names that imports give it", reports, {
  "add.ts": `export default function (container: Container) { container.register("a", { useValue: 1 }); }
    export function addB(container: Container) { container.register("b", { useValue: 1 }); }
    export function addC(container: Container) { container.register("c", { useValue: 1 }); }`,
  "main.ts": `import addA, { addB as renamed, addC } from "./add.js";
    import * as all from "./add.js";
    const container = new Container();
    all.addC(container);
    // warning missing-bean: it is registered only afterwards
    container.resolve("a");
    // warning missing-bean: it is registered only afterwards
    container.resolve("b");
    container.resolve("c");
    addA(container);
    renamed(container);
    addC(container);`,
});

test.serial("an imported module runs before the one that imports it", reports, {
  "container.ts": "export const container = new Container();",
  "first.ts": `import { container } from "./container.js";
    container.register("first", { useValue: 1 });`,
  "routes.ts": `import { container } from "./container.js";
    container.resolve("first");
    // warning missing-bean: it is registered only afterwards
    container.resolve("sibling");
    // warning missing-bean: it is registered only afterwards
    container.resolve("main");
    export const handle = () => container.resolve("main");`,
  "sibling.ts": `import { container } from "./container.js";
    container.register("sibling", { useValue: 1 });`,
  "lazy.ts": `import { container } from "./container.js";
    container.resolve("main");`,
  "forgotten.ts": `import { container } from "./container.js";
    container.register("forgotten", { useValue: 1 });`,
  "main.ts": `import { container } from "./container.js";
    import "./first.js";
    import "./routes.js";
    import "./sibling.js";
    container.register("main", { useValue: 1 });
    await import("./lazy.js");
    // unseen uncertain-path: only in forgotten.ts, which nothing is seen to import
    container.resolve("forgotten");`,
});

test.serial(
  "a function that is passed its container is checked with each one",
  reports,
  `const web = new Container({ settings: { port: 80 } }).register("page", { useValue: 1 });
  const worker = new Container({ strict: true }).register("queue", { useValue: 1 });
  export class Server {
    // warning missing-setting: has no setting "host"
    @Value("host", { type: String }) host!: string;
    @Inject("page") page: unknown;
  }
  function serve(container: Container) { container.createScope().resolve(Server); }
  // warning missing-bean: only another container registers it
  function work(container: Container) { container.resolve("queue"); }
  function run(container: Container) { work(container); }
  function either(container: Container, isWeb: boolean) {
    if (isWeb) container.resolve("page");
    else container.resolve("queue");
  }
  class Plain {}
  class App {
    constructor(private readonly container: Container) {}
    // warning missing-bean: the container is strict
    start() { this.container.resolve(Plain); }
  }
  serve(web);
  run(worker);
  run(web);
  either(web, true);
  either(worker, false);
  new App(worker).start();`,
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
  "start prepares an async bean only for what comes after it, in each container that it is given",
  reports,
  `@Bean() export class Db { @PostConstruct() async open() {} }
  const make = () => new Container().register(Db);
  async function boot(container: Container) { await container.start(); }
  const one = make();
  const two = make();
  await boot(one);
  await boot(two);
  two.resolve(Db);
  const late = new Container().register(Db);
  // warning async-bean: cannot wait for Db
  late.resolve(Db);
  await late.start();`,
);

test.serial(
  "start and resolveAsync prepare only the beans that they build",
  reports,
  `@Bean() export class Started { @PostConstruct() async open() {} }
  @Bean() export class Held { @PostConstruct() async open() {} }
  @Bean() export class Asked { @PostConstruct() async open() {} }
  @Bean() export class Forgotten { @PostConstruct() async open() {} }
  @Bean() export class Late { @PostConstruct() async open() {} }
  @Bean() export class Holder { @Inject(Held) held!: Held; }
  const container = new Container().register(Started).register(Holder);
  await container.start();
  await container.resolveAsync(Asked);
  container.register(Late);
  container.resolve(Started);
  container.resolve(Held);
  container.resolve(Asked);
  // warning async-bean: cannot wait for Forgotten
  container.resolve(Forgotten);
  // warning async-bean: cannot wait for Late
  container.resolve(Late);`,
);

test.serial(
  "a helper that nobody waits for has not done what follows its await",
  reports,
  `@Bean() export class Db { @PostConstruct() async open() {} }
  @Bean() export class Host {
    @Inject("before") before: unknown;
    // warning missing-bean: it is registered only afterwards
    @Inject("after") after: unknown;
  }
  async function setUp(container: Container) {
    container.register("before", { useValue: 1 });
    container.register("after", { useValue: await Promise.resolve(1) });
  }
  async function boot(container: Container) { await container.start(); }
  const first = new Container().register(Host);
  setUp(first);
  await first.start();
  const second = new Container().register(Db);
  boot(second);
  // warning async-bean: cannot wait for Db
  second.resolve(Db);`,
);

test.serial(
  "the order of a class's initializers, methods and getters is followed",
  reports,
  `@Bean() export class Db { @PostConstruct() async open() {} }
  interface Hook { prepare(): void }
  class App {
    readonly container = new Container().register(Db);
    // warning missing-bean: it is registered only afterwards
    readonly first = this.container.resolve("constructor");
    constructor() { this.container.register("constructor", { useValue: 1 }); }
    configure() { this.container.register("method", { useValue: 1 }); }
    prepare() { this.container.register("hook", { useValue: 1 }); }
    run() {
      // warning missing-bean: it is registered only afterwards
      this.container.resolve("method");
      this.container.resolve("hook");
    }
    // warning async-bean: cannot wait for Db
    get db() { return this.container.resolve(Db); }
    async start() { await this.container.start(); }
  }
  const app = new App();
  const hook: Hook = app;
  hook.prepare();
  app.run();
  app.db;
  app.configure();
  app.prepare();
  await app.start();`,
);

test.serial(
  "what only unused code registers is in no container",
  reports,
  `export class Job {
    // unseen uncertain-path: only in configure, which nothing is seen to call
    @Inject("log") log: unknown;
  }
  function addLog(container: Container) { container.register("log", { useValue: 1 }); }
  @Bean() export class Worker {
    @Inject(Container) container!: Container;
    @PostStart() work() { this.container.create(Job); }
  }
  class App {
    readonly container = new Container().register(Worker);
    private configure() { addLog(this.container); }
  }
  // unseen uncertain-path: start() is to cover "log", which is registered only in configure
  await new App().container.start();`,
);

test.serial(
  "a helper's registration stays in the container or scope that it is given",
  reports,
  `export class Page {
    // unseen uncertain-path: only in another container
    @Inject("user") user: unknown;
  }
  export class Task {
    // error missing-bean: only another container registers it
    @Inject("api") api: unknown;
  }
  export class Report {
    // unseen uncertain-path: only in another container
    @Inject("own") own: unknown;
  }
  function prepare(scope: Container) { scope.register("user", { useValue: 1 }); }
  const common = (container: Container) => container.register("common", { useValue: 1 });
  const api = common(new Container()).register("api", { useValue: 1 });
  const worker = common(new Container());
  const scope = api.createScope();
  prepare(scope);
  scope.resolve(Page);
  api.resolve(Page);
  api.resolve(Task);
  worker.resolve(Task);
  worker.resolve("common");
  const make = () => new Container();
  const one = make().register("own", { useValue: 1 });
  const two = make();
  one.resolve(Report);
  two.resolve(Report);`,
);

test.serial(
  "a class that is given several containers may use each in another method",
  reports,
  `class App {
    constructor(private readonly container: Container) {}
    serve() { this.container.resolve("page"); }
    work() { this.container.resolve("queue"); }
  }
  new App(new Container().register("page", { useValue: 1 })).serve();
  new App(new Container().register("queue", { useValue: 1 })).work();`,
);

test.serial(
  "a helper that is passed its token is followed for each call",
  reports,
  `const web = new Container().register("page", { useValue: 1 });
  const worker = new Container().register("queue", { useValue: 1 });
  const get = (container: Container, name: string) => container.resolve(name);
  function maybe(name: string) {
    // unseen computed-token: What resolve() asks for is computed.
    return name ? web.resolve(name) : undefined;
  }
  get(web, "page");
  get(worker, "queue");
  // warning missing-bean: Did you mean "page"?
  get(web, "pag");
  // warning missing-bean: only another container registers it
  get(worker, "page");
  try { get(web, "absent"); } catch {}
  maybe("");
  web.register("later", { useValue: 1 });
  get(web, "later");`,
);

test.serial(
  "a callback runs no earlier than it is made, and a method that nobody waits for is not over",
  reports,
  `@Bean() export class Db { @PostConstruct() async open() {} }
  class App {
    readonly container = new Container().register(Db);
    async init() { await this.container.start(); }
    // warning async-bean: cannot wait for Db
    run() { this.container.resolve(Db); }
  }
  const app = new App();
  app.init();
  app.run();
  // warning missing-bean: it is registered only afterwards
  app.container.resolve("late");
  ["late"].forEach((name) => app.container.register(name, { useValue: 1 }));`,
);

test.serial(
  "a lazy member or a function cannot wait for an async bean",
  reports,
  `import { currentOf, withScope } from "beanwire/node";
  @Bean() export class Started { @PostConstruct() async open() {} }
  @Bean() export class Db { @PostConstruct() async open() {} }
  @Bean({ scope: "scoped" }) export class Session { @PostConstruct() async open() {} }
  @Bean() export class Host {
    @Inject(providerOf(Started)) started!: () => Started;
    // warning async-bean: register Db as a singleton and await start() first
    @Inject(providerOf(Db)) db!: () => Db;
    // warning async-bean: Host.lazy cannot wait for Db
    @Inject(Db, { lazy: true }) lazy!: Db;
    // warning async-bean: await resolveAsync(Session) in its scope first
    @Inject(currentOf(Session)) session!: () => Session;
  }
  const container = new Container().register(Started).register(Host);
  await container.start();
  withScope(container.createScope(), () => container.resolve(Host).session());`,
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
