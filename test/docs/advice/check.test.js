// @long: each case runs a compiler, before and after it is mended.
// What beanwire check finds in beans, annotations and values.
import { LEGACY, followTogether, hosting } from "./findings.js";

const A = 'name = "a";';
const PORT = "export interface Port { name: string }";
const KEY = 'const KEY = token<{ name: string }>("KEY");';
const VALUE = '.register(KEY, { useValue: { name: "a" } })';
const CLOCK = `@Bean() export class Clock { ${A} }`;
const ABSTRACT = `export abstract class Port { name = "" }`;
const IMPL = `@Bean({ as: Port }) export class Impl extends Port { ${A} }`;
const PERSON = 'export class Person { name = "" }';
const REPO = `export class Repo<T> { item?: T; name = "" }`;
const GENERIC = "export interface Store<T> { item?: T; name: string }";
const optional = (key) => ({ [`@Inject(${key})`]: `@Inject(${key}, { optional: true })` });
const adding = (calls) => ({ "new Container()": `new Container()${calls}` });

const beans = [
  {
    source: hosting(KEY, "@Inject(KEY) it: any"),
    says: ["missing-bean", "Register it, or inject it with { optional: true }."],
    edits: [adding(VALUE), optional("KEY")],
    each: ["a", undefined],
  },
  {
    source: hosting(ABSTRACT, "@Inject(Port) it!: Port"),
    says: ["missing-bean", "Register it, or a subclass that has @Bean({ as: Port })"],
    edits: [
      adding('.register(Port, { useValue: { name: "a" } })'),
      { "export class Host": `${IMPL} export class Host`, ...adding(".register(Impl)") },
    ],
  },
  {
    source: hosting(ABSTRACT + IMPL, "@Inject(Port) it!: Port"),
    says: ["only once it is registered", "Call register(Impl)."],
    edits: [adding(".register(Impl)")],
  },
  {
    source: `${ABSTRACT} ${IMPL} export class Host { @Inject(Port, { all: true }) all!: Port[] }
      export const run = () => new Container().resolve(Host).all[0].name;`,
    says: ["is not among the beans of Port", "Call register(Impl)."],
    edits: [adding(".register(Impl)")],
  },
  {
    source: hosting(
      `${KEY} @Module() export class Keys { @Provides(KEY) key() { return { name: "a" }; } }`,
      "@Inject(KEY) it: any",
    ),
    says: ["Call install(Keys)."],
    edits: [adding(".install(Keys)")],
  },
  {
    source: hosting(
      `${KEY} export class Keys { @Provides(KEY) key() { return { name: "a" }; } }`,
      "@Inject(KEY) it: any",
    ),
    says: ["has @Provides, but is no module", "Add @Module() to it, and install it."],
    edits: [{ "export class Keys": "@Module() export class Keys", ...adding(".install(Keys)") }],
  },
  {
    source: hosting(
      `export class Clock { ${A} }`,
      "@Inject(Clock) it!: Clock",
      "new Container().install(Clock)",
    ),
    says: ["Add @Module() to it. A plain class goes in a module's beans, or to register()."],
    edits: [
      { "export class Clock": "@Module() export class Clock" },
      { "install(Clock)": "register(Clock)" },
    ],
  },
  {
    source: hosting(
      `export class Clock { ${A} }`,
      "@Inject(Clock) it!: Clock",
      "new Container({ strict: true }).register(Host)",
    ),
    says: ["the container is strict", "Call register(Clock)."],
    edits: [{ ".register(Host)": ".register(Host).register(Clock)" }],
  },
  {
    source: hosting(
      `${KEY} @Bean({ as: KEY, profile: "prod" }) export class Live { ${A} }`,
      "@Inject(KEY) it: any",
      "new Container().register(Live)",
    ),
    says: ["Change the container's profiles, or register another bean."],
    edits: [{ "new Container()": 'new Container({ profiles: ["prod"] })' }, adding(VALUE)],
  },
  {
    source: hosting(
      `${KEY} const root = new Container(); const scope = root.createScope()${VALUE};`,
      "@Inject(KEY) it: any",
      "root",
    ),
    says: ["Resolve from that scope, and make no singleton need it."],
    edits: [{ "root.resolve": "scope.resolve" }],
  },
  {
    source: hosting(`${KEY} const other = new Container({})${VALUE};`, "@Inject(KEY) it: any"),
    says: ["only another container registers it", "Register it in this one too."],
    edits: [adding(VALUE)],
  },
  {
    source: hosting(
      `export class Next { ${A} @Inject(() => Host) host: any }`,
      "@Inject(Next) it!: Next",
    ),
    says: ["Make one of them a singleton with @Bean(), or inject one with { lazy: true }."],
    edits: [
      { "export class Next": "@Bean() export class Next" },
      { "@Inject(Next)": "@Inject(Next, { lazy: true })" },
    ],
  },
  {
    source: `@Bean({ args: [() => Host] }) export class Next { ${A} constructor(readonly host: any) {} }
      @Bean({ args: [Next] }) export class Host { constructor(readonly it: Next) {} }
      export const run = () => new Container().resolve(Host).it.name;`,
    says: ["Take one of them through providerOf(), or through a field of a singleton."],
    edits: [
      { "args: [() => Host]": "args: [providerOf(() => Host)]" },
      {
        "{ args: [() => Host] }": "",
        "constructor(readonly host: any) {}": "@Inject(() => Host) host: any;",
      },
    ],
  },
  {
    source: hosting(
      `@Bean({ scope: "scoped" }) export class User { ${A} } @Bean()`,
      "@Inject(User) it!: User",
    ),
    says: [
      "scope-mismatch",
      'Give Host { scope: "scoped" }, or on a server inject currentOf(User).',
    ],
    edits: [
      { "@Bean()": '@Bean({ scope: "scoped" })' },
      {
        "@Bean({": 'import { currentOf, withScope } from "beanwire/node"; @Bean({',
        "@Inject(User) it!: User": "@Inject(currentOf(User)) it!: () => User",
        "=> new Container().resolve(Host).it?.name":
          "=> { const app = new Container(); return withScope(app.createScope(), () => app.resolve(Host).it().name); }",
      },
    ],
  },
  {
    source: hosting(
      `${CLOCK} export class Size { width = 0; name = "b" }`,
      "@Inject(Clock) it!: Size",
    ),
    says: ["type-mismatch", "Declare it with Clock, or inject another token."],
    edits: [{ "it!: Size": "it!: Clock" }, { "@Inject(Clock)": "@Inject(Size)" }],
    each: ["a", "b"],
  },
  {
    source: hosting(
      CLOCK,
      "@Inject(Clock, { all: true }) all!: Clock; get it() { return (this.all as any)[0] }",
      "new Container().register(Clock)",
    ),
    says: ["Declare it as Clock[]."],
    edits: [{ "all!: Clock": "all!: Clock[]" }],
  },
  {
    source: hosting(
      `${KEY} @Bean({ as: KEY }) export class Impl { size = 0 }`,
      "@Inject(KEY) it: any",
      "new Container().register(Impl)",
    ),
    says: ['it lacks "name"', "Make it a", "or correct the token."],
    edits: [{ "size = 0": A }],
  },
  {
    source: hosting(
      `${KEY} const root = new Container().register(KEY, { fromScope: true });`,
      "@Inject(KEY) it: any",
      "root",
    ),
    says: ["it comes from a scope", "Resolve from a scope that registers it."],
    edits: [{ "root.resolve": `root.createScope()${VALUE}.resolve` }],
  },
  {
    source: hosting(
      `${KEY} const root = new Container().register(KEY, { fromScope: true });`,
      "@Inject(KEY) it: any",
      "root.createScope()",
    ),
    says: ["Register it in this scope first."],
    edits: [{ "createScope()": `createScope()${VALUE}` }],
  },
  {
    source: `${KEY} export function run() { const app = new Container(); const it = app.resolve(KEY); app${VALUE}; return it.name; }`,
    says: ["Move the registration before this call."],
    edits: [{ [`app${VALUE};`]: "", "const it": `app${VALUE}; const it` }],
  },
];

