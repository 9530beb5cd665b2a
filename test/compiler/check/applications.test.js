// What `check` makes of interceptors, `annotatedWith`, `fallback`, `when` and the hooks' order.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "an interceptor's args are needs of the class that it stands in",
  reports,
  `@Bean({ scope: "scoped" }) export class Session {}
  const around = ({ proceed }: any) => proceed();
  const Timed = defineInterceptor("Timed", { around });
  const Logged = defineInterceptor("Logged", { args: ["log", setting("level", 1)], around });
  const Audited = defineInterceptor("Audited", { args: [Session], around });
  export class Base {
    // error scope-mismatch: The singleton Orders would keep the scoped Session
    @Audited() place() {}
  }
  @Bean() export class Orders extends Base {
    override place() { super.place(); }
    // error missing-bean: Nothing provides "log", which Orders.cancel needs.
    @Timed() @Logged() cancel() {}
    @Timed() static count() {}
    // error wrong-target: a static member is never injected
    @Audited() static clear() {}
    // error wrong-target: Move it to a method
    @Timed() size = 0;
  }
  new Container().resolve(Orders);`,
);

test.serial(
  "annotatedWith and the hooks' order need nothing",
  reports,
  `const Route = defineAnnotation("Route");
  @Bean({ args: [annotatedWith(Route)] }) export class Router {
    @Inject(annotatedWith(Route)) routes!: object[];
    constructor(readonly first: object[]) {}
    @PostStart({ order: 1 }) open() {}
    @PreStop({ order: -1 }) close() {}
  }
  await new Container({ strict: true }).register(Router).start();`,
);

test.serial(
  "a fallback is checked only if it may be used",
  reports,
  `@Bean({ scope: "scoped" }) export class Session {}
  @Bean({ as: "mail" }) export class Smtp {}
  @Bean({ as: "mail", fallback: true, scope: "scoped" }) export class Outbox { @Inject("folder") folder: unknown; }
  @Bean({ as: "mail", fallback: true }) export class Forgotten { @Inject("folder") folder: unknown; }
  @Bean({ as: "cache", when: { setting: "redis" } }) export class Redis {}
  @Bean({ as: "cache", fallback: true }) export class Memory {
    // error missing-bean: Nothing provides "size"
    @Inject("size") size: unknown;
  }
  @Module() export class Defaults {
    @Provides("clock", { fallback: true, args: ["zone"] }) clock(zone: string) { return 1; }
  }
  @Bean() export class Signup {
    @Inject("mail") mail: unknown;
    @Inject("cache") cache: unknown;
    @Inject("clock") clock: unknown;
    @Inject("user") user: unknown;
  }
  await new Container()
    .register(Smtp).register(Outbox).register(Redis).register(Memory).register(Signup)
    .register("clock", { useValue: 1 }).install(Defaults)
    .register("user", { useValue: 1 }).register("user", { useClass: Session, fallback: true })
    .start();`,
);

test.serial(
  "a bean with a condition is taken to be there, and is not held to have replaced another",
  reports,
  `export class Plain {}
  @Bean({ as: "mail", when: { setting: "mail", equals: "smtp" } }) export class Smtp { @Inject(Plain) plain!: Plain; }
  @Module({ when: { setting: "metrics" } }) export class Metrics { @Provides("meter") meter() { return 1; } }
  @Bean() export class Host { @Inject("meter") meter: unknown; @Inject("port") port!: number; }
  await new Container({ strict: true })
    .register(Smtp).register(Host).install(Metrics)
    .register("port", { useValue: 80 }).register("port", { useValue: "auto", when: { setting: "auto" } })
    .start();`,
);

test.serial(
  "an interface's fallback gives way to a bean that is always there",
  reports,
  `import "./beanwire.generated.js";
  export interface Mail { send(): void }
  @Bean({ fallback: true }) export class Outbox implements Mail { send() {} }
  @Bean() export class Smtp implements Mail { send() {} }
  export interface Cache { clear(): void }
  @Bean({ fallback: true }) export class Memory implements Cache { clear() {} }
  @Bean({ when: { setting: "redis" } }) export class Redis implements Cache { clear() {} }
  export class Host {
    @Inject() mail!: Mail;
    // error ambiguous-bean: Give each @Bean({ as: TOKEN })
    @Inject() cache!: Cache;
  }`,
);
