// What `check` and binders make of the declared types of a bean from `fromSettings`.
import test from "ava";
import { compiled, reports } from "./reports.js";
import { runProject } from "./run-project.js";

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