const declaredTypes = [
  {
    source: hosting(PORT, "@Inject() it!: Port"),
    says: ['Give a class @Bean() and "implements Port", or name a token.'],
    edits: [
      {
        "export class Host": `@Bean() export class Impl implements Port { ${A} } export class Host`,
      },
      { "export class Host": `${CLOCK} export class Host`, "@Inject()": "@Inject(Clock)" },
    ],
  },
  {
    source: hosting(`${PORT} export class Impl implements Port { ${A} }`, "@Inject() it!: Port"),
    says: ["Add @Bean() to one of the classes that do (Impl), or name a token."],
    edits: [{ "export class Impl": "@Bean() export class Impl" }, { "@Inject()": "@Inject(Impl)" }],
  },
  {
    source: {
      "main.ts": hosting(PORT, "@Inject() it!: Port"),
      "fake.test.ts":
        'import type { Port } from "./main.js"; @Bean() export class Fake implements Port { name = "b" }',
    },
    says: ["Write one for the program, or name a token."],
    edits: [
      {
        "export class Host": `@Bean() export class Impl implements Port { ${A} } export class Host`,
      },
    ],
  },
  {
    source: hosting(
      `${GENERIC} @Bean() export class Numbers implements Store<number> { item = 1; name = "b" }`,
      "@Inject() it!: Store<string>",
    ),
    says: ["Write a bean for these, or name a token."],
    edits: [
      {
        "export class Host": `@Bean() export class Texts implements Store<string> { item = ""; ${A} } export class Host`,
      },
    ],
  },
  {
    source: hosting(
      `${PORT} @Bean() export class One implements Port { ${A} } @Bean() export class Two implements Port { name = "b" }`,
      "@Inject() it!: Port",
    ),
    says: ["ambiguous-bean", "Name one, as in @Inject(One), or a token."],
    edits: [{ "@Inject()": "@Inject(One)" }],
  },
  {
    source: `${PORT} @Bean() export class Host implements Port { name = "b"; @Inject() it!: Port }
      export const run = () => new Container().resolve(Host).it.name;`,
    says: ["Write the bean that Host wraps, or name a token. If it is meant, write @Inject("],
    edits: [
      { "@Bean()": `@Bean() export class Impl implements Port { ${A} } @Bean()` },
      { "@Inject()": "@Inject(() => Host)" },
    ],
    each: ["a", "b"],
  },
  {
    source: hosting(`${PORT} @Bean()`, "constructor(readonly it?: Port) {}"),
    says: ["To leave it out, write = undefined in place of the ?."],
    edits: [{ "it?: Port": "it: Port | undefined = undefined" }],
    each: [undefined],
  },
  {
    source: hosting(`@Bean()`, "constructor(readonly size?: number) {} it?: any"),
    says: ["so write = undefined in its place. Or name the token, as in @Bean({ args"],
    edits: [{ "size?: number": "size: number | undefined = undefined" }],
    each: [undefined],
  },
  {
    source: hosting(
      `${GENERIC} @Bean() export class Any<T> implements Store<T> { ${A} item?: T }`,
      "@Inject() it!: Store<string>; @Inject() size!: number",
    ),
    says: ["is no class or interface", "Name the token, as in @Inject(TOKEN)."],
    edits: [
      { "@Inject() size": '@Inject("size") size', ...adding('.register("size", { useValue: 1 })') },
    ],
  },
  {
    source: hosting(
      `${PORT} export const Port = token<Port>("Port");`,
      "@Inject() it!: Port",
      'new Container().register(Port, { useValue: { name: "a" } })',
    ),
    says: ["Write @Inject(Port)."],
    edits: [{ "@Inject()": "@Inject(Port)" }],
  },
  {
    source: hosting(
      `${REPO} export class Numbers extends Repo<number> {} export class Texts extends Repo<string> { ${A} }`,
      "@Inject() it!: Repo<string>",
      "new Container().register(Repo, { useClass: Numbers })",
    ),
    says: ["Name the subclass, or a token for it."],
    edits: [{ "@Inject()": "@Inject(Texts)" }],
  },
  {
    source: `${GENERIC} @Bean() export class Numbers implements Store<number> { item = 1; name = "b" }
   export class Page<T> { @Inject() store!: Store<T> }
   export class Host { @Inject(Page) page!: Page<string> }
   export const run = () => new Container().resolve(Host).page.store.name;`,
    says: [
      "whatever the type arguments are",
      "Write a subclass for each type argument, and inject that.",
    ],
    edits: [
      {
        "export class Host": `@Bean() export class Texts implements Store<string> { item = ""; ${A} } export class TextPage extends Page<string> {} export class Host`,
        "@Inject(Page)": "@Inject(TextPage)",
      },
    ],
  },
];

