import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { command, createProject, tsconfig } from "../compiler/project.js";
import { attempt, repository } from "../support/command.js";

const broken = {
  "src/signup.ts": `import { Inject } from "beanwire";
export class Signup {
\t@Inject("mailer") mailer: unknown;
}
`,
};

test.serial("an error is printed with its place, a code frame and a fix", async (t) => {
  const { code, stdout, stderr } = await createProject(t, broken).run(["check"]);
  t.deepEqual([code, stderr], [1, ""]);
  t.is(
    stdout,
    `src/signup.ts:3:10 error missing-bean: Nothing provides "mailer", which Signup.mailer needs.
  2 | export class Signup {
  3 | \t@Inject("mailer") mailer: unknown;
    | \t        ^^^^^^^^
  4 | }
  fix: Register it, or inject it with { optional: true }.

Checked 1 injection point.
1 error, 0 warnings.
`,
  );
});

test.serial("--json prints the diagnostics as data, and --verbose stays out of it", async (t) => {
  const { code, stdout, stderr } = await createProject(t, broken).run([
    "check",
    "--json",
    "--verbose",
  ]);
  t.is(code, 1);
  t.like(JSON.parse(stdout), {
    errors: 1,
    warnings: 0,
    diagnostics: [
      {
        severity: "error",
        code: "missing-bean",
        file: "src/signup.ts",
        line: 3,
        column: 10,
        length: 8,
      },
    ],
  });
  t.regex(
    stderr,
    /^scan: 1 file, 1 annotated element\n {2}field Signup.mailer @Inject\({"token":"mailer"}\)\ncheck: 1 finding\nemit: /,
  );
});

test.serial(
  "--format github prints workflow commands, with paths from the repository",
  async (t) => {
    const project = createProject(t, {
      "app/tsconfig.json": tsconfig(),
      "app/a,b.ts": `import { Deprecated, Inject } from "beanwire";
@Deprecated("100%\\n::stop-commands::x") export class Old {}
export class Host { @Inject("mailer") a = new Old(); @Inject(String(1)) b: unknown; }`,
    });
    const args = [process.execPath, command, "check", "--format", "github"];
    const env = { GITHUB_WORKSPACE: project.folder };
    const { code, stdout } = await attempt(project.path("app"), args, { env });
    t.is(code, 1);
    const [error, warning, notice, ...rest] = stdout.split("\n");
    t.is(
      error,
      '::error file=app/a%2Cb.ts,line=3,col=29,title=beanwire missing-bean::Nothing provides "mailer", which Host.a needs.%0Afix: Register it, or inject it with { optional: true }.',
    );
    t.is(
      warning,
      "::warning file=app/a%2Cb.ts,line=3,col=47,title=beanwire deprecated::Old is deprecated.%0Afix: 100%25%0A::stop-commands::x",
    );
    t.regex(notice, /^::notice file=app\/a%2Cb\.ts,line=3,col=62,title=beanwire computed-token::/);
    t.is(rest.at(-2), "1 error, 1 warning.");
  },
);

test.serial("the manual's problem matcher reads a finding", async (t) => {
  const manual = readFileSync(join(repository, "docs", "compiler.md"), "utf8");
  const [, task] = /```json\n([^`]*problemMatcher[^`]*)```/.exec(manual);
  const { regexp, ...groups } = JSON.parse(task).problemMatcher.pattern;
  const { stdout } = await createProject(t, broken).run(["check"]);
  const match = new RegExp(regexp).exec(stdout.split("\n")[0]);
  t.deepEqual(Object.fromEntries(Object.entries(groups).map(([name, at]) => [name, match[at]])), {
    file: "src/signup.ts",
    line: "3",
    column: "10",
    severity: "error",
    code: "missing-bean",
    message: 'Nothing provides "mailer", which Signup.mailer needs.',
  });
});

test.serial("under Yarn's Plug'n'Play, the advice names nodeLinker", async (t) => {
  const project = createProject(t, { ...broken, "pnp.cjs": 'process.versions.pnp = "3";' });
  project.remove("node_modules/beanwire");
  const args = [process.execPath, "-r", "./pnp.cjs", command, "check"];
  const { code, stdout } = await attempt(project.folder, args);
  t.is(code, 1);
  t.regex(stdout, /unresolved-import[^]*"nodeLinker: node-modules" in \.yarnrc\.yml/);
});

