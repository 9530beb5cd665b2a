// Some results rest on the source of functions. They must not depend on the tools that built it.
import test from "ava";
import { Bean, Container, createBean, ref, setting } from "beanwire";
import { loadBeans } from "beanwire/config";
import { Transform, Type } from "class-transformer";
import { transformSync } from "esbuild";
import { createInstrumenter } from "istanbul-lib-instrument";
import { minify_sync } from "terser";
import ts from "typescript";
import { warningsOf } from "../../config/loading.js";
import { rows } from "../../values/shapes.js";

const MISLEADING = `/* it's the arguments, { notify, silent, loud, last }: return new Other() */
  // constructor(...args) { super(...args); this.name = name; "
`;

/** The code with a comment after each opening brace, and with no semicolon at the end of a line. */
function commented(code) {
  return code.replaceAll(/;$/gm, "").replaceAll(/\{$/gm, `{ ${MISLEADING}`);
}

const tools = {
  plain: (code) => code,
  comments: commented,
  esbuild: (code) => transformSync(code, { minify: true, format: "esm" }).code,
  terser: (code) => minify_sync(code, { module: true }).code,
  istanbul: (code) => createInstrumenter({ esModules: true }).instrumentSync(code, "program.js"),
};

/** What a `@Transform` makes of a setting's text, for a field with the initial value. */
const transforms = [
  ["({ value }) => value + 1", 0, "4", 5],
  ["({ value }) => !value", false, "false", true],
  ["({ value }) => value !== false", true, "false", false],
  ["({ value }) => (value === undefined ? 0 : value + 1)", 0, "4", 5],
  ["function ({ value }) { return (value + 1) * 2; }", 0, "4", 10],
  ["(given) => Math.min(given.value + 1, 9)", 0, "4", 5],
  ["({ value }) => { if (value > 9) { return 9; } return value + 1; }", 0, "4", 5],
  ['({ value }) => value === "true"', false, "true", true],
  ["({ value }) => parseInt(value, 16)", 0, "10", 16],
  ["({ value }) => value.length", 0, "100", 3],
];

/** Constructors of a subclass of `Base`, and the argument that `Base` then gets. */
const constructors = [
  ["", "injected"],
  ['constructor() { super("own"); }', "own"],
  ['constructor(given = "own") { super(given); }', "own"],
  ['constructor() { super(...["own"].map(String)); }', "own"],
  ["constructor() { super(...arguments); this.more = 1; }", "injected"],
  ["constructor(...all) { super(...all); this.more = 1; }", "injected"],
  ['pattern = /[}"]/; constructor() { super("own"); }', "own"],
  ['inner = class extends Base { constructor() { super("own"); } };', "injected"],
];

/** Bodies of a factory method that makes a `Db` with the URL "made". */
const factories = [
  'return new Db("made");',
  'const db = new Db(); db.url = "made"; return db;',
  'this.db ??= new Db("made"); return this.db;',
  'if (!this.db) { this.db = new Db("made"); } return this.db;',
  'const db = new Db("made"); db.reopen = () => { return new Other(); }; return db;',
];

const program = ts.transpileModule(
  `${rows.map(({ type, body }) => `export class ${type} { ${body} }`).join("\n")}
  export const transforms = [${transforms.map(([code]) => code)}];
  export class Base { constructor(given) { this.given = given; } }
  export const subclasses = [${constructors.map(([code]) => `class extends Base { ${code} }`)}];
  export class Db { constructor(url = "default") { this.url = url; } }
  export class Other {}
  export class Factory { ${factories.map((body, at) => `static make${at}() { ${body} }`).join(" ")} }`,
  { compilerOptions: { target: "ES2022", module: "ES2022" } },
).outputText;

/** A warning is given once for each name of a class. */
const named = (type, name) => Object.defineProperty(type, "name", { value: name });

function transformed(transform, type, initial, member, text) {
  const Options = named(
    class {
      value = initial;
    },
    type,
  );
  Transform(transform)(Options.prototype, "value");
  const container = new Container({ settings: { VALUE: text } });
  return createBean(Options, { value: member }, { container }).value;
}

const GUESSED_SETTERS = [
  "UnusedSecond",
  "TestedSecond",
  "HandedOnSecond",
  "HandedOnSecondBesideField",
  "FieldBesideTestedPair",
  "FieldBesideGuardedPair",
  "FieldBesideStoredPair",
  "FieldBesideJoinedPair",
  "Overloads",
  "FieldBesideTwoParameters",
];

for (const [tool, build] of Object.entries(tools)) {
  const built = await import(`data:text/javascript,${encodeURIComponent(build(program))}`);

  test.serial(`${tool}: each shape gives its bean, and each guess warns once`, async (t) => {
    const warnings = await warningsOf(() => {
      for (const { type, member, value, refused } of rows.filter((row) => row.type !== "Async")) {
        const create = () => createBean(named(built[type], `${tool} ${type}`), { [member]: value });
        if (refused) t.throws(create, { code: "UNMATCHED_MEMBER" }, type);
        else t.deepEqual([create().seen, create().seen], [value, value], type);
      }
    });
    t.deepEqual(
      warnings.map((warning) => warning.slice(0, warning.indexOf("."))),
      GUESSED_SETTERS.map((type) => `${tool} ${type}`),
    );
  });

  test.serial(`${tool}: each @Transform gets its setting in the same form`, async (t) => {
    const warnings = await warningsOf(() =>
      transforms.forEach(([code, initial, text, expected], at) => {
        const type = `${tool} Options${at}`;
        t.is(
          transformed(built.transforms[at], type, initial, setting("value"), text),
          expected,
          code,
        );
      }),
    );
    t.is(warnings.length, transforms.length);
  });

  test.serial(`${tool}: the same constructor takes the arguments, with no warning`, async (t) => {
    Bean({ args: ["given"] })(built.Base);
    const container = new Container().register("given", { useValue: "injected" });
    const warnings = await warningsOf(() =>
      constructors.forEach(([code, expected], at) =>
        t.is(container.resolve(built.subclasses[at]).given, expected, code),
      ),
    );
    t.deepEqual(warnings, []);
  });

  test.serial(`${tool}: a class stands for the bean of the same factory methods`, async (t) => {
    const { Db, Other, Factory } = built;
    const warnings = await warningsOf(() =>
      factories.forEach((body, at) => {
        const container = new Container();
        const file = `<beans><bean id="db" class="Factory" factory-method="make${at}"/></beans>`;
        loadBeans(container, file, { classes: { Db, Other, Factory } });
        t.is(container.resolve(Db).url, "made", body);
      }),
    );
    t.is(warnings.length, factories.length);
  });
}

test.serial("a type settles what a @Transform gets, with no warning", async (t) => {
  const increment = ({ value }) => value + 1;
  const warnings = await warningsOf(() => {
    t.is(transformed(increment, "AsText", 0, setting("value", String), "4"), 41);
    t.is(transformed(increment.bind(null), "AsNumber", 0, setting("value", Number), "4"), 5);
    for (const [type, expected] of [
      [String, 41],
      [Number, 5],
    ]) {
      class Typed {
        value = 0;
      }
      Type(() => type)(Typed.prototype, "value");
      Transform(increment)(Typed.prototype, "value");
      const container = new Container({ settings: { VALUE: "4" } });
      t.is(createBean(Typed, { value: setting("value") }, { container }).value, expected);
    }
  });
  t.deepEqual(warnings, []);
});

test.serial("a constructor that changes the arguments that it hands on is warned of", async (t) => {
  class Tagged {
    constructor(...tags) {
      this.tags = tags;
    }
  }
  Bean({ args: ["tag"] })(Tagged);
  class Last extends Tagged {
    constructor(...tags) {
      super(...tags, "last");
    }
  }
  const container = new Container().register("tag", { useValue: "first" });
  const warnings = await warningsOf(() =>
    t.deepEqual(container.resolve(Last).tags, ["first", "last"]),
  );
  t.is(warnings.length, 1);
  t.regex(warnings[0], /Last.* gets the arguments of Tagged.*@Bean\(\{ args \}\)/);
});

test.serial("an arrow that was compiled to ES5 still names a class, with a warning", async (t) => {
  class Clock {}
  class Alarm {
    clock = null;
  }
  const clock = ref(function () {
    // It is defined later.
    return Clock;
  });
  const create = () => createBean(Alarm, { clock }, { container: new Container() });
  const warnings = await warningsOf(() => t.true(create().clock instanceof Clock));
  t.is(warnings.length, 1);
  t.regex(warnings[0], /Alarm\.clock is taken for \(\) => B.*arrow function/);
});
