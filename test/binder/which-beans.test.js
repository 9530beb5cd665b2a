// Which beans a binder may choose for an interface: those of libraries, but none of tests.
import { symlinkSync } from "node:fs";
import { basename } from "node:path";
import test from "ava";
import { compile } from "beanwire/compiler";
import esbuild from "esbuild";
import { createProject, tsconfig } from "../compiler/project.js";
import { emit, generate, printed, runWithBinders } from "./programs.js";

const signup = (from) => `import { Bean, Inject } from "beanwire";
  import type { Mailer } from "${from}";
  @Bean() export class Signup { @Inject() mailer!: Mailer; }`;
const mailer = (name, from) => `import { Bean } from "beanwire";
  import type { Mailer } from "${from}";
  @Bean() export class ${name} implements Mailer { name = "${name}"; }`;
const main = (from = "./signup.js") => `import "./beanwire.generated.js";
  import { Container } from "beanwire"; import { Signup } from "${from}";
  console.log(new Container().resolve(Signup).mailer.name);`;
const port = "export interface Mailer { name: string }";

test("tests and their helpers neither serve production code nor enter the index", async (t) => {
  const project = createProject(t, {
    "port.ts": port,
    "signup.ts": signup("./port.js"),
    "main.ts": main(),
    // Only a test imports the real bean too.
    "smtp.ts": mailer("Smtp", "./port.js"),
    "smtp.test.ts": `${mailer("A", "./port.js")} import "./smtp.js"; import "./doubles.js";
      import "./in-memory.mock.js";`,
    "signup.e2e-spec.ts": mailer("B", "./port.js"),
    "test/helpers.ts": mailer("C", "../port.js"),
    "__mocks__/smtp.ts": mailer("D", "../port.js"),
    "doubles.ts": mailer("FakeMailer", "./port.js"),
    "in-memory.mock.ts": mailer("E", "./port.js"),
    "suite.ts": `import "node:test"; ${mailer("F", "./port.js")}`,
  });
  t.deepEqual(await runWithBinders(t, project), ["Smtp"]);
  t.deepEqual(
    project
      .read("beanwire.generated.ts")
      .match(/\w+(?=\.binder)/g)
      .sort(),
    ["signup", "smtp"],
  );
});

test("a file in a folder named like tests is production code if that imports it", async (t) => {
  const project = createProject(t, {
    "port.ts": port,
    "signup.ts": signup("./port.js"),
    "tests/exam-mailer.ts": mailer("Exam", "../port.js"),
    "main.ts": `${main()} import "./tests/exam-mailer.js";`,
  });
  t.deepEqual(await runWithBinders(t, project), ["Exam"]);
});

const library = `import { Bean } from "beanwire"; ${port}
  export class Plain implements Mailer { name = "plain"; }
  @Bean() export class Smtp implements Mailer { name = "Smtp"; }
  export class Other implements Mailer { name = "other"; }`;

function withLibrary(t, options, exports) {
  const manifest = { name: "acme", type: "module", exports, peerDependencies: { beanwire: "*" } };
  const project = createProject(t, {
    "tsconfig.json": tsconfig({}, { include: ["*.ts"] }),
    "signup.ts": signup("acme"),
    "main.ts": main(),
    "acme/package.json": JSON.stringify(manifest),
    "acme/tsconfig.json": tsconfig({ declaration: true, outDir: "built", ...options }),
    "acme/index.ts": 'export * from "./mailers.js";',
    "acme/mailers.ts": library,
  });
  symlinkSync(project.path("acme"), project.path("node_modules/acme"), "junction");
  return project;
}

for (const experimentalDecorators of [true, false]) {
  const mode = experimentalDecorators ? "legacy" : "standard";

  test(`the bean of a library that tsc built counts (${mode})`, async (t) => {
    const project = withLibrary(t, { experimentalDecorators }, "./built/index.js");
    emit(project, "acme/tsconfig.json");
    t.deepEqual(await runWithBinders(t, project), ["Smtp"]);
  });

  test(`the bean of a bundled, minified library counts (${mode})`, async (t) => {
    const exports = { types: "./built/index.d.ts", default: "./bundle.js" };
    const project = withLibrary(t, { experimentalDecorators, emitDeclarationOnly: true }, exports);
    emit(project, "acme/tsconfig.json");
    await esbuild.build({
      entryPoints: [project.path("acme/index.ts")],
      outfile: project.path("acme/bundle.js"),
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      packages: "external",
    });
    t.deepEqual(await runWithBinders(t, project), ["Smtp"]);
  });
}