const constructors = [
  {
    source: hosting(
      `export class Clock { constructor(readonly name: string) {} }`,
      "@Inject(Clock) it!: Clock",
    ),
    says: ["Give Clock @Bean({ args: [...] }), or register it with args or a factory."],
    edits: [
      { "export class Clock": '@Bean({ args: [setting("name", "a")] }) export class Clock' },
      adding('.register(Clock, { useClass: Clock, args: [setting("name", "a")] })'),
      adding('.register(Clock, { useFactory: () => new Clock("a") })'),
    ],
  },
  {
    source: hosting(
      `${CLOCK} @Bean({ args: [Clock] })`,
      "constructor(readonly it: Clock, other: Clock) {}",
    ),
    says: ["missing-argument", "List a token for each parameter, or make this one optional."],
    edits: [{ "[Clock]": "[Clock, Clock]" }, { "other:": "other?:" }],
  },
  {
    source: hosting(CLOCK, "it: any; @PostConstruct() open(clock: Clock) {}"),
    says: ["Remove the parameter, and inject it into a field."],
    edits: [{ "clock: Clock": "", "it: any": "@Inject(Clock) it: any" }],
  },
  {
    source: hosting(`${CLOCK} @Bean()`, "constructor(size = 1, readonly it: Clock) {}"),
    says: ["Put it before the parameters that have a default, or list the tokens in args."],
    edits: [
      { "size = 1, readonly it: Clock": "readonly it: Clock, size = 1" },
      { "@Bean()\n": '@Bean({ args: [setting("size", 1), Clock] })\n' },
    ],
  },
  {
    source: hosting(
      `${PORT} @Bean() export class Impl implements Port { ${A} } @Bean()`,
      'constructor(size = 1, readonly it: Port = { name: "b" }) {}',
    ),
    says: [
      "default-kept",
      "To get the bean, remove the default, and put it before the parameters that keep theirs. Or list what is passed",
    ],
    edits: [
      { 'size = 1, readonly it: Port = { name: "b" }': "readonly it: Port, size = 1" },
      { "@Bean()\n": '@Bean({ args: [setting("size", 1), Impl] })\n' },
    ],
  },
  {
    source: hosting(CLOCK, "it: any; @Inject() init(it: Clock = new Clock()) { this.it = it }"),
    says: ["default-kept", "Or list what is passed in @Inject(["],
    edits: [{ " = new Clock()": "" }, { "@Inject()": "@Inject([Clock])" }],
  },
];

