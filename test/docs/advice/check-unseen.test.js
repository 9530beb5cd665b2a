// @long: each case runs a compiler, before and after it is mended.
// The places that beanwire check cannot see into. Each may hide the findings of any other.
import { LEGACY, followApart, hosting } from "./findings.js";

const CLOCK = '@Bean() export class Clock { name = "a" }';
const VALUE = '{ useValue: { name: "a" } }';
const ASKS = '@Inject("key") it: any';
const unknown = (value) => `const pick = (): any => [${value}][0];`;

/** A program whose container is set up by the statements, each on a line of its own. */
const settingUp = (before, statements, member = ASKS) =>
  hosting(`${before}\nconst container = new Container();\n${statements}\n`, member, "container");

/** The other way out: validate the container in a test, and accept the place. */
const accepting = (code, place) => ({
  [place]: `\n// beanwire-accept ${code}\n${place}`,
  "=> container.resolve": "=> container.validate() ?? container.resolve",
});

const library = (declarations, code) => ({
  "node_modules/library/package.json":
    '{ "name": "library", "type": "module", "main": "index.js", "dependencies": { "beanwire": "*" } }',
  "node_modules/library/index.d.ts": declarations,
  "node_modules/library/index.js": code,
});
const LIBRARY = library(
  `export class Client { name: string; constructor(name: string) }
   export class Keys {}
   export const KEY: import("beanwire").TypedToken<{ name: string }>;
   export function setUp(container: unknown): void;`,
  `import { Module, Provides, token } from "beanwire";
   export class Client { constructor(name = "a") { this.name = name; } }
   export class Keys { key() { return { name: "a" }; } }
   Provides("key")(Keys.prototype, "key", Object.getOwnPropertyDescriptor(Keys.prototype, "key"));
   Module()(Keys);
   export const KEY = token("KEY");
   export const setUp = (container) => container.register("key", ${VALUE});`,
);
const withLibrary = { files: LIBRARY };
const withPlainLibrary = {
  files: {
    ...LIBRARY,
    "node_modules/library/package.json":
      '{ "name": "library", "type": "module", "main": "index.js" }',
  },
};
const byFactory = {
  "new Container()": 'new Container().register(Client, { useFactory: () => new Client("a") })',
};
const IMPORT = 'import { Client, KEY, Keys, setUp } from "library";';
const registering = (key) => ({ "new Container()": `new Container().register(${key}, ${VALUE})` });