const LEFT = `Not checked: settings, async beans and the order of calls. Leave those to validate() in a test:
  test("the wiring is sound", () => {
    createContainer().validate();
  });
`;

const partlyHidden = {
  "main.ts": `import { Container, Inject } from "beanwire";
class Clock {}
export class Signup {
  @Inject(Clock) clock!: Clock;
  @Inject("mailer") mailer: unknown;
}
declare const name: string;
new Container().register(name, { useValue: 1 }).resolve(Signup);`,
};

test.serial("what could not be seen is named with its place, and counted", async (t) => {
  t.like(await createProject(t, partlyHidden).run(["check"]), {
    code: 0,
    stdout: `main.ts:8:26 unseen computed-token: The token that is registered here is computed, so it may be any that its type allows. Nothing else provides "mailer".
  fix: Name it: a class, a literal, a const, or a member of an \`as const\` object or an enum. To accept it, write "// beanwire-accept computed-token" above it.

${LEFT}
Checked 1 of 2 injection points; 1 place could not be seen.
No problems found in what could be seen.
`,
  });
});

test.serial("--strict fails on a place that could not be seen, which --json lists", async (t) => {
  const { code, stdout } = await createProject(t, partlyHidden).run([
    "check",
    "--strict",
    "--json",
  ]);
  t.is(code, 1);
  t.like(JSON.parse(stdout), {
    errors: 0,
    injectionPoints: 2,
    checked: 1,
    unseen: [{ code: "computed-token", file: "main.ts", line: 8, column: 26, length: 4 }],
  });
  const named = { "main.ts": partlyHidden["main.ts"].replace("(name,", '("mailer",') };
  t.like(await createProject(t, named).run(["check", "--strict"]), {
    code: 0,
    stdout: `${LEFT}\nChecked 2 injection points.\nNo problems found.\n`,
  });
});

test.serial("a class that needs no binder need not be exported", async (t) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "main.ts": `import { Bean, Container, Value } from "beanwire";
      @Bean() class Db {}
      @Bean() class Users { constructor(readonly db: Db) {} }
      class Client { @Value("timeout", { default: 5 }) timeout!: number; constructor(readonly url: string) {} }
      new Container().inject(new Client("url"));
      new Container().resolve(Users);`,
  });
  t.like(await project.run(["check", "--deny-warnings"]), { code: 0 });
});

test.serial("--deny-warnings fails on a warning, which --strict does not", async (t) => {
  const source = `import { Deprecated } from "beanwire";
    @Deprecated() export class Old {}
    new Old();`;
  const project = createProject(t, { "main.ts": source });
  t.is((await project.run(["check", "--strict"])).code, 0);
  const { code, stdout } = await project.run(["check", "--deny-warnings"]);
  t.is(code, 1);
  t.true(stdout.endsWith("0 errors, 1 warning.\n--deny-warnings fails on a warning.\n"));
  project.write("main.ts", source.replace("new Old();", ""));
  t.is((await project.run(["check", "--deny-warnings"])).code, 0);
});