const valued = (options, use, person = PERSON) =>
  hosting(`${person} const InjectPerson = defineValue<any>("InjectPerson", { ${options} });`, use);

const values = [
  {
    source: valued(
      "type: Person",
      '@InjectPerson({ name: "a" }) it!: Person',
      "export class Person { constructor(public name: string) {} }",
    ),
    says: ["Give the parameter a default value, or make it a property."],
    edits: [
      { "name: string)": 'name = "")' },
      { "constructor(public name: string) {}": 'name = ""' },
    ],
  },
  {
    source: valued("type: Person", "@InjectPerson({ name: 1 }) it!: Person"),
    says: ["Correct the member, or convert it with class-transformer's @Type or @Transform."],
    edits: [{ "name: 1": 'name: "a"' }],
  },
  {
    source: valued(
      "type: Person",
      '@InjectPerson({ name: "a" }) it!: Person',
      'export class Person { value = "b"; get name() { return this.value } }',
    ),
    says: ['Add a setter, or define @InjectPerson with unmatched: "skip".'],
    edits: [
      { "get name": "set name(name) { this.value = name } get name" },
      { "type: Person": 'type: Person, unmatched: "skip"' },
    ],
    each: ["a", "b"],
  },
  {
    source: valued('type: Person, required: ["name"]', "@InjectPerson({}) it!: Person"),
    says: ["missing-member", "Give each a value."],
    edits: [{ "({})": '({ name: "a" })' }],
  },
  {
    source: valued(
      "type: Person",
      '@InjectPerson({ name: "a" }) it!: Size',
      `${PERSON} export class Size { width = 0 }`,
    ),
    says: ["Declare it with Person, or use another annotation."],
    edits: [{ "it!: Size": "it!: Person" }],
  },
  {
    source: valued("", '@InjectPerson({ name: "a" }) it!: Port', PERSON + PORT),
    says: ['Declare a class, or write defineValue("InjectPerson", { type }).'],
    edits: [{ "it!: Port": "it!: Person" }, { "{  }": "{ type: Person }" }],
  },
  {
    source: hosting(
      `${PERSON} ${KEY} const InjectPerson = defineValue<any>("InjectPerson");`,
      "@Inject(KEY) it: any",
      'new Container().register(KEY, { useBean: InjectPerson({ name: "a" }) })',
    ),
    says: ["the token KEY is no class", 'Write defineValue("InjectPerson", { type }).'],
    edits: [{ '"InjectPerson")': '"InjectPerson", { type: Person })' }],
  },
  {
    source: hosting("", '@Value("name", { default: 1 }) name!: string; it = this'),
    says: ["Correct the default or the declaration."],
    edits: [{ "default: 1": 'default: "a"' }, { "name!: string": "name!: number" }],
    each: ["a", 1],
  },
  {
    source: `${CLOCK} export class Job { @Inject(Clock) clock!: Clock } const container = new Container();
   const InjectJob = defineValue("InjectJob", { type: Job });
   export const run = () => InjectJob.create().clock.name;`,
    says: ["Pass { container } after the members."],
    edits: [{ "create()": "create({}, { container })" }],
  },
  {
    source: `${PERSON} export const run = () => createBean(Person, { name: "a", age: 1 } as any, {}).name;`,
    says: ['Add a setter, or call createBean with unmatched: "skip".'],
    edits: [
      { "{})": '{ unmatched: "skip" })' },
      { 'name = ""': 'name = ""; setAge(age: number) {}' },
    ],
  },
  {
    source: `${PERSON} const pick = (): any => [Person][0];
   export const run = () => createBean<any>(pick(), { name: "a" }, { container: new Container() }).name;`,
    says: ["The class that createBean makes is computed", "Name it."],
    edits: [{ "(pick()": "(Person" }],
  },
  {
    source: valued(
      "type: Person",
      "@InjectPerson({ ...pick() }) it!: Person",
      `${PERSON} const ADA = { name: "a" } as const; const pick = (): object => [ADA][0];`,
    ),
    says: ["Write an object literal with no spread, or name an `as const` object."],
    edits: [{ "...pick()": 'name: "a"' }, { "{ ...pick() }": "ADA" }],
  },
  {
    source: valued(
      "type: Person",
      "@InjectPerson({ clocks: [Clock].map((type) => ref(type)) }) it!: Person",
      `${CLOCK} export class Person { clocks: Clock[] = []; get name() { return this.clocks[0].name } }`,
    ),
    says: ["Write each ref() out, in plain lists and objects."],
    edits: [{ "[Clock].map((type) => ref(type))": "[ref(Clock)]" }],
  },
];

