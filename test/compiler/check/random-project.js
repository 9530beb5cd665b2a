// Small random programs in which everything is written out, as data and then as source.
import fc from "fast-check";

export const MISTAKES = [
  "missing",
  "typo",
  "cycle",
  "capture",
  "constructor",
  "profile",
  "scope",
  "late",
  "early",
];

const TOKENS = {
  string: (name) => `"${name}"`,
  shared: (name) => `Symbol.for("${name}")`,
  typed: (name) => `TYPED.${name}`,
  symbol: (name) => `SYMBOLS.${name}`,
};

const CLASS_FORMS = ["bean", "plain", "registered", "as", "useClass", "interface", "wrapper"];
const FORMS = [
  ...CLASS_FORMS,
  "factory",
  "alias",
  "value",
  "listed",
  "provides",
  "described",
  "fromScope",
];

const need = fc.record({
  target: fc.nat(7),
  place: fc.constantFrom("field", "constructor", "method"),
  option: fc.constantFrom("", "", "", "lazy", "optional", "all", "provider"),
  isInferred: fc.boolean(),
});

const bean = fc.record({
  form: fc.constantFrom(...FORMS),
  token: fc.constantFrom(...Object.keys(TOKENS)),
  scope: fc.constantFrom("singleton", "transient", "transient", "scoped"),
  needs: fc.array(need, { maxLength: 3 }),
  profile: fc.constantFrom("", "", "", "", "on", "!off", "off"),
  setting: fc.constantFrom("", "", "", "", "db.port", "dbHost"),
  section: fc.constantFrom("", "", "", "", "pool", "pool", "none"),
  isInHelper: fc.boolean(),
  entrance: fc.constantFrom("resolve", "resolve", "inject", "createBean", "create"),
  // Only those of the first bean count, and are the program's.
  isStrict: fc.constantFrom(false, false, false, true),
  asksScope: fc.boolean(),
});

/** The beans of a program. Their needs may point anywhere. */
export const randomBeans = fc.array(bean, { minLength: 2, maxLength: 6, size: "max" });

/** The beans, each needing only earlier ones and none that lives shorter. */
export function madeSound(beans) {
  return beans.map((one, index) => ({
    ...one,
    scope: one.scope === "scoped" && index < beans.length - 1 ? "transient" : one.scope,
    form: (index === 0 && one.form === "alias") || one.form === "fromScope" ? "value" : one.form,
    profile: one.profile === "off" ? "" : one.profile,
    isStrict: false,
    needs: index === 0 ? [] : one.needs.map((at) => ({ ...at, target: at.target % index })),
  }));
}

/** Sound beans, and some more that are wrong in one way. */
export function withMistake(beans, mistake, { token, needs: [{ place } = { place: "field" }] }) {
  const [first, second] = [beans.length, beans.length + 1];
  const to = (target, where = place) => [{ target, place: where, option: "" }];
  const added = (scope, needs, more) => ({ form: "as", token, scope, needs, ...more });
  const planted = {
    missing: [
      added("singleton", to(second)),
      added("singleton", [], { form: "value", isLeftOut: true }),
    ],
    typo: [added("singleton", [], { isMisspelt: true })],
    cycle: [added("transient", to(second)), added("transient", to(first))],
    capture: [added("singleton", to(second)), added("scoped", [])],
    constructor: [
      added("transient", to(second)),
      added("transient", [], { form: "plain", isUntold: true }),
    ],
    profile: [added("singleton", to(second)), added("singleton", [], { profile: "off" })],
    scope: [
      added("scoped", to(second)),
      added("scoped", [], { form: "fromScope", isLeftOut: true }),
    ],
    late: [added("singleton", to(second)), added("singleton", [], { form: "value", isLate: true })],
    early: [added("singleton", [], { readsEarly: true })],
  };
  return [...beans, ...planted[mistake]];
}

class Writer {
  constructor(beans, mode) {
    // An interface leads to its bean only through a binder.
    const formOf = ({ form }) => (form === "interface" && mode !== "binders" ? "bean" : form);
    this.beans = beans.map((one, index) => ({ ...one, form: formOf(one), index }));
    this.mode = mode;
  }

  target({ target }) {
    return this.beans[target % this.beans.length];
  }

  isOwnToken({ form }) {
    return ["bean", "plain", "registered", "interface"].includes(form);
  }

  token(one, suffix = "") {
    return this.isOwnToken(one) ? `C${one.index}` : TOKENS[one.token](`t${one.index}${suffix}`);
  }

