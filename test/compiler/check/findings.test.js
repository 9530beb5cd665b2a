import test from "ava";
import { LEGACY, METADATA, compiled, reports } from "./reports.js";

const WITH_INDEX = 'import "./beanwire.generated.js";';

test.serial(
  "a constructor of which nothing says what it takes is reported",
  reports,
  `${WITH_INDEX}
  export class Db {}
  export class Repo {
    // error unknown-type: nothing says what Repo(#0), "db", takes
    constructor(readonly db: Db) {}
  }
  export class Made { constructor(readonly db: Db) {} }
  export class ByHand { constructor(readonly name: string) {} @Inject(Db) db!: Db; }
  @Bean() export class Host {
    @Inject(Repo) repo!: Repo;
    @Inject(Made) made!: Made;
    // error unknown-type: write = undefined in its place
    constructor(readonly name?: string) {}
  }
  export class Base {
    constructor(db: Db) {}
  }
  @Bean() export class Heir extends Base {}
  @Bean() export class Late {
    // warning missing-argument: Late(#1), "db", follows a parameter with a default
    constructor(size = 1, db: Db) {}
  }
  @Bean() export class Unused {
    // warning unknown-type: Unused(#0)
    constructor(readonly name?: string) {}
  }
  new Container().register(Made, { useFactory: () => new Made(new Db()) }).resolve(Host);`,
);

test.serial(
  "a type that leads to no bean is reported",
  reports,
  `${WITH_INDEX}
  export interface Mailer { send(): void }
  export const Mailer = token<Mailer>("Mailer");
  export class Host {
    // error unknown-type: Write @Inject(Mailer)
    @Inject() mailer!: Mailer;
    // error unknown-type: its type any
    @Inject() anything: any;
    // error unknown-type: its type string
    @Inject({ all: true }) names!: string[];
  }
  new Container().resolve(Host);`,
);

const byType = (expectation = "") => `
  export class Clock {}
  export class Person {}
  const InjectPerson = defineValue("InjectPerson");
  export class Signup {
    ${expectation}
    @Inject() clock!: Clock;
  }
  @Bean() export class Timer { constructor(clock: Clock) {} }
  export class Team { @InjectPerson() lead!: Person; }
  new Container().resolve(Signup);`;
const UNBOUND = "// warning missing-binder: imports none. The same holds for Timer(#0), Team.lead.";
const PLUGIN = 'import { vite } from "beanwire/plugin";';

test.serial(
  "a class that needs a binder is reported where no index is imported",
  reports,
  byType(UNBOUND),
);
test.serial("an imported index is enough", reports, WITH_INDEX + byType());
test.serial("metadata is enough", reports, byType(), METADATA);

test.serial("an index or a plugin that only the tests load is not enough", reports, {
  "main.ts": byType(UNBOUND),
  "main.test.ts": WITH_INDEX,
  "vitest.config.ts": PLUGIN,
  "vite.config.ts": `${PLUGIN} export default { test: {} };`,
  "package.json":
    '{ "type": "module", "scripts": { "build": "tsc" }, "devDependencies": { "vite": "*" } }',
});

test.serial("a build with the plugin is enough", reports, {
  "main.ts": byType(),
  "vite.config.ts": `${PLUGIN} export default { test: {} };`,
  "package.json": '{ "type": "module", "scripts": { "build": "vite build" } }',
});

for (const member of [
  "@Inject() a!: Mailer;",
  "@Inject() a!: Smtp | undefined;",
  "@Inject({ all: true }) a!: Smtp[];",
  "@Inject() a!: Hidden;",
]) {
  test.serial(
    `metadata is not enough for ${member}`,
    reports,
    {
      "hidden.ts": "export class Hidden {}",
      "main.ts": `import type { Hidden } from "./hidden.js";
        interface Mailer {}
        @Bean() export class Smtp implements Mailer {}
        // warning missing-binder: Host.a
        export class Host { ${member} }
        new Container().resolve(Host);`,
    },
    METADATA,
  );
}

test.serial(
  "a setting whose type the runtime will not know is reported",
  reports,
  `@Bean({
    // warning unknown-type: setting(name, Boolean)
    args: [setting("debug")],
  })
  export class Server {
    constructor(debug: boolean) {}
    // warning unknown-type: Add { type: Number }
    @Value("port") a!: number;
    @Value("port", { type: Number }) b!: number;
    @Value("port", { default: 80 }) c!: number;
    @Value("host") d!: string;
  }
  new Container({ settings: new Map() }).resolve(Server);`,
);

