import test from "ava";
import { LEGACY, compiled, reports } from "./reports.js";

test.serial(
  "Symbol.for is one token wherever it is written",
  reports,
  `export const TYPES = { Db: Symbol.for("Db"), Mailer: Symbol.for("Mailer") };
  export const FROZEN = Object.freeze({ Db: Symbol.for("Db"), Log: Symbol.for("Log"), name: "name" });
  export namespace Keys { export const Db = Symbol.for("Db"); }
  export const RECORD: Record<string, symbol> = { Db: Symbol.for("Db") };
  export class Fields { static Db = Symbol.for("Db"); }
  const { Db, Mailer: Post } = TYPES;
  export class Other { @Inject(RECORD.Db) a: unknown; @Inject(Fields.Db) b: unknown; }
  export class Host {
    @Inject(TYPES.Db) a: unknown;
    @Inject(Symbol.for("Db")) b: unknown;
    @Inject(FROZEN.Db) c: unknown;
    @Inject(Keys.Db) d: unknown;
    @Inject(TYPES["Db"]) e: unknown;
    @Inject(Db) f: unknown;
    // error missing-bean: Nothing provides Symbol.for("Mailer")
    @Inject(TYPES.Mailer) g: unknown;
    // error missing-bean: Symbol.for("Mailer")
    @Inject(Post) h: unknown;
    // error missing-bean: Symbol.for("Log")
    @Inject(FROZEN.Log) i: unknown;
    // error missing-bean: "name"
    @Inject(FROZEN.name) j: unknown;
    // error missing-bean: is another token of the same name
    @Inject("Db") k: unknown;
    // error missing-bean: Did you mean Symbol.for("Db")?
    @Inject(Symbol.for("db")) l: unknown;
  }
  new Container().register(Symbol.for("Db"), { useValue: 1 });`,
);

test.serial(
  "a token that is passed to resolve is checked, unless a failure is expected",
  reports,
  `const container = new Container().register("mailer", { useValue: 1 });
  abstract class Store {}
  container.resolve("mailer");
  // error missing-bean: Did you mean "mailer"?
  container.resolve("mailr");
  // error missing-bean: Nothing provides Store, which resolveAsync() needs
  await container.createScope().resolveAsync(Store);
  // error missing-bean: Nothing provides "db"
  container.register("repo", { useFactory: (c) => c.resolve("db") });
  container.resolveAll("plugins");
  if (container.has("cache")) container.resolve("cache");
  try { container.resolve("metrics"); } catch {}
  Promise.resolve("other");`,
);

test.serial(
  "the register methods of other things turn nothing off",
  reports,
  `export class Host {
    // error missing-bean: "mailer"
    @Inject("mailer") mailer: unknown;
  }
  export function routes(app: any, plugin: any, options: any, name: string) {
    app.register(() => {});
    app.register(plugin);
    app.register(plugin, options);
    app.register(plugin, { prefix: "/" });
    app.register("mailer", () => {});
    app.register(name, routes);
    app.register.bind(app);
    app.install(plugin);
  }
  class Commands { register(name: string, run: () => void) {} }
  new Commands().register("mailer", () => {});
  new Container().resolve(Host);`,
);

test.serial(
  "a container that has lost its type still registers",
  reports,
  `export class Host {
    @Inject("a") a: unknown;
    @Inject("b") b: unknown;
    @Inject("c") c: unknown;
  }
  const container: any = new Container();
  container.register("a", { useValue: 1 });
  export const add = (to: any) => to.register("b", { useValue: 1 });
  interface Registrar { register(name: string, provider: object): void }
  export const more = (to: Registrar) => to.register("c", { useFactory: () => 1 });`,
);

test.serial("loops over lists that are written out are followed", reports, {
  "beans.ts": `@Bean({ as: "a" }) export class A {}\n@Bean({ as: "b" }) export class B {}`,
  "main.ts": `import * as beans from "./beans.js";
      const NAMES = ["c", "d"];
      const container = new Container();
      for (const type of Object.values(beans)) container.register(type);
      [...NAMES, "e"].forEach((name) => container.register(name, { useValue: 1 }));
      for (const name of ["a", "b", "c", "e"]) container.resolve(name);
      // error missing-bean: "f"
      container.resolve("f");`,
});

