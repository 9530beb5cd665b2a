import test from "ava";
import { METADATA, reports } from "./reports.js";

test.serial("modules are followed through their imports, beans and methods", reports, {
  "beans.ts": `@Bean({ as: "mailer" }) export class Smtp {}\nexport class Helper {}`,
  "main.ts": `import * as mailBeans from "./beans.js";
    const URL = token<string>("URL");
    @Bean({ as: "store" }) export class Store {}
    @Module({ beans: [Store] }) export class StorageModule {
      @Provides(URL) url() { return "x"; }
    }
    @Module() export class ForgottenModule {
      @Provides("cache") cache() { return 1; }
    }
    @Module({ imports: [() => StorageModule], beans: [mailBeans] }) export class MailModule {
      // error missing-bean: Nothing provides "log", which MailModule.client(#1) needs
      @Provides("client", { args: [URL, "log"] }) client(url: string, log: unknown) { return 1; }
      // error missing-argument: MailModule.short(#0)
      @Provides("short", { args: [] }) short(url: string) { return 1; }
      // error type-mismatch: MailModule.port(#0) takes number, but URL gives string
      @Provides("port", { args: [URL] }) port(port: number) { return port; }
    }
    export class Host {
      @Inject("mailer") mailer: unknown;
      @Inject("store") store: unknown;
      // error type-mismatch: Host.client takes string, but "client" gives number
      @Inject("client") client!: string;
      // error missing-bean: ForgottenModule provides "cache", which Host.cache needs, only once it is installed
      @Inject("cache") cache: unknown;
    }
    export class Plain {
      // warning invalid-annotation: Plain has @Provides, but is no module
      @Provides("plain") plain() {}
    }
    // error invalid-annotation: Plain is not a module
    new Container().install(MailModule, Plain).resolve(Host);`,
});

test.serial(
  "the parameters of a @Provides method are its needs",
  reports,
  `@Bean({ scope: "scoped" }) export class Session {}
  @Module() export class AppModule {
    // error scope-mismatch: "cache"(#0) → Session
    @Provides("cache") cache(session: Session) { return 1; }
    @Provides("page", { scope: "scoped" }) page(session: Session) { return 1; }
  }
  @Bean({ profile: "test" }) @Module() export class TestModule {
    @Provides("fake") fake() { return 1; }
  }
  // error missing-bean: it takes the profile test
  new Container().install(AppModule, TestModule).resolve("fake");`,
  METADATA,
);

test.serial(
  "the args of factories and classes are followed",
  reports,
  `const PORT = token<number>("PORT");
  export class Db { constructor(url: string, size = 1) {} }
  new Container()
    .register(PORT, { useValue: 1 })
    .register("main", { useClass: Db, args: [setting("url", String)] })
    // error type-mismatch: Db(#0) takes string, but PORT gives number
    .register("replica", { useClass: Db, args: [PORT] })
    // error missing-argument: Db(#0), "url", gets none
    .register("short", { useClass: Db, args: [] })
    // error missing-bean: Nothing provides "log", which "client"(#1) needs
    .register("client", { useFactory: (port, log) => 1, args: [PORT, "log"] })
    // error circular-dependency: "a"(#0) → "b"(#0) → "a"
    .register("a", { useFactory: (b) => 1, args: ["b"] })
    .register("b", { useFactory: (a) => 1, args: ["a"] });`,
);

test.serial(
  "a wrapper gets the registration before its own",
  reports,
  `export class Sql {}
  export class Cached { @Inject("repo") inner: unknown; }
  export class Alone {
    // error circular-dependency: "alone".inner → "alone"
    @Inject("alone") inner: unknown;
  }
  export class Composite { @Inject("part", { all: true }) parts!: unknown[]; }
  new Container()
    .register("repo", { useClass: Sql })
    .register("repo", { useClass: Cached })
    .register("alone", { useClass: Alone })
    .register("part", { useClass: Composite });`,
);

test.serial(
  "the caller of create or of factoryOf fills the last parameters",
  reports,
  `import "./beanwire.generated.js";
  export class Db {}
  @Bean({ args: [Db] }) export class Report { constructor(db: Db, year: number) {} }
  @Bean() export class Job { constructor(db: Db, name: string) {} }
  export class Page {
    // error missing-bean: "theme"
    @Inject("theme") theme: unknown;
    constructor(title: string) {}
  }
  export class Host {
    @Inject(factoryOf(Report)) newReport!: (year: number) => Report;
    @Inject(factoryOf(Job)) newJob!: (name: string) => Job;
  }
  const container = new Container();
  container.resolve(Host);
  container.create(Page, { extraArgs: ["Home"] });`,
);

test.serial(
  "useBean and fromSettings are checked like a value decorator on a member",
  reports,
  `export class Pool { size = 1; url = ""; log: unknown; }
  export class Timed {
    // error missing-bean: "clock"
    @Inject("clock") clock: unknown;
  }
  const InjectPool = defineValue("InjectPool", { type: Pool, required: ["url"] });
  const Loose = defineValue("Loose");
  export class Host {
    @InjectPool(fromSettings("db")) a!: Pool;
    // error type-mismatch: Pool.size takes number
    @InjectPool(fromSettings("db", { size: "4" })) b!: Pool;
    // error missing-bean: Nothing provides "log", which Pool.log needs
    @InjectPool(fromSettings("db", { log: ref("log") })) c!: Pool;
    // error type-mismatch: "main" gives Pool
    @Inject("main") d!: string;
  }
  new Container()
    .register("main", { useBean: InjectPool(fromSettings("db")) })
    // error missing-member: lacks the required "url"
    .register("bare", { useBean: InjectPool({ size: 2 }) })
    // error unmatched-member: Did you mean "size"?
    .register(Pool, { useBean: Loose({ sise: 2 }) })
    .register(Timed, { useBean: Loose() })
    // error unknown-type: the token "loose" is no class
    .register("loose", { useBean: Loose() });`,
);