test.serial(
  "metadata does not show a setting's type in a union or an initial value",
  reports,
  `export class Server {
    @Value("port") a!: number;
    @Value("port") b?: number;
    // warning unknown-type: Server.c
    @Value("port") c: number | undefined;
    // warning unknown-type: Server.d
    @Value("port") d = 80;
  }
  new Container({ settings: new Map() }).resolve(Server);`,
  METADATA,
);

test.serial(
  "a binder shows a setting's type, unless it is a mixed union",
  reports,
  `${WITH_INDEX}
  export class Server {
    @Value("port") a: number | undefined;
    // warning unknown-type: Give it a schema
    @Value("port") b!: number | "auto";
  }
  new Container({ settings: new Map() }).resolve(Server);`,
);

test.serial(
  "a class that does not fit its as is reported",
  reports,
  `abstract class Mailer { abstract send(): void }
  const PORT = token<{ port: number }>("PORT");
  // warning type-mismatch: Clock is offered as Mailer, but is no Mailer: it lacks "send"
  @Bean({ as: Mailer }) export class Clock {}
  // warning type-mismatch: Server is offered as PORT
  @Bean({ as: ["server", PORT] }) export class Server { port = "80"; }
  @Bean({ as: Mailer }) export class Smtp { send() {} }`,
);

test.serial(
  "a bean that nobody registers is reported where others of its token are",
  reports,
  `@Bean({ as: "plugin" }) export class A {}
  // warning unregistered-bean: Nothing registers B, so it is not among the beans of "plugin"
  @Bean({ as: "plugin" }) export class B {}
  // warning unregistered-bean: Nothing registers C
  @Bean({ as: "hook" }) export class C {}
  export class Host {
    @Inject("plugin", { all: true }) plugins!: unknown[];
    @Inject("hook", { optional: true }) hook: unknown;
  }
  new Container().register(A).resolve(Host);`,
);

test.serial(
  "a value's bean with a required constructor parameter is reported",
  reports,
  `class Person { age = 0; constructor(readonly name: string) {} }
  class Pet { constructor(readonly name = "", readonly age?: number) {} }
  const InjectPerson = defineValue("InjectPerson", { type: Person });
  const InjectPet = defineValue("InjectPet", { type: Pet });
  export class Team {
    // warning missing-argument: Person(#0), "name", gets nothing
    @InjectPerson({ age: 3 }) lead!: Person;
    @InjectPet() pet!: Pet;
  }
  new Container().resolve(Team);`,
);

test.serial("a type of the same name is called another", reports, {
  "other.ts": "export class Clock { tick() {} }",
  "main.ts": `import * as other from "./other.js";
    const CLOCK = token<other.Clock>("CLOCK");
    export class Clock { now() {} }
    export class Host {
      // error type-mismatch: takes Clock, but CLOCK gives another Clock.
      @Inject(CLOCK) clock!: Clock;
    }
    new Container().register(CLOCK, { useClass: other.Clock });`,
});

for (const [options, codes] of [
  [{ target: "ESNext" }, ["unsupported-target"]],
  [{ target: "ESNext", noEmit: true }, []],
  [{ target: "ESNext", ...LEGACY }, []],
  [{ target: "ES2024" }, []],
]) {
  test.serial(`a target that leaves decorators in: ${JSON.stringify(options)}`, async (t) => {
    const { diagnostics, project } = await compiled(t, "@Bean() export class A {}", options);
    t.deepEqual(
      diagnostics.map(({ code, severity, file }) => [code, severity, file]),
      codes.map((code) => [code, "warning", project.path("tsconfig.json")]),
    );
  });
}

const cycle = (inject, expectation = "", type = "unknown") => ({
  "a.ts": `import { B } from "./b.js";\nexport class A { @Inject(B, { lazy: true }) b: unknown; }`,
  "b.ts": `import { A } from "./a.js";\nexport class B {\n${expectation}\n@Inject(${inject}) a!: ${type}; }`,
  "main.ts": 'import "./a.js";',
});

test.serial(
  "a class that is read across a circular import is reported",
  reports,
  cycle("A", "// warning circular-import: makes b.ts run before a.ts. Write () => A"),
);
test.serial("a function that returns it is not", reports, cycle("() => A"));
test.serial(
  "metadata reads the declared class all the same",
  reports,
  cycle("() => A", "// warning circular-import: The metadata of B.a reads A", "A"),
  METADATA,
);

test.serial("a token that comes late through a barrel is reported", reports, {
  "index.ts": 'export * from "./host.js";\nexport * from "./tokens.js";',
  "tokens.ts": 'export const URL = token<string>("URL");',
  "host.ts": `import { URL } from "./index.js";
    // warning circular-import: reads URL before it is defined
    export class Host { @Inject(URL, { optional: true }) url?: string; }`,
  "main.ts": 'import "./index.js";',
});
