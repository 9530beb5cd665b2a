// What `check` makes of the state that a container is in when it is asked.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "inject, start and validate are followed in their own container",
  reports,
  `new Container().register("other", { useValue: 1 });
  export class Plain {}
  export class Host {
    // error missing-bean: only another container registers it
    @Inject("other") other: unknown;
  }
  new Container().inject(new Host());
  @Bean() export class Started {
    // error missing-bean: the container is strict
    @Inject(Plain) plain!: Plain;
  }
  await new Container({ strict: true }).register(Started).start();
  @Bean({ profile: "live" }) export class Live {}
  @Bean() export class Validated {
    // error missing-bean: it takes the profile live
    @Inject(Live) live!: Live;
  }
  new Container().register(Validated).register(Live).validate();`,
);

test.serial(
  "a fromScope token passes validate, but only a scope that registers it can give it",
  reports,
  `const container = new Container().register("user", { fromScope: true });
  @Bean({ scope: "scoped" }) export class Profile { @Inject("user") user: unknown; }
  container.register(Profile).validate();
  container.createScope().register("user", { useValue: "ada" }).resolve(Profile);
  // error missing-bean: Resolve from a scope that registers it.
  container.resolve("user");
  // error missing-bean: Register it in this scope first.
  container.createScope().resolve("user");`,
);

test.serial(
  "a registration that comes after the request does not serve it",
  reports,
  `const container = new Container();
  // error missing-bean: it is registered only afterwards
  container.resolve("late");
  export const later = () => container.resolve("late");
  export class Field { late = container.resolve("late"); }
  // warning missing-bean: it is registered only afterwards
  export class Lazy { @Inject("late", { lazy: true }) late: unknown; }
  container.resolve(Lazy);
  container.register("late", { useValue: 1 });`,
);

test.serial(
  "a registration that may be skipped or undone is named",
  reports,
  `declare const flag: boolean;
  const container = new Container().register("gone", { useValue: 1 });
  if (flag) container.register("maybe", { useValue: 1 });
  if (flag) container.register("either", { useValue: 1 });
  else container.register("either", { useValue: 2 });
  if (!container.has("filled")) container.register("filled", { useValue: 1 });
  export function forgotten() { container.register("never", { useValue: 1 }); }
  const called = () => container.register("sure", { useValue: 1 });
  called();
  await container.unregister("gone");
  export class Host {
    @Inject("either") either: unknown;
    @Inject("filled") filled: unknown;
    @Inject("sure") sure: unknown;
    // unseen uncertain-path: registered only on a condition
    @Inject("maybe") maybe: unknown;
    // unseen uncertain-path: which nothing is seen to call
    @Inject("never") never: unknown;
    // unseen uncertain-path: is passed to unregister
    @Inject("gone") gone: unknown;
  }
  container.resolve(Host);
  if (flag) container.resolve("maybe");`,
);

const asyncBeans = `@Bean() export class Db { @PostConstruct() async connect() {} }
  @Bean({ scope: "scoped" }) export class Session { @PostConstruct() open(): Promise<void> { return Promise.resolve(); } }
  export class Repo { @Inject(Db) db!: Db; }
  @Module() export class Mail { @Provides("smtp") async smtp() { return 1; } }
  const container = new Container().register(Db).install(Mail)
    .register("fresh", { useFactory: async () => 1 });`;

test.serial(
  "a call that cannot wait is warned of an async bean",
  reports,
  `${asyncBeans}
  // warning async-bean: Db.connect returns a promise. To wait for it, await resolveAsync()
  container.resolve(Repo);
  // warning async-bean: await injectAsync()
  container.inject(new Repo());
  // warning async-bean: Mail.smtp returns a promise
  container.resolveAll("smtp");`,
);

test.serial(
  "start makes singletons ready, but neither scoped beans nor transients",
  reports,
  `${asyncBeans}
  await container.start();
  container.resolve(Repo);
  container.resolve("smtp");
  // warning async-bean: Session.open
  container.createScope().resolve(Session);
  // warning async-bean: its factory returns a promise
  container.resolve("fresh");`,
);

test.serial(
  "settings that are written out must have each required one, in any spelling",
  reports,
  `declare const [environment, secret]: [Record<string, string>, string];
  export class Db {
    @Value("db.host") host: unknown;
    @Value("db.maxSize") size: unknown;
    @Value("db.password") password: unknown;
    @Value("db") whole: unknown;
    @Value("db.name", { default: "" }) name: unknown;
    // warning missing-setting: Did you mean "db.port"?
    @Value("db.prot") port: unknown;
  }
  new Container({ settings: [{ db: { host: "", port: 1, password: secret } }, { DB_MAX_SIZE: 1 }] }).resolve(Db);
  export class Open { @Value("anything") a: unknown; }
  new Container({ settings: [{}, environment] }).resolve(Open);
  // warning missing-setting: has no setting "url"
  @Bean({ args: [setting("url", String)] }) export class Client { constructor(url: string) {} }
  new Container().resolve(Client);`,
);
