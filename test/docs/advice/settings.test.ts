import { Value, defineValue, fromSettings, setting } from "beanwire";
import { Type } from "class-transformer";
import { z } from "zod";
import { app, follow, followWith, injected } from "./follow.js";

const read = ([settings, options = {}, name = "db.maxSize"]) =>
  injected(Value(name, options), app({ settings }));
const text = (value) => ({ DB_MAX_SIZE: value });
const number = { type: Number };
const four = z.number().max(4);

for (const [wrong, says, ...right] of [
  [
    [{}, number],
    [
      "MISSING_SETTING",
      "Add it, or DB_MAX_SIZE, to the container's settings, or give it a default.",
    ],
    [{ "db.maxSize": 4 }, number],
    [text("4"), number],
    [{}, { ...number, default: 4 }],
  ],
  [[{ db: { maxSise: 4 } }], ['"db.maxSise"'], [{ db: { maxSize: 4 } }]],
  [
    [text("4x"), number],
    ["is not a number", "Correct it, or its type."],
    [text("4"), number],
  ],
  [
    [text(""), { default: 4 }],
    ["Give it a value, or remove it: a default applies only where it is absent."],
    [text("4"), { default: 4 }],
    [{}, { default: 4 }],
  ],
  [
    [{ db: { "max-size": 4, max_size: 5 } }],
    ["has two values", "Letter case, dashes and underscores make no difference, so remove one"],
    [{ db: { "max-size": 4 } }],
  ],
  [
    [text("4"), { type: four.refine(async () => true) }],
    ["is async", "Use a sync one that reports issues."],
    [text("4"), { type: four }],
  ],
  [
    [text("5"), { type: four }],
    ["does not fit its schema", "Correct it. The schema's own messages"],
    [text("4"), { type: four }],
  ],
  [
    [Promise.resolve(text("4")), number],
    ["Pass an object or a Map: await a promise, and read a file with await loadSettings(path)."],
    [text("4"), number],
    [new Map([["db.maxSize", 4]]), number],
  ],
  [
    [text("4"), { type: "number" }],
    ["has text as its type. Give the class, as in { type: Number }."],
    [text("4"), number],
  ],
  [
    [{}, {}, "${db.maxSize:4}"],
    ['takes a name, not a placeholder. Write @Value("db.maxSize", { default: … }).'],
    [{}, { default: 4 }],
  ],
  [
    [{}, {}, 4],
    ["names no setting", 'Write @Value("db.port").'],
    [{ "db.port": 4 }, {}, "db.port"],
  ],
] as any) {
  followWith(read, { wrong, says, right, gives: 4 });
}

followWith(read, {
  wrong: [text("1")],
  says: [
    "UNKNOWN_TYPE",
    'Name its type, as in @Value("db.maxSize", { type: String })',
    "or else type: Number or Boolean.",
  ],
  right: [String, Number, Boolean].map((type) => [text("1"), { type }]),
  each: ["1", 1, true],
});
followWith(read, {
  wrong: [text("1,0"), { default: [] }],
  says: ["{ type: [String] }", "or else type: [Number] or [Boolean]."],
  right: [String, Number, Boolean].map((type) => [text("1,0"), { type: [type] }]),
  each: [
    ["1", "0"],
    [1, 0],
    [true, false],
  ],
});
followWith(read, {
  wrong: [text("1,2"), { type: [Number, Number] }],
  says: ["Write it like [Number], or use a schema."],
  right: [[Number], z.array(z.coerce.number())].map((type) => [text("1,2"), { type }]),
  gives: [1, 2],
});
followWith(read, {
  wrong: [text("31/01/2030"), { type: Date }],
  says: ["a date such as 2030-01-31 or 2030-01-31T09:00:00Z"],
  right: ["2030-01-31", "2030-01-31T09:00:00Z"].map((date) => [text(date), { type: Date }]),
  each: [new Date("2030-01-31"), new Date("2030-01-31T09:00:00Z")],
});

class Pool {
  size: unknown = undefined;
}
const inPool = (members, settings, options = {}) =>
  injected(defineValue("InjectPool", { type: Pool, ...options })(members), app({ settings })).size;

followWith((size) => inPool({ size }, text("1")), {
  wrong: setting("db.maxSize"),
  says: ['or setting("db.maxSize", String)'],
  right: [setting("db.maxSize", String), setting("db.maxSize", Number)],
  each: ["1", 1],
});