const BASE = "export class Base { save() {} }";
const overriding = (base, method) =>
  hosting(`${base} export class Child extends Base { ${A} ${method} }`, "it = new Child()");

const annotations = [
  {
    source: hosting(
      "",
      "@Value name!: string; it = this",
      'new Container({ settings: { name: "a" } })',
    ),
    says: ["has no parentheses", "Write @Value(…)."],
    edits: [{ "@Value ": '@Value("name") ' }],
  },
  {
    source: hosting("", `it: any; @PostConstruct open() { this.it = { name: "a" } }`),
    says: ["Write @PostConstruct()."],
    edits: [{ "@PostConstruct": "@PostConstruct()" }],
  },
  {
    source: hosting("", `it: any; @PostConstruct() open = () => { this.it = { name: "a" } }`),
    says: ["wrong-target", "Move it to a method."],
    edits: [{ "open = () =>": "open()" }],
  },
  {
    source: hosting(CLOCK, "@Inject(Clock) static it: Clock"),
    says: ["Remove static."],
    edits: [{ "static ": "" }],
  },
  {
    source: hosting(
      `${CLOCK} const Role = defineAnnotation("Role", {}); @Role() @Role()`,
      "it = new Clock()",
    ),
    says: ["Remove one, or make it repeatable."],
    edits: [{ "@Role() ": "" }, { "{}": "{ repeatable: true }" }],
  },
  {
    source: overriding(BASE, "@Override() saev() {}"),
    says: ['Did you mean "save"? Rename it, or remove @Override.'],
    edits: [{ saev: "save" }, { "@Override()": "" }],
  },
  {
    source: overriding(
      "export abstract class Base { abstract save(): void }",
      "@Override() save() {}",
    ),
    says: ["Use TypeScript's override keyword instead."],
    edits: [{ "@Override()": "override" }],
  },
  {
    source: hosting(
      `${CLOCK} @Deprecated() export class Old { ${A} }`,
      "it = new Clock(); make() { return new Old() }",
    ),
    says: ['Stop using it, or write @SuppressWarnings("deprecated").'],
    edits: [{ "new Old()": "new Clock()" }, { "make()": '@SuppressWarnings("deprecated") make()' }],
  },
  {
    source: hosting(CLOCK, "kept: any; @Inject(Clock) get it() { return this.kept }"),
    says: ["has only a getter", "Add a setter, or make it a field."],
    edits: [
      { "this.kept }": "this.kept } set it(it) { this.kept = it }" },
      { "get it() { return this.kept }": "it: any" },
    ],
  },
  {
    source: hosting(CLOCK, "it: any; @Inject(Clock, { lazy: true }) setIt(it: any) {}"),
    says: ["cannot be lazy", "Use a field or accessor that is not #private."],
    edits: [{ "it: any; ": "", "setIt(it: any) {}": "it: any" }],
  },
  {
    source: hosting(
      `${CLOCK} const it = Symbol();`,
      "@Inject() private [it]!: Clock; get it() { return this[it] }",
    ),
    says: ["unchecked-type", "Name the token or type in the annotation, or export the symbol."],
    edits: [{ "@Inject()": "@Inject(Clock)" }, { "const it": "export const it" }],
  },
  {
    source: hosting(
      CLOCK,
      "kept: any; @Inject() set it(it: Clock) { this.kept = it } get it(): Clock | undefined { return this.kept }",
    ),
    says: ["or give the getter the setter's type."],
    edits: [{ " | undefined": "" }],
  },
  {
    source: hosting(
      `interface Port { name: string } @Bean() export class One implements Port { ${A} }
   interface Other { name: string } @Bean() export class Two implements Other { name = "b" }`,
      "@Inject() it!: Port",
    ),
    says: ["or export the interface."],
    edits: [{ "interface Port": "export interface Port" }],
  },
  {
    source: hosting(CLOCK, "it: any; take(): void; @Inject() take(it?: Clock) { this.it = it }"),
    says: ["or declare the parameter in an overload as the implementation does."],
    edits: [{ "take(): void": "take(it?: Clock): void" }],
  },
];

