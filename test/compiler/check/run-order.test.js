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
