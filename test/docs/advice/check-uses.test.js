// @long: each case runs a compiler, before and after it is mended.
// What beanwire check finds in the program's own use of its beans.
import { LEGACY, followApart, hosting } from "./findings.js";

const CLOCK = 'export class Clock { name = "a" }';

followApart([
  {
    source: hosting(
      CLOCK,
      "@Inject(Clock) clock!: Clock; it: any; constructor() { this.it = this.clock; }",
    ),
    says: [
      "not-injected",
      "Use it in a @PostConstruct method, or take it as an argument of the constructor.",
    ],
    edits: [
      { "constructor()": "@PostConstruct() open()" },
      {
        "export class Host { @Inject(Clock) clock!: Clock;": "@Bean() export class Host {",
        "constructor()": "constructor(readonly clock: Clock)",
      },
    ],
  },
  {
    source: `${CLOCK} export const run = () =>
      new Container().register("key", { useClass: Clock }).resolve<{ id: number }>("key").name;`,
    says: ["type-mismatch", "Ask for Clock, or for another token."],
    edits: [{ "<{ id: number }>": "<Clock>" }],
  },
  {
    source: `import { currentOf, withScope } from "beanwire/node";
      @Bean() export class Host { @Inject(currentOf("user")) it!: () => string }
      const app = new Container().register(Host);
      export async function run() {
        await app.start();
        const scope = app.createScope().register("user", { useValue: "a" });
        return withScope(scope, () => app.resolve(Host).it());
      }`,
    says: ["missing-bean", 'Declare it here with register("user", { fromScope: true }).'],
    edits: [{ ".register(Host)": '.register(Host).register("user", { fromScope: true })' }],
  },
  {
    source: hosting(
      CLOCK,
      '@Inject("clocks", { all: true }) all!: Clock[]; get it() { return this.all[0] }',
      'new Container().register("clock", { useClass: Clock })',
    ),
    says: ["missing-bean", "Correct the token, or register a bean."],
    edits: [
      { '"clocks"': '"clock"' },
      { "new Container()": 'new Container().register("clocks", { useClass: Clock })' },
    ],
  },
  ...[
    ["size?: number", "an initial value", "size = 0"],
    ["size: number[] = []", "an initial item", "size = [0]"],
  ].map(([field, remedy, mended]) => ({
    source: `import { Type } from "class-transformer";
      export class Pool { ${field} }
      const InjectPool = defineValue("InjectPool", { type: Pool });
      export class Host { @InjectPool(fromSettings("db")) it!: Pool }
      const app = new Container({ settings: { DB_SIZE: "3" } });
      export const run = () => [app.resolve(Host).it.size].flat()[0];`,
    setup: { options: LEGACY, index: false },
    says: ["unknown-type", `Give it ${remedy}, or class-transformer's @Type.`],
    edits: [{ [field]: mended }, { [field]: `@Type(() => Number) ${field}` }],
    gives: 3,
  })),
]);