const cases = [...beans, ...declaredTypes, ...constructors, ...values, ...annotations];
followTogether("the advice works with standard decorators", cases);
followTogether(
  "the advice works with legacy decorators",
  [
    ...cases,
    {
      source: hosting(
        `import { Type } from "class-transformer"; export class Person { name = "" }
        const InjectPerson = defineValue<any>("InjectPerson", { type: Person });`,
        "@InjectPerson({ name: 1 }) it!: Person",
      ),
      says: ["convert it with class-transformer's @Type"],
      edits: [{ '{ name = ""': '{ @Type(() => String) name = ""' }],
      gives: "1",
    },
  ],
  { options: LEGACY },
);

const sized = (before, member) => `${before} export class Host { ${member} }
  export const run = () => String(new Container({ settings: { SIZE: "1" } }).resolve(Host).size + 1);`;

const KEYS = 'export const KEYS = { name: "name", profile: "default" } as const;';
const inCycle = (part) => ({
  "main.ts": `import { Part } from "./part.js"; ${KEYS}
    export const run = () => new Container().register("name", { useValue: "a" }).resolve(Part).name;`,
  "part.ts": `import { KEYS } from "./main.js"; ${part}`,
});
const breakCycle = { [KEYS]: "", "./main.js": "./keys.js", "keys.ts": KEYS };

