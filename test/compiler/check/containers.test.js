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
