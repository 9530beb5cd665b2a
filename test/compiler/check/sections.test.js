// What `check` makes of the settings under the prefix of `fromSettings`.
import test from "ava";
import { compiled, reports } from "./reports.js";
import { runProject } from "./run-project.js";

const POOL = `export class Retry { times = 1; }
  export class Pool {
    maxSize = 10;
    isOpen = true;
    url = "";
    idle: number | null = null;
    tags: string[] = [];
    extra: Record<string, number> = {};
    retry = new Retry();
    setTimeout(seconds: number) {}
    get size() { return 0; }
  }
  const InjectPool = defineValue("InjectPool", { type: Pool });`;

test.serial(
  "each key must match a property, in any spelling and at any depth",
  reports,
  `${POOL}
  export class Store {
    @InjectPool(fromSettings("good")) good!: Pool;
    // error unmatched-member: Did you mean "maxSize"?
    @InjectPool(fromSettings("typo")) typo!: Pool;
    // error unmatched-member: "deep.retry.tmes" matches no writable property of Retry
    @InjectPool(fromSettings("deep")) deep!: Pool;
    // error unmatched-member: "getter.size" matches no writable property of Pool
    @InjectPool(fromSettings("getter")) getter!: Pool;
    @InjectPool(fromSettings("none")) none!: Pool;
  }
  const good = { "max-size": "3", is_open: "no", idle: null, tags: ["a"], extra: { any: 1 }, timeout: 1 } as const;
  new Container({
    settings: [
      { good, typo: { maxSiz: 3 }, "deep.retry.tmes": 2, getter: { size: 1 } },
      { GOOD_RETRY_TIMES: "2", GOOD_OF_ANOTHER_PROGRAM: "x" },
    ],
  }).resolve(Store);`,
);

test.serial(
  "each value must fit its property",
  reports,
  `${POOL}
  declare const computed: string;
  export class Store {
    // error type-mismatch: "a.maxSize" is not a number
    @InjectPool(fromSettings("a")) a!: Pool;
    // error type-mismatch: "b.retry" is not an object
    @InjectPool(fromSettings("b")) b!: Pool;
    // error type-mismatch: "c" is not an object
    @InjectPool(fromSettings("c")) c!: Pool;
    @InjectPool(fromSettings("d")) d!: Pool;
    @InjectPool(fromSettings("e")) e!: Pool;
    @InjectPool(fromSettings("mended")) mended!: Pool;
  }
  new Container({
    settings: [
      { a: { maxSize: "many" }, b: { retry: 3 }, c: 3, mended: { maxSize: "many" } },
      { d: { maxSize: computed, isOpen: computed, retry: computed }, e: computed, mended: { maxSize: 1 } },
    ],
  }).resolve(Store);`,
);

test.serial(
  "what is written out is checked beside sources that are not",
  reports,
  `${POOL}
  declare const files: object[];
  declare const env: Record<string, string | undefined>;
  const defaults = { held: { maxSiz: 3 }, port: "eighty" };
  export class Store {
    // error unmatched-member: "written.ulr" matches no writable property
    @InjectPool(fromSettings("written")) written!: Pool;
    // warning unmatched-member: "held.maxSiz" matches no writable property
    @InjectPool(fromSettings("held")) held!: Pool;
    // warning type-mismatch: "port" is not a number
    @Value("port", { type: Number }) port!: number;
    @Value("elsewhere", { type: String }) elsewhere!: string;
  }
  new Container({ settings: [defaults, { written: { ulr: "x" } }, ...files, env] }).resolve(Store);`,
);

test.serial(
  "required members, nested value decorators, useBean and calls are followed",
  reports,
  `${POOL}
  const InjectRetry = defineValue("InjectRetry", { type: Retry });
  const InjectRemote = defineValue("InjectRemote", { type: Pool, required: ["url"] });
  export class Store {
    // warning missing-setting: has no setting "a.url"
    @InjectRemote(fromSettings("a")) a!: Pool;
    @InjectRemote(fromSettings("a", { url: "here" })) given!: Pool;
    @InjectRemote(fromSettings("b")) b!: Pool;
    // error unmatched-member: "c.retry.tims" matches no writable property of Retry
    @InjectPool(fromSettings("c", { retry: InjectRetry({ times: 2 }) })) c!: Pool;
  }
  const container = new Container({
    settings: { a: {}, B_URL: "there", c: { retry: { tims: 1 } }, d: { x: 1 }, e: { y: 1 } },
  });
  // error unmatched-member: "d.x" matches no writable property
  container.register("d", { useBean: InjectPool(fromSettings("d")) }).resolve("d");
  // error unmatched-member: "e.y" matches no writable property
  InjectPool.create(fromSettings("e"), { container });
  container.resolve(Store);
  declare const prefix: string;
  // unseen computed-members: This prefix is computed
  InjectPool.create(fromSettings(prefix), { container });`,
);