  /** The token as an annotation names it, where its class may not be defined yet. */
  written(at) {
    const one = this.target(at);
    const token = this.isOwnToken(one) ? `() => C${one.index}` : this.token(one);
    return at.option === "provider" ? `providerOf(${token})` : token;
  }

  /** The declared type, if it can stand in for the token. */
  declared(owner, at) {
    const one = this.target(at);
    if (!at.isInferred || !this.isOwnToken(one) || at.option === "provider") return undefined;
    if (this.mode === "reflection" || (this.mode === "metadata" && one.index >= owner.index)) {
      return;
    }
    if (at.option === "all" && this.mode !== "binders") return undefined;
    const type = one.form === "interface" && one !== owner ? `Port<${one.index}>` : `C${one.index}`;
    return at.option === "all" ? `${type}[]` : type;
  }

  member(owner, at, name) {
    const type = this.declared(owner, at);
    const isMethod = at.place === "method" && at.option !== "lazy";
    const options = ["lazy", "optional", "all"].includes(at.option) && `{ ${at.option}: true }`;
    const inject = `@Inject(${[!type && this.written(at), options].filter(Boolean).join(", ")})`;
    if (!isMethod) return `${inject} ${name}!: ${type ?? "any"};`;
    return `${inject} set${name}(value: ${type ?? "any"}) { (this as any).${name} = value; }`;
  }

  class(one) {
    const { index, form, scope, needs, profile, setting, section, isUntold, readsEarly } = one;
    const isBean = ["bean", "as", "interface"].includes(form);
    const isArgument = ({ place, option }) =>
      isBean && place === "constructor" && ["", "provider"].includes(option);
    const args = needs.filter(isArgument);
    const types = args.map((at) => this.declared(one, at));
    const options = [
      `scope: "${scope}"`,
      profile && `profile: "${profile}"`,
      form === "as" && `as: ${this.token(one)}`,
      !types.every(Boolean) && `args: [${args.map((at) => this.written(at))}]`,
    ];
    const parameters = types.map((type, at) => `readonly a${at}: ${type ?? "any"}`);
    return [
      isBean && `@Bean({ ${options.filter(Boolean).join(", ")} })`,
      `export class C${index} ${form === "interface" ? `implements Port<${index}> ` : ""}{`,
      form === "interface" && `  declare id?: ${index};`,
      `  constructor(${isUntold ? "name: string" : parameters}) { ${readsEarly ? "this.early.size;" : ""} }`,
      readsEarly && "  @InjectPool({}) early!: Pool;",
      section && `  @InjectPool(fromSettings("${section}")) pool!: Pool;`,
      ...needs.filter((at) => !isArgument(at)).map((at, n) => `  ${this.member(one, at, `m${n}`)}`),
      setting && `  @Value("${setting}", { type: String }) setting!: string;`,
      form === "wrapper" && `  @Inject(${this.token(one)}) inner: any;`,
      "}",
    ]
      .filter(Boolean)
      .join("\n");
  }

  module(one) {
    const args = one.needs.map((at) => this.written(at));
    return `@Module() export class M${one.index} {
  @Provides(${this.token(one)}, { args: [${args}], scope: "${one.scope}"${one.profile ? `, profile: "${one.profile}"` : ""} }) make(...all: any[]) { return all; }
}`;
  }

  registration(one) {
    const { index, form, scope, needs, isLeftOut } = one;
    const tokens = needs.map((at) => this.token(this.target(at)));
    const provider = {
      as: `C${index}`,
      registered: `C${index}, { scope: "${scope}" }`,
      useClass: `${this.token(one)}, { useClass: C${index}, scope: "${scope}" }`,
      wrapper: `${this.token(one)}, { useValue: {} }).register(${this.token(one)}, { useClass: C${index}, scope: "${scope}" }`,
      listed: `${this.token(one)}, { useFactory: (...all: any[]) => all, args: [${needs.map((at) => this.written(at))}], scope: "${scope}" }`,
      described: `${this.token(one)}, { useBean: InjectHolder({ ${tokens.map((at, n) => `m${n}: ref(${at})`)} }), scope: "${scope}" }`,
      value: `${this.token(one)}, { useValue: {} }`,
      alias: `${this.token(one)}, ${tokens[0] ? `{ useToken: ${tokens[0]} }` : "{ useValue: {} }"}`,
      factory: `${this.token(one)}, { useFactory: (c) => [${tokens.map((at) => `c.resolve(${at})`)}], scope: "${scope}" }`,
    }[form];
    if (form === "fromScope") return `\n  .register(${this.token(one)}, { fromScope: true })`;
    if (form === "provides") return `\n  .install(M${index})`;
    return provider && !isLeftOut ? `\n  .register(${provider})` : "";
  }

