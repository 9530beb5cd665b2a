import { cpSync } from "node:fs";
import { relative } from "node:path";
import test from "ava";
import { Container } from "beanwire";
import { usesBinder } from "beanwire/binder";
import { compile } from "beanwire/compiler";
import { expected, load, runShop, shopFolder } from "../binder/shop.js";
import { errorsIn, strictProgram } from "../support/type-check.js";
import { createProject, tsconfig } from "./project.js";

const isGenerated = (path) => /\.(binder|generated)\./.test(path);

/** Writes the project's binders, and answers with their names and what was reported. */
async function generate(project) {
  const { files, diagnostics } = await compile({ project: project.folder });
  const names = files.map(({ path }) => relative(project.folder, path));
  files.forEach(({ text }, index) => project.write(names[index], text));
  return { names, reported: diagnostics.map(({ code, message }) => `${code}: ${message}`) };
}

function typeErrors(project, options) {
  const names = project.list().filter((name) => name.endsWith(".ts"));
  const program = strictProgram(names.map(project.path), {
    types: [],
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    ...options,
  });
  return names.filter(isGenerated).flatMap((name) => errorsIn(program, project.path(name)));
}

test("the shop's binders are typed, run in both modes, and come out the same again", async (t) => {
  const project = createProject(t, { "tsconfig.json": tsconfig({ lib: ["ES2022", "DOM"] }) });
  cpSync(shopFolder, project.folder, { recursive: true, filter: (path) => !isGenerated(path) });
  const { names, reported } = await generate(project);
  t.deepEqual(reported, []);
  const binders = ["main", "people", "shop", "till"].map((name) => `${name}.binder.ts`);
  t.deepEqual(names, [...binders, "beanwire.generated.ts"]);
  for (const legacy of [true, false]) {
    t.deepEqual(await runShop(t, project.folder, { legacy }), { result: expected, warnings: [] });
  }
  t.deepEqual(typeErrors(project), []);
  t.regex(project.read("shop.binder.ts"), /bean\.username = "ada";\n.*\n *bean\.setAge\(36\);/);
  t.notRegex(project.read("till.binder.ts"), /from "beanwire"/);

  const texts = names.map(project.read);
  await generate(project);
  t.deepEqual(names.map(project.read), texts);

  project.write("main.ts", project.read("main.ts").replace("shop!: Shop", "shop!: Till"));
  t.regex(typeErrors(project)[0].message, /'Shop' is missing .* 'Till'/);
});

const TEXT = "\"'`\\${1}*/\n\u2028</script>";

const awkward = `
import { Bean, Deprecated, Inject, PostConstruct, defineValue } from "beanwire";
import type { Link as Twin } from "./lib/twin.js";
export class Link {}
export class computed {}
class Hidden { text = ""; "odd-name" = 0; extra: unknown = null; }
const InjectHidden = defineValue("InjectHidden", { type: Hidden });
const subclass = <T extends new (...args: any[]) => object>(type: T) => class extends type {};
const key = Symbol();

@Bean({ scope: "transient" }) @subclass
export class Wrapped { constructor(readonly link: Link) {} @Inject() twin!: Twin; }

@Deprecated()
export class Type<T extends object> {
  @Inject() class!: Link;
  @Inject() "two words"!: Twin;
  @Inject() [key]!: computed;
  @InjectHidden({ text: ${JSON.stringify(TEXT)}, "odd-name": -0, extra: { "a b": [null, 1n] } })
  readonly hidden!: Hidden;
  seen: unknown[] = [];
  held?: T;
  constructor(@Inject() readonly scope: Link, readonly count = 2) {}
  take(link: Link, twin: Twin): void;
  take(link: Link): void;
  @Inject() take(link: Link, twin?: Twin) { this.seen.push(link, twin, this[key]); }
  @PostConstruct() private start(unused: number) { this.seen.push(unused); }
}
export class Sealed { private constructor() {} @Inject() link!: Link; }
`;

test("awkward names, text and signatures give binders that compile and work", async (t) => {
  const options = { experimentalDecorators: true };
  const project = createProject(t, {
    "tsconfig.json": tsconfig(options),
    "src/odd.ts": awkward,
    "src/lib/twin.ts": "export class Link { twin = true; }",
    "src/main.ts": 'import "./beanwire.generated.js"; export * from "./odd.js";',
  });
  const { reported } = await generate(project);
  t.deepEqual(
    reported.filter((line) => !line.startsWith("deprecated")),
    [
      'missing-argument: @PostConstruct passes 0 arguments, so Type.start(#0), "unused", gets none.',
    ],
  );
  t.deepEqual(typeErrors(project, options), []);
  t.false(project.read("src/odd.binder.ts").includes("</script"));

  const odd = await load(t, project.path("src/main.ts"), { legacy: true });
  const container = new Container();
  for (let round = 0; round < 3; round++) {
    const host = container.resolve(odd.Type);
    t.deepEqual({ ...host.hidden }, { text: TEXT, "odd-name": -0, extra: { "a b": [null, 1n] } });
    t.deepEqual(host.seen, [new odd.Link(), host["two words"], new odd.computed(), undefined]);
    t.deepEqual([host.class, host.scope, host.count], [new odd.Link(), new odd.Link(), 2]);
    t.true(container.resolve(odd.Wrapped).twin.twin);
    t.true(container.resolve(odd.Sealed).link instanceof odd.Link);
  }
  t.true([odd.Type, odd.Sealed, Object.getPrototypeOf(odd.Wrapped)].every(usesBinder));
});

test("what a binder cannot import is a warning, and imports end as the project's do", async (t) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({ module: "ESNext", moduleResolution: "Bundler" }),
    "node_modules/library/package.json": '{ "name": "library", "types": "index.d.ts" }',
    "node_modules/library/index.d.ts": "declare class Inner {} export { Inner as Client };",
    "parts/part.ts": "export class Part {}",
    "host.ts": `
      import { Bean, Inject, SuppressWarnings } from "beanwire";
      import type { Client } from "library";
      import type { Part } from "./parts/part";
      class Secret {}
      @Bean() class Local {}
      @Bean() @SuppressWarnings("not-exported") class Quiet {}
      export class Host { @Inject() secret!: Secret; @Inject() part!: Part; @Inject() client!: Client }`,
  });
  t.deepEqual((await generate(project)).reported, [
    "not-exported: A binder file cannot import Local, so it stays on reflection, where a type that is left out needs metadata.",
    "not-exported: A binder cannot import Secret, so the type of Host.secret is left to reflection.",
  ]);
  const binder = project.read("host.binder.ts");
  t.regex(binder, /import \{ Part \} from "\.\/parts\/part";/);
  t.regex(binder, /import \{ Client as Inner \} from "library";/);
  t.regex(project.read("beanwire.generated.ts"), /import "\.\/host\.binder";/);
});