test.serial(
  "a bean that may take other keys is left alone",
  reports,
  `import { Expose, Transform } from "class-transformer";
  export class Plain { size = 1; }
  export class Renamed { @Expose({ name: "max_size" }) size = 1; }
  export class Parsed { @Transform(({ value }) => parseInt(value)) size = 1; }
  const InjectLoose = defineValue("InjectLoose", { type: Plain, unmatched: "skip" });
  const InjectRenamed = defineValue("InjectRenamed", { type: Renamed });
  const InjectParsed = defineValue("InjectParsed", { type: Parsed });
  export class Store {
    @InjectLoose(fromSettings("a")) a!: Plain;
    @InjectRenamed(fromSettings("a")) b!: Renamed;
    @InjectParsed(fromSettings("c")) c!: Parsed;
  }
  new Container({ settings: { a: { max_size: 2 }, c: { size: "2 GB" } } }).resolve(Store);`,
);

test.serial(
  "JSON text and numbered keys count as the settings that they spell",
  reports,
  `export class Pool { url = ""; ports = [80]; }
  const InjectPool = defineValue("InjectPool", { type: Pool, required: ["url"] });
  export class Store {
    @InjectPool(fromSettings("json")) json!: Pool;
    @InjectPool(fromSettings("db")) db!: Pool;
    // warning type-mismatch: "bad.ports[1]" is not a number
    @InjectPool(fromSettings("bad")) bad!: Pool;
    @Value("db.ports", { type: [Number] }) ports!: number[];
  }
  new Container({
    settings: { json: '{"url":"x"}', "db.url": "x", "db.ports[0]": 1, bad: { url: "x", ports: "1,x" } },
  }).resolve(Store);`,
);

const UNTYPED = (expected) => `export class Tls { cert = ""; }
  export class Pool {
    ${expected}
    port?: number;
    ${expected}
    ports: number[] = [];
    ${expected}
    tls?: Tls;
    name?: string;
    given?: number;
    size = 1;
    made: number;
    constructor() { this.made = 1; }
  }
  const InjectPool = defineValue("InjectPool", { type: Pool });
  export class Store { @InjectPool(fromSettings("db", { given: 1 })) pool!: Pool; }
  export const run = () => new Container().resolve(Store);`;

test.serial(
  "a field whose type the runtime will not know is named",
  reports,
  UNTYPED("// warning unknown-type: what fromSettings reads for it is not converted"),
);

test.serial("a binder tells it", reports, `import "./beanwire.generated.js"; ${UNTYPED("")}`);

test.serial("a binder tells the type of a list's items", async (t) => {
  const result = await compiled(
    t,
    `import "./beanwire.generated.js";
    export class Pool { ports: number[] = []; codes: string[] = []; }
    const InjectPool = defineValue("InjectPool", { type: Pool });
    export class Store { @InjectPool(fromSettings("db")) pool!: Pool; }
    const settings = { DB_PORTS: "80,443", DB_CODES: "01,2" };
    export const run = () => ({ ...new Container({ settings }).resolve(Store).pool });`,
  );
  t.deepEqual(await runProject(result), { ports: [80, 443], codes: ["01", "2"] });
});

test.serial(
  "an index signature makes no property",
  reports,
  `export class Open { [key: string]: unknown; url = ""; }
  const InjectOpen = defineValue("InjectOpen", { type: Open });
  const container = new Container({ settings: { db: { url: "x", extra: 1 } } });
  // error unmatched-member: "db.extra" matches no writable property of Open
  InjectOpen.create(fromSettings("db"), { container });`,
);