test.serial("--strict passes a place that a comment accepts, which is still counted", async (t) => {
  const source = partlyHidden["main.ts"].replace(
    /^.*\(name,/m,
    "// beanwire-accept computed-token: validate() sees it\n$&",
  );
  const project = createProject(t, { "main.ts": source });
  t.like(await project.run(["check", "--strict"]), {
    code: 0,
    stdout: `${LEFT}\nChecked 1 of 2 injection points; 1 place could not be seen (1 accepted).\nNo problems found in what could be seen.\n`,
  });
  t.like(JSON.parse((await project.run(["check", "--json"])).stdout), {
    accepted: [{ code: "computed-token", file: "main.ts", line: 9 }],
  });
});

test.serial("a binder that lacks a further bean of its interface is noticed", async (t) => {
  const rule = (name) => `import { Bean } from "beanwire"; import type { Rule } from "./host.js";
    @Bean() export class ${name} implements Rule {}`;
  const project = createProject(t, {
    "host.ts": `import { Inject } from "beanwire"; export interface Rule {}
      export class Host { @Inject({ all: true }) rules!: Rule[]; }`,
    "first.ts": rule("First"),
  });
  await project.run(["generate"]);
  t.regex((await project.run(["check"])).stdout, /No problems found/);
  project.write("second.ts", rule("Second"));
  t.regex((await project.run(["check"])).stdout, /host\.binder\.ts:1:1 warning outdated-binder/);
});

test.serial("warnings alone do not fail, and NO_COLOR turns colours off", async (t) => {
  const project = createProject(t, {
    "old.ts": `import { Deprecated } from "beanwire";\n@Deprecated("\\x1b[2J") export class Old {}\nnew Old();`,
  });
  const plain = await project.run(["check"], { env: { FORCE_COLOR: "1" } });
  t.is(plain.code, 0);
  t.regex(plain.stdout, /0 errors, 1 warning\./);
  t.false(plain.stdout.includes("\x1b"));
  const coloured = await project.run(["check"], { env: { FORCE_COLOR: "1", NO_COLOR: "" } });
  t.true(coloured.stdout.includes("\x1b[33mwarning deprecated"));
});

test.serial(
  "progress shows on a terminal once the work is long, and is then wiped [long]",
  async (t) => {
    const project = createProject(t, {
      "a.ts": "export {};",
      "terminal.cjs": "process.stderr.isTTY = true;",
      "slow.js": `export default [
      { name: "first", process: () => new Promise((done) => setTimeout(done, 1100)) },
      { name: "second", process() {} },
    ];`,
    });
    const args = ["-r", "./terminal.cjs", command, "check", "--processor", "slow.js"];
    const { stderr } = await attempt(project.folder, [process.execPath, ...args], {
      env: { TERM: "xterm" },
    });
    t.true(stderr.includes("\r\x1b[KRunning second…"));
    t.true(stderr.endsWith("\r\x1b[K"));
  },
);

test.serial("a missing tsconfig is named, with the way out", async (t) => {
  const { code, stdout, stderr } = await createProject(t).run(["check", "-p", "nowhere.json"]);
  t.deepEqual([code, stdout], [1, ""]);
  t.regex(stderr, /^There is no tsconfig at .*nowhere\.json\.\nName the project's tsconfig.*\n$/);
});

const examples = join(repository, "examples");

for (const name of readdirSync(examples).filter((one) =>
  existsSync(join(examples, one, "index.html")),
)) {
  test.serial(`nothing is reported on the example ${name} with its page [long]`, async (t) => {
    const project = createProject(t, {
      "tsconfig.json": JSON.stringify({
        extends: join(examples, "tsconfig.json"),
        include: [join(examples, name), join(examples, "*.d.ts")],
        exclude: [join(examples, "**/*.test.ts")],
      }),
    });
    const result = await project.run(["check", "--html", join(examples, name, "index.html")]);
    t.is(result.code, 0);
    t.regex(
      result.stdout,
      /^(Not checked: [^]*\n)?Checked \d+ injection points\.\nNo problems found\.\n$/,
    );
  });
}

test.serial(
  "nothing is reported on the examples, though it sees their annotations [long]",
  async (t) => {
    const { code, stdout, stderr } = await attempt(examples, [
      process.execPath,
      command,
      "check",
      "--verbose",
    ]);
    t.is(code, 0);
    t.regex(stdout, /\nNo problems found/);
    t.regex(stderr, /@Inject\(/);
  },
);

test.serial("a project without binders need not export what names its tokens", async (t) => {
  const project = createProject(t, {
    "main.ts": `import { Bean, Inject } from "beanwire";
      @Bean() export class Clock {}
      @Bean() class Named { @Inject(Clock) clock!: Clock; }
      @Bean() class Unnamed { @Inject() clock!: Clock; }`,
  });
  const unbound = async () => (await project.run(["check"])).stdout.match(/(?<=import )\w+(?=,)/g);
  t.deepEqual(await unbound(), ["Unnamed"]);
  await project.run(["generate"]);
  t.deepEqual(await unbound(), ["Named", "Unnamed"]);
});