test("a workspace package that is used as source is bound, and nothing is written into it", async (t) => {
  const project = withLibrary(t, {}, "./index.ts");
  project.remove("signup.ts");
  project.write("acme/signup.ts", signup("./mailers.js"));
  project.write("acme/index.ts", 'export * from "./mailers.js"; export * from "./signup.js";');
  project.write("main.ts", main("acme"));
  t.deepEqual(await generate(project), []);
  t.deepEqual(
    project.list().filter((path) => path.includes(".binder.")),
    ["beanwire.shared/acme/mailers.binder.ts", "beanwire.shared/acme/signup.binder.ts"],
  );
  await esbuild.build({
    entryPoints: [project.path("main.ts")],
    outfile: project.path("out/main.js"),
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["beanwire"],
  });
  t.deepEqual(await printed(project), ["Smtp"]);
});

test("the project's own bean wins over a library's", async (t) => {
  const project = withLibrary(t, {}, "./built/index.js");
  emit(project, "acme/tsconfig.json");
  project.write("own.ts", mailer("Own", "acme"));
  t.deepEqual(await runWithBinders(t, project), ["Own"]);
});

test("a mistake in a workspace package is an error only if the program uses its class", async (t) => {
  const project = withLibrary(t, {}, "./index.ts");
  project.write(
    "acme/index.ts",
    `export * from "./mailers.js"; import { Bean, Inject } from "beanwire";
    @Bean() export class Used { @Inject("a") a: unknown; }
    @Bean() export class Unused { @Inject("b") b: unknown; }`,
  );
  project.write("main.ts", `${main()} import { Used } from "acme"; new Container().resolve(Used);`);
  const { diagnostics } = await compile({ project: project.folder });
  t.deepEqual(
    diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`),
    ["2 error missing-bean", "3 warning missing-bean"],
  );
});

const shared = { "shared/port.ts": port, "shared/signup.ts": signup("./port.js") };

test("two projects that share a folder each keep their own bean", async (t) => {
  const project = createProject(t, shared);
  for (const name of ["api", "demo"]) {
    const options = { rootDir: "..", outDir: `../out-${name}` };
    project.write(`${name}/tsconfig.json`, tsconfig(options, { include: [".", "../shared"] }));
    project.write(`${name}/mailer.ts`, mailer(name, "../shared/port.js"));
    project.write(`${name}/main.ts`, main("../shared/signup.js"));
    t.like(await project.run(["generate", "-p", name]), { code: 0 });
  }
  for (const name of ["api", "demo"]) {
    emit(project, `${name}/tsconfig.json`);
    t.deepEqual(await printed(project, `out-${name}/${name}/main.js`), [name]);
  }
});

test("two tsconfigs in one folder replace only what they agree on", async (t) => {
  const project = createProject(t, shared);
  for (const name of ["api", "demo"]) {
    project.write(`tsconfig.${name}.json`, tsconfig({}, { include: [name, "shared"] }));
    project.write(`${name}/mailer.ts`, mailer(name, "../shared/port.js"));
    project.write(`${name}/main.ts`, main("../shared/signup.js"));
  }
  const generateFor = (name) => project.run(["generate", "--json", "-p", `tsconfig.${name}.json`]);
  await generateFor("api");
  const before = project.read("shared/signup.binder.ts");
  const { diagnostics } = JSON.parse((await generateFor("demo")).stdout);
  t.deepEqual(
    diagnostics.map(({ code, file }) => [code, basename(file)]),
    [["shared-output", "signup.binder.ts"]],
  );
  t.is(project.read("shared/signup.binder.ts"), before);

  const named = '@Inject("m", { optional: true })';
  project.write("shared/signup.ts", signup("./port.js").replace("@Inject()", named));
  t.like(await generateFor("demo"), { code: 0 });
  project.write("tsconfig.demo.json", tsconfig({}, { include: ["demo/mailer.ts"] }));
  t.like(await generateFor("demo"), { code: 0 });
  t.regex(project.read("shared/signup.binder.ts"), /token: "m"/);
});
