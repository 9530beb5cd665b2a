// What `check` finds in the program's own use of its beans.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "an injected field is not there during construction",
  reports,
  `export class Log { info() {} }
  const container = new Container({ settings: { port: 1 } });
  export class Direct {
    @Inject(Log) log!: Log;
    // warning not-injected: Direct.log is read during construction
    constructor() { this.log.info(); }
  }
  export class Initializer {
    @Value("port", { type: Number }) port!: number;
    url = this.address();
    // warning not-injected: Initializer.port is read during construction
    address() { return "localhost:" + this.port; }
  }
  export class Base { constructor() { this.setUp(); } setUp() {} }
  export class Hooked extends Base {
    @Inject(Log) log!: Log;
    // warning not-injected: Hooked.log is read during construction
    override setUp() { this.log.info(); }
  }
  export class Looping {
    @Inject(Log) log!: Log;
    // warning not-injected: Looping.log is read during construction
    constructor() { [1, 2].forEach(() => this.log.info()); }
  }
  export class Getting {
    @Inject(Log) log!: Log;
    first = this.logger.info();
    // warning not-injected: Getting.log is read during construction
    get logger() { return this.log; }
  }
  export class Derived {
    @Value("port", { default: 3 }) port = 3;
    // warning not-injected: Derived.port is read during construction
    next = this.port + 1;
  }
  export class Guarded {
    @Inject(Log) log!: Log;
    @Inject(Log) other!: Log;
    isOn = false;
    constructor() { this.reset(false); this.stop(); }
    reset(tell: boolean) { if (tell) this.log.info(); }
    stop() { if (!this.isOn) return; this.other.info(); }
  }
  export class Fine {
    @Inject(Log) later!: Log;
    @Inject(Log) tested!: Log;
    @Inject(Log) assigned!: Log;
    @Inject(Log) initial = new Log();
    @Inject(Log) paused!: Log;
    run = () => this.later.info();
    constructor() {
      this.tested?.info();
      this.assigned = new Log();
      this.assigned.info();
      this.initial.info();
      void this.load();
    }
    async load() { await 0; this.paused.info(); }
  }
  export class SelfInjected {
    @Inject(Log) log!: Log;
    constructor() { container.inject(this); this.log.info(); }
  }`,
);

test.serial(
  "a request's type is held to what its token gives",
  reports,
  `export class Db { query() {} }
  export class Mailer { send() {} }
  const container = new Container()
    .register("db", { useClass: Db })
    .register(Symbol.for("port"), { useValue: 80 });
  // warning type-mismatch: resolve() takes "db" for Mailer, but it gives Db.
  container.resolve<Mailer>("db");
  // warning type-mismatch: for string, but it gives number
  const port: string = await container.resolveAsync(Symbol.for("port"));
  // warning type-mismatch: resolveAll() takes "db" for Mailer
  container.resolveAll<Mailer>("db");
  container.resolve<Db>("db");
  container.resolve<{ query(): void }>("db");
  container.resolve<number>(Symbol.for("port"));
  container.resolve("db");
  container.register("ready", { useValue: Promise.resolve(1) }).register("id", { useValue: "a" });
  container.resolve<Promise<number>>("ready");
  export const ready = async (): Promise<number> => container.resolve("ready");
  container.resolve<string & { brand: "id" }>("id");
  // warning type-mismatch: Await the value before you register it.
  container.resolve<number>("ready");
  export const get = <T>() => container.resolve<T>("db");`,
);

test.serial(
  "a provider that register refuses is found, also behind a cast",
  reports,
  `export class Db {}
  @Bean() export class Kept {}
  new Container()
    // warning invalid-provider: Did you mean "useClass"?
    .register("a", { useClas: Db } as any)
    // warning invalid-provider: has both useValue and useClass
    .register("b", { useValue: 1, useClass: Db } as any)
    // warning invalid-provider: has the scope "request"
    .register(Db, { scope: "request" as any })
    // warning invalid-provider: has a dispose that cannot run
    .register("d", { useFactory: () => 1, dispose: () => {} })
    // warning invalid-provider: has a class as useFactory
    .register("c", { useFactory: Db as any })
    .register("e", { useFactory: () => 1, dispose: () => {}, scope: "singleton" })
    .register("f", { useValue: 1, dispose: () => {} })
    .register(Kept, { dispose: () => {} });`,
);

test.serial("a test's container outside a test is named", reports, {
  "main.ts": `import "./demo.js"; export const app = new Container();`,
  "demo.ts": `import { testContainer } from "beanwire/testing";
    // unseen indirect-request: the container that testContainer makes
    export const copy = testContainer();`,
});

test.serial(
  "each bean of a list must fit it, and its name must not be a typo",
  reports,
  `export interface Plugin { run(): void }
  export class Good { run() {} }
  export class Bad {}
  export abstract class Rule { abstract holds(): boolean; }
  @Bean({ as: Rule }) export class Short extends Rule { holds() { return true; } }
  export class Host {
    // warning type-mismatch: "plugin" gives Bad
    @Inject("plugin", { all: true }) plugins!: Plugin[];
    // warning missing-bean: Did you mean "plugin"?
    @Inject("plugins", { all: true }) typo!: Plugin[];
    @Inject("extension", { all: true }) none!: Plugin[];
    @Inject(Rule, { all: true }) rules!: Rule[];
  }
  new Container()
    .register("plugin", { useClass: Good })
    .register("plugin", { useClass: Bad })
    .register(Short)
    .resolve(Host);`,
);

test.serial(
  "start wants each token of a request's scope declared",
  reports,
  `import { currentOf, scopePerRequest } from "beanwire/node";
  @Bean() export class Audit {
    // error missing-bean: Declare it here with register("user", { fromScope: true }).
    @Inject(currentOf("user")) user!: () => string;
    @Inject(currentOf("tenant")) tenant!: () => string;
    // warning missing-bean: comes from a scope, and none registers it
    @Inject(currentOf("locale")) locale!: () => string;
  }
  const app = new Container().register(Audit);
  app.register("tenant", { fromScope: true }).register("locale", { fromScope: true });
  scopePerRequest(app, (scope) => {
    scope.register("user", { useValue: "ada" }).register("tenant", { useValue: "acme" });
  });
  await app.start();`,
);