const required = { required: ["size"] };
follow({
  mistake: () => inPool(fromSettings("db"), {}, required),
  says: ["Add it, or DB_SIZE,", "give it a default."],
  mended: [
    () => inPool(fromSettings("db"), { db: { size: "big" } }, required),
    () => inPool(fromSettings("db"), { DB_SIZE: "big" }, required),
    () => inPool(fromSettings("db"), {}, { ...required, defaults: { size: "big" } }),
  ],
  gives: "big",
});

const hosts = { type: [String] };
followWith(read, {
  wrong: [{ HOSTS_0: "a", HOSTS_2: "b" }, hosts, "hosts"],
  says: ["HOSTS_2 is not read as an item", "Set HOSTS to the whole list, with commas or as JSON."],
  right: ["a,b", '["a", "b"]'].map((HOSTS) => [{ HOSTS, HOSTS_2: "b" }, hosts, "hosts"]),
  gives: ["a", "b"],
});
followWith((options) => read([{ HOSTS_0: "a", HOSTS_1: "b" }, options, "hosts"]), {
  wrong: { default: undefined },
  says: ["HOSTS_0 is not read as an item", "Name its type, as in { type: [String] }."],
  right: [hosts],
  gives: ["a", "b"],
});

followWith(read, {
  title: "text that would count as true, though it says no, gets a warning",
  wrong: [{ DB_SSL: "off" }, {}, "db.ssl"],
  says: ['The setting "db.ssl" is text, and nothing tells whether it is to stay text.'],
  right: [
    [{ DB_SSL: "off" }, { type: Boolean }, "db.ssl"],
    [{ DB_SSL: "off" }, { type: String }, "db.ssl"],
    [{ db: { ssl: "off" } }, {}, "db.ssl"],
  ],
  each: [false, "off", "off"],
});

const size = { DB_SIZE: "5" };
follow({
  mistake: () => inPool(fromSettings("db"), size),
  says: [
    "Give its property an initial value, or the value decorator a schema.",
    'If it is required, give fromSettings a member such as setting("db.size", Number).',
  ],
  mended: [
    () =>
      inPool(fromSettings("db"), size, {
        type: class {
          size = 1;
        },
      }),
    () => inPool(fromSettings("db"), size, { schema: z.object({ size: z.number().optional() }) }),
    () => inPool(fromSettings("db", { size: setting("db.size", Number) }), size),
  ],
  gives: 5,
});

class Ports {
  size: number[] = [];
}
class TypedPorts extends Ports {}
Type(() => Number)(TypedPorts.prototype, "size");
follow({
  mistake: () => inPool(fromSettings("db"), size, { type: Ports }),
  // compiler/check/sections.test.js follows the last part.
  says: ["Give its list an initial item, or class-transformer's @Type, or use binders."],
  mended: [
    () =>
      inPool(fromSettings("db"), size, {
        type: class {
          size = [1];
        },
      }),
    () => inPool(fromSettings("db"), size, { type: TypedPorts }),
  ],
  gives: [5],
});

for (const [name, first, later] of [
  ["db", { db: { size: 1 } }, size],
  ["cache", { "cache.size": 1 }, { CACHE_SIZE: "5" }],
  ["queue", { queue: { size: 1 } }, { "queue.size": 5 }],
] as const) {
  const sources = [first, later];
  follow({
    mistake: () => read([sources, {}, name]),
    says: [
      `A later source's "${name}.size" does not change the object "${name}".`,
      `Inject "${name}.size" by itself, or fill a bean with fromSettings("${name}").`,
    ],
    mended: [
      () => read([sources, number, `${name}.size`]),
      () => inPool(fromSettings(name), sources, { defaults: { size: 0 } }),
      // An earlier source loses anyway, and a variable for no part of it is another program's.
      () => read([[later, first, { [`${name.toUpperCase()}_HOME`]: "/" }], {}, name]).size,
    ],
    each: [5, 5, 1],
  });
}

followWith((later) => read([[{ db: { pool: { maxSize: 1 } } }, later], {}, "db"]), {
  wrong: { DB_POOL_MAX_SIZE: "5" },
  says: [`A later source's "db.pool.maxSize" does not change`],
  right: [{ db: { pool: { maxSize: 5 } } }],
  gives: { pool: { maxSize: 5 } },
});