  /** The program's container. What a helper registers comes after the rest, in order. */
  container() {
    const early = this.beans.filter(({ isLate }) => !isLate);
    const chain = (some) => some.map((one) => this.registration(one)).join("");
    const [direct, helped] = [false, true].map((wanted) =>
      early.filter(({ isInHelper = false }) => isInHelper === wanted),
    );
    return `function addMore(container: Container) { container${chain(helped)}; }
function create() {
  const container = new Container({
    profiles: ["on"], strict: ${!!this.beans[0].isStrict},
    settings: [
      { db: { port: 1 }, pool: { size: "2", retry: { times: 3 } } },
      { DB_HOST: "here", POOL_SIZE: "4" },
    ],
  })${chain(direct)};
  addMore(container);
  ${this.beans.some(({ isLate }) => isLate) ? "container.validate();" : ""}
  container${chain(this.beans.filter(({ isLate }) => isLate))};
  return container;
}`;
  }

  /** The statement that asks for the bean, in one of the ways that there are. */
  request(one) {
    const token = this.token(one, one.isMisspelt ? "x" : "");
    const container = this.beans[0].asksScope ? "scope()" : "create()";
    const call = {
      resolve: `${container}.resolve(${token})`,
      inject: `${container}.inject(new Host${one.index}())`,
      create: `InjectHolder.create({ m0: ref(${token}) }, { container: ${container} })`,
      createBean: `createBean(Holder, { m0: [ref(${token})] }, { container: ${container} })`,
    }[one.entrance ?? "resolve"];
    return `attempt(() => use(${call}));`;
  }

  host(one) {
    const token = this.token(one, one.isMisspelt ? "x" : "");
    return `export class Host${one.index} { @Inject(${token}) m0: any; }`;
  }

  source() {
    const { beans } = this;
    const names = beans.flatMap(({ index }) => [`t${index}`, `t${index}x`]);
    const present = beans.filter(({ isLeftOut }) => !isLeftOut);
    const requests = present.map((one) => this.request(one));
    const ofScope = present
      .filter(({ form }) => form === "fromScope")
      .map((one) => `.register(${this.token(one)}, { useValue: {} })`);
    return `${this.mode === "binders" ? 'import "./beanwire.generated.js";' : ""}
const TYPED = { ${names.map((name) => `${name}: token<any>("${name}")`).join(", ")} };
const SYMBOLS = { ${names.map((name) => `${name}: Symbol("${name}")`).join(", ")} };
export interface Port<Id> { id?: Id }
export class Retry { times = 1; }
export class Pool { size = 1; retry = new Retry(); }
const InjectPool = defineValue("InjectPool", { type: Pool });
${beans
  .filter(({ form }) => CLASS_FORMS.includes(form))
  .map((one) => this.class(one))
  .join("\n")}
${beans
  .filter(({ form }) => form === "provides")
  .map((one) => this.module(one))
  .join("\n")}
${present
  .filter(({ entrance }) => entrance === "inject")
  .map((one) => this.host(one))
  .join("\n")}
export class Holder { m0: any; m1: any; m2: any; }
const InjectHolder = defineValue("InjectHolder", { type: Holder });
${this.container()}
const scope = () => create().createScope()${ofScope.join("")};
/** Reads the lazy members and calls the providers, of the bean and of what it holds. */
function use(bean: any, depth = 0): void {
  if (depth > 6) return;
  const held = Array.isArray(bean) ? bean : ["a0", "a1", "a2", "m0", "m1", "m2"].map((name) => bean[name]);
  for (const one of held) if (one) use(typeof one === "function" ? one() : one, depth + 1);
}
export function run() {
  const codes: string[] = [];
  const attempt = (work: () => void) => { try { work(); } catch (error: any) { codes.push(error.code ?? String(error)); } };
  attempt(() => create().validate());
  ${requests.join("\n  ")}
  return [...new Set(codes)];
}`;
  }
}

/** The program. Its `run` resolves every bean, and returns the codes of the errors. */
export function sourceOf(beans, mode) {
  return new Writer(beans, mode).source();
}