followApart([
  {
    source: settingUp(unknown('"key"'), `container.register(pick(), ${VALUE});`),
    says: [
      "computed-token",
      "Name it: a class, a literal, a const, or a member of an `as const` object or an enum.",
      'To accept it, write "// beanwire-accept computed-token" above it.',
    ],
    edits: [
      {
        "register(pick()": "register(KEYS.one",
        "const pick": 'const KEYS = { one: "key" } as const; const pick',
      },
      accepting("computed-token", "container.register"),
    ],
  },
  {
    source: settingUp(CLOCK + unknown("Clock"), "", "@Inject(pick()) it: any"),
    says: ["What Host.it asks for is computed", "Name it: a class"],
    edits: [{ "Inject(pick())": "Inject(Clock)" }],
  },
  {
    source: settingUp(
      `@Bean({ as: "key" }) export class Clock { name = "a" } const pick = (): (new () => object)[] => [Clock];`,
      "for (const type of pick()) container.register(type);",
    ),
    says: ["computed-class", "Name it, or loop over a const array of classes."],
    edits: [{ "of pick()": "of all", "const pick": "const all = [Clock]; const pick" }],
  },
  {
    source: settingUp(
      `@Module() export class Keys { @Provides("key") key() { return { name: "a" } } } ${unknown("Keys")}`,
      "container.install(pick());",
    ),
    says: ["computed-module", "Name its class, from an import declaration rather than import()."],
    edits: [{ "install(pick())": "install(Keys)" }],
  },
  {
    source: {
      "main.ts": `import "./demo.js"; ${hosting(CLOCK, "@Inject(Clock) it!: Clock")}`,
      "demo.ts": 'import { testContainer } from "beanwire/testing"; testContainer();',
    },
    says: ["indirect-request", "Move it to a test, such as a *.test.ts file."],
    edits: [
      {
        'import { testContainer } from "beanwire/testing"; testContainer();': "",
        "demo.test.ts": 'import { testContainer } from "beanwire/testing"; testContainer();',
      },
    ],
  },
  {
    source: settingUp(
      `${unknown('{ as: "key" }')} @Bean({ ...pick() }) export class Clock { name = "a" }`,
      "container.register(Clock);",
    ),
    says: ["computed-options", "Write them as an object literal with no spread."],
    edits: [{ "...pick()": 'as: "key"' }],
  },
  {
    source: settingUp(unknown("true"), "", '@Inject("key", { optional: pick() }) it: any'),
    says: ["computed-options", "Write true or false."],
    edits: [{ "optional: pick()": "optional: true" }],
    each: [undefined],
  },
  {
    source: settingUp(CLOCK + unknown("{ useClass: Clock }"), 'container.register("key", pick());'),
    says: ["computed-provider", "Write it as an object literal that names its class or token."],
    edits: [{ '"key", pick()': '"key", { useClass: Clock }' }],
  },
  {
    source: settingUp(
      `import { loadBeans } from "beanwire/config"; ${CLOCK}`,
      `loadBeans(container, '<beans><bean id="key" class="Clock"/></beans>', { classes: { Clock } });`,
    ),
    says: ["wiring-file", "Load it in a test, and call container.validate()."],
    edits: [accepting("wiring-file", "loadBeans(container")],
  },
  {
    source: hosting(
      `import { container as global } from "tsyringe"; ${unknown("{}")}`,
      ASKS,
      "new Container(pick())",
    ),
    says: [
      "parent-container",
      "Write the options out without a parent, or register the tokens where the source shows it.",
    ],
    edits: [{ "new Container(pick())": `new Container(pick()).register("key", ${VALUE})` }],
  },
  {
    source: settingUp(IMPORT, "setUp(container);"),
    says: [
      "shared-container",
      "Register the tokens in the project, or call container.validate() in a test.",
    ],
    edits: [registering('"key"'), accepting("shared-container", "setUp(container)")],
    setup: withLibrary,
  },
  {
    source: settingUp(IMPORT, "container.install(Keys);"),
    says: ["library-module", "Call container.validate() in a test, which sees it."],
    edits: [accepting("library-module", "container.install")],
    setup: withLibrary,
  },
  {
    source: settingUp(IMPORT, "", "@Inject(KEY) it: any"),
    says: ["library-token", "Register it in the project, or call container.validate() in a test."],
    edits: [registering("KEY")],
    setup: withLibrary,
  },
  {
    source: settingUp(IMPORT, "", "@Inject(Client) it: any"),
    says: ["library-class", "Register it with a factory, or call container.validate() in a test."],
    edits: [byFactory, accepting("library-class", "export class Host")],
    setup: withLibrary,
  },
  {
    source: settingUp(IMPORT, "", "@Inject(Client) it: any"),
    says: ["Register it with args or a factory, or call container.validate() in a test."],
    edits: [
      {
        "new Container()":
          'new Container().register(Client, { useClass: Client, args: [setting("name", "a")] })',
      },
      byFactory,
    ],
    setup: withPlainLibrary,
  },
  {
    source: settingUp("", "", "@Inject(WeakMap) it: any"),
    says: ["takes the platform's WeakMap", "Register it in the project."],
    edits: [registering("WeakMap")],
  },
  {
    source: `export class Host { ${ASKS} }\nexport const run = () => "a";`,
    says: [
      "no-container",
      "Check the program that makes the container, or call container.validate() there.",
    ],
    edits: [{ '"a"': `new Container().register("key", ${VALUE}).resolve(Host).it.name` }],
    setup: { options: { declaration: true } },
  },
  {
    source: settingUp(
      `${CLOCK} const Named = (_: string) => (..._: unknown[]) => {};`,
      "@Bean()",
      'constructor(@Named("clock") readonly it: any) {}',
    ),
    says: [
      "foreign-decorator",
      "List the tokens in @Bean({ args }), or call container.validate() in a test.",
    ],
    edits: [{ "\n@Bean()": "\n@Bean({ args: [Clock] })" }],
    setup: { options: LEGACY },
  },
  {
    source: settingUp(
      `${CLOCK} const Time = () => (...args: any[]) => (Inject(Clock) as any)(...args);`,
      "",
      "@Time() it: any",
    ),
    says: [
      "wrapped-annotation",
      "Write @Inject on the members, or keep it in a constant: const Log = Inject(LOGGER).",
    ],
    edits: [
      {
        "() => (...args: any[]) => (Inject(Clock) as any)(...args)": "Inject(Clock)",
        "@Time()": "@Time",
      },
    ],
  },
  {
    source: settingUp(
      `${CLOCK}\nconst Time = defineAnnotation("Time", { inject: { prepare: () => ({ needs: [Clock].map((token) => ({ token })) }) } });`,
      "",
      "@Time() it: any",
    ),
    says: ["own-injector", "Call container.validate() in a test, which sees it."],
    edits: [
      accepting("own-injector", "const Time"),
      { "[Clock].map((token) => ({ token }))": "[{ token: Clock }]" },
    ],
  },
  {
    source: settingUp(
      `${unknown("false")} @Bean({ scope: "scoped" }) export class User { name = "b" } ${CLOCK}`,
      'container.register("key", { useClass: Clock });\nif (pick()) container.register("key", { useClass: User, scope: "scoped" });\n@Bean()',
    ),
    says: [
      "uncertain-path",
      "Register these beans unconditionally in one function, or call container.validate()",
    ],
    edits: [{ 'if (pick()) container.register("key", { useClass: User, scope: "scoped" });': "" }],
  },
  {
    source: settingUp(unknown("false"), `if (pick()) container.register("key", ${VALUE});`),
    says: ["Register it in the other case too, or call container.validate() in a test."],
    edits: [{ [`${VALUE});`]: `${VALUE}); else container.register("key", ${VALUE});` }],
  },
  {
    source: settingUp(
      "",
      `container.register("key", ${VALUE}); await container.unregister("key");`,
    ),
    says: ["Register it again afterwards"],
    edits: [{ 'unregister("key");': `unregister("key"); container.register("key", ${VALUE});` }],
  },
  {
    source: hosting(
      `${unknown('"dev"')} @Bean({ as: "key", profile: "prod" }) export class Real { name = "b" }
       @Bean({ as: "key", profile: "dev" }) export class Fake { name = "a" }
       const container = new Container({ profiles: [pick()] }).register(Real).register(Fake);`,
      ASKS,
      "container",
    ),
    says: [
      `Give one of its beans the opposite of the others' profile, like "!prod".`,
      "Or write the profiles out where each container is made, or call container.validate() in a test of each.",
    ],
    edits: [
      { "profiles: [pick()]": 'profiles: ["dev"]' },
      { 'profile: "dev"': 'profile: "!prod"' },
      accepting("uncertain-path", "const container"),
    ],
  },
  {
    source: hosting(
      `export interface Port { name: string }
       @Bean({ profile: "prod" }) export class Real implements Port { name = "b" }
       @Bean({ profile: "!prod" }) export class Fake implements Port { name = "a" }`,
      "@Inject() it!: Port",
    ),
    says: ["ambiguous-bean", "Give each @Bean({ as: TOKEN }), register them, and write @Inject("],
    edits: [
      {
        '"prod"': '"prod", as: "port"',
        '"!prod"': '"!prod", as: "port"',
        "@Inject()": '@Inject("port")',
        "new Container()": "new Container().register(Real).register(Fake)",
      },
    ],
  },
  {
    source: hosting(
      `${CLOCK} ${unknown("true")}`,
      "@Inject(Clock) it: any",
      "new Container({ strict: pick() })",
    ),
    says: ["computed-options", "Write strict out, or register it."],
    edits: [
      { "strict: pick()": "strict: false" },
      { ".resolve(Host)": ".register(Host).register(Clock).resolve(Host)" },
    ],
  },
  {
    source: `import { IncomingMessage, ServerResponse } from "node:http"; import { Socket } from "node:net";
      import { currentScope, scopePerRequest } from "beanwire/node";
      @Bean({ scope: "scoped" }) export class Host { ${ASKS} }
      const inScope = scopePerRequest(new Container().register("key", { fromScope: true }));
      const request = new IncomingMessage(new Socket());
      export const run = () => new Promise((resolve) =>
        inScope(request, new ServerResponse(request), () => resolve(currentScope().resolve(Host).it.name)));`,
    says: [
      "comes from a scope, and none registers it",
      "Register it on each scope, as in the prepare of scopePerRequest.",
    ],
    edits: [{ "true })": `true }), (scope) => scope.register("key", ${VALUE})` }],
  },
  {
    source: {
      "main.ts": `import { Host } from "./host.js";
        const { name } = new Container().resolve(Host).it; export const run = () => name;`,
      "host.ts": `${CLOCK} export class Host { @Inject() it!: Clock }`,
    },
    says: ["missing-binder", "this program imports none", "Import the index in this file too."],
    edits: [{ "import { Host }": 'import "../beanwire.generated.js"; import { Host }' }],
  },
  ...[
    [
      "{ useFactory: () => { new Clock(); } }",
      "Have its provider return the bean.",
      { "{ new Clock()": "{ return new Clock()" },
    ],
    [
      "{ useValue: Clock }",
      "Register the class with useClass, which makes an instance.",
      { useValue: "useClass" },
    ],
    [
      "{ useValue: Promise.resolve(new Clock()) }",
      "Await the value before you register it.",
      { "Promise.resolve": "await Promise.resolve" },
    ],
  ].map(([provider, fix, edit]) => ({
    source: settingUp(
      'export class Clock { name = "a"; tick() {} }',
      `container.register("key", ${provider});`,
      '@Inject("key") it!: Clock',
    ),
    says: ["type-mismatch", fix],
    edits: [edit],
  })),
  {
    source: `${CLOCK} export class Host { @Inject("key") all!: Clock[] }
      export const run = () => new Container().register("key", { useClass: Clock }).resolve(Host).all[0]!.name;`,
    says: ["type-mismatch", "Inject it with { all: true }."],
    edits: [{ 'Inject("key")': 'Inject("key", { all: true })' }],
  },
  {
    source: `${CLOCK} const container = new Container(); export const run = () => container.tsyringe.resolve(Clock).name;`,
    says: ["indirect-request", "Call the method on the container itself."],
    edits: [{ ".tsyringe": "" }],
  },
  {
    source: `${CLOCK} const name = (from: any) => from.resolve(Clock).name; export const run = () => name(new Container());`,
    says: ["indirect-request", "Declare it as Container."],
    edits: [{ "from: any": "from: Container" }],
  },
  {
    source: settingUp(
      `${IMPORT}\n@Bean() export class Own extends Client {}`,
      "",
      "@Inject(Own) it: any",
    ),
    says: ["Give Own @Bean({ args }), and call container.validate() in a test."],
    edits: [
      {
        "@Bean()": '@Bean({ args: [setting("name", "a")] })',
        ...accepting("library-class", "@Bean({"),
      },
    ],
    setup: withLibrary,
  },
]);