test.serial(
  "each place that hides something is named",
  reports,
  {
    "node_modules/library/package.json": '{ "name": "library", "type": "module" }',
    "node_modules/library/index.d.ts": `export declare const KEY: unique symbol;
      export declare class Pool { constructor(url: string) }`,
    "main.ts": `import { KEY, Pool } from "library";
      import { inject } from "tsyringe";
      declare const name: string, flag: boolean, provider: { useValue: 1 }, tokens: string[];
      // unseen wrapped-annotation: applied by a function
      const Log = () => Inject("log");
      const Env = defineAnnotation("Env", {
        // unseen own-injector: What @Env needs
        inject: { prepare: () => ({ needs: tokens.map((token) => ({ token })) }) },
      });
      export class Host {
        // unseen computed-token: What Host.a asks for is computed
        @Inject(name) a: unknown;
        // unseen computed-options: may not need "b"
        @Inject("b", { optional: flag }) b: unknown;
        // unseen library-token: A library may
        @Inject(KEY) c: unknown;
        // unseen library-class: Pool is a library's
        @Inject(Pool) d: unknown;
        // unseen unresolved-type: Host.e
        @Inject() e!: Unknown;
      }
      // unseen computed-token: Listed
      @Bean({ args: tokens }) export class Listed { constructor(a: string) {} }
      // unseen foreign-decorator: Foreign(#0)
      @Bean() export class Foreign { constructor(@inject("a") a: string) {} }
      // unseen computed-provider: The provider of "f"
      export const container = new Container().register("f", provider);
      // unseen computed-token: What resolve() asks for
      export const get = () => container.resolve(name);
      // unseen computed-class: may be any @Bean
      export const add = (type: new () => object) => container.register(type);`,
  },
  LEGACY,
);

const hidesMailer = `export class Host { @Inject("mailer") mailer: unknown; }`;

test.serial(
  "a container that leaves the project is named where a token depends on it",
  reports,
  `${hidesMailer}
  declare function configure(container: Container): void;
  // unseen shared-container: code that is not in the project
  configure(new Container());`,
);

test.serial(
  "a container that leaves the project hides nothing while every token is provided",
  reports,
  `${hidesMailer}
  declare function configure(container: Container): void;
  configure(new Container().register("mailer", { useValue: 1 }));`,
);

test.serial(
  "a parent and a wiring file are named",
  reports,
  `import { loadBeans } from "beanwire/config";
  ${hidesMailer}
  declare const parent: never;
  // unseen parent-container: may have a parent
  const container = new Container({ parent });
  // unseen wiring-file: not read
  loadBeans(container, "", { classes: {} });`,
);

test.serial(
  "a library's needs are left to the program, and said to be",
  reports,
  `// unseen no-container: The project makes no container\n${hidesMailer}`,
  { declaration: true },
);

test.serial("what tests register does not serve the program", reports, {
  "main.ts": `export class Host {
      // warning missing-bean: Nothing but a test provides "mailer"
      @Inject("mailer") mailer: unknown;
    }
    export const app = new Container();`,
  "main.test.ts": `import { app } from "./main.js";
    declare const t: { throws(run: () => void): void }, name: symbol;
    app.register("mailer", { useValue: 1 }).register(name, { useValue: 1 }).resolve("mailer");
    t.throws(() => app.resolve("nothing"));`,
});

test.serial("members, parameters, args and selectors are counted, each once", async (t) => {
  const { coverage } = await compiled(
    t,
    `import { ContentView, InjectView, OnClick } from "beanwire/view";
    export class Clock {}
    @Bean({ args: [Clock, Clock] }) export class Base {
      constructor(a: Clock, b: Clock) {}
      @Inject(Clock) clock!: Clock;
      @Value("name") name!: string;
    }
    @Bean() export class Heir extends Base {}
    @ContentView({ html: "<p>" }) export class Known { @InjectView("p") p: unknown; }
    export class Unknown { @OnClick("#save") save() {} }`,
  );
  t.like(coverage, { injectionPoints: 6, checked: 5, unseen: [{ code: "unknown-layout" }] });
});

test.serial(
  "a method that is named in brackets is followed",
  reports,
  `const container = new Container();
  container["register"]("mailer", { useValue: 1 });
  container["resolve"]("mailer");
  // error missing-bean: Did you mean "mailer"?
  container["resolve"]("mailler");`,
);