followTogether(
  "the advice works for a program without binders",
  [
    {
      source: hosting(CLOCK, "@Inject() clock!: Clock; get it() { return this.clock }"),
      says: ["missing-binder", "or name the token."],
      edits: [{ "@Inject()": "@Inject(Clock)" }],
    },
    {
      source: sized("", '@Value("size") size!: number'),
      says: ["Add { type: Number }, or give it a default."],
      edits: [{ '"size"': '"size", { type: Number }' }, { '"size"': '"size", { default: 0 }' }],
      gives: "2",
    },
    {
      source: sized('@Bean({ args: [setting("size")] })', "constructor(readonly size: number) {}"),
      says: ["Name its type, as in setting(name, Number)."],
      edits: [{ '"size"': '"size", Number' }],
      gives: "2",
    },
    {
      source: sized(
        'const schema = { "~standard": { version: 1, vendor: "", validate: (text: any) => ({ value: Number(text) }) } } as const;',
        '@Value("size") size!: number | "auto"',
      ),
      says: ["Give it a schema as its type."],
      edits: [{ '"size"': '"size", { type: schema }' }],
      gives: "2",
    },
    {
      source: sized("", '@Value("size") sizes!: number[]; get size() { return this.sizes[0] }'),
      says: ["Add { type: [Number] }."],
      edits: [{ '"size"': '"size", { type: [Number] }' }],
      gives: "2",
    },
    {
      source: inCycle("export class Part { @Inject(KEYS.name) name: any }"),
      says: ["circular-import", "Write () => KEYS.name, or break the cycle."],
      edits: [{ "@Inject(": "@Inject(() => " }, breakCycle],
    },
    {
      source: inCycle('@Bean({ profile: KEYS.profile }) export class Part { name = "a" }'),
      says: ["circular-import", "Move it to a module outside the cycle."],
      edits: [breakCycle],
    },
    {
      source: inCycle(
        '@Bean({ args: [setting(KEYS.name, "a")] }) export class Part { constructor(readonly name: string) {} }',
      ),
      says: ["circular-import", "Move it to a module outside the cycle."],
      edits: [breakCycle],
    },
    {
      source: hosting(`@Bean() class Clock { ${A} }`, "@Inject(Clock) it: any"),
      says: [
        "not-exported",
        "Export it from the top level of its module, or build with beanwire/plugin.",
      ],
      edits: [{ "class Clock": "export class Clock" }],
    },
    {
      source: hosting(`class Clock { ${A} }`, "@Inject() it!: Clock"),
      says: ["Export Clock from the top level of its module, or name it in the annotation."],
      edits: [{ "@Inject()": "@Inject(Clock)" }],
    },
  ],
  { index: false },
);

followTogether(
  "the advice works with metadata",
  [
    {
      source: `export class Host { @Inject(() => Clock) it!: Clock } ${CLOCK}
        export const run = () => new Container().resolve(Host).it.name;`,
      says: [
        "Declare it with a type that is no class, such as Readonly<Clock>, and name the token as () => Clock.",
      ],
      edits: [{ "it!: Clock": "it!: Readonly<Clock>" }],
    },
  ],
  { options: { ...LEGACY, emitDecoratorMetadata: true }, index: false },
);
