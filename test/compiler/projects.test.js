import test from "ava";
import { BeanwireError } from "beanwire";
import { compile } from "beanwire/compiler";
import { createProject, tsconfig } from "./project.js";

const refused = test.macro(async (t, files, message, html) => {
  const project = createProject(t, files);
  const attempt = compile({ project: project.folder, html });
  await t.throwsAsync(attempt, { instanceOf: BeanwireError, code: "INVALID_CONFIG", message });
});

test(
  "a tsconfig that is not JSON is refused with its line",
  refused,
  { "a.ts": "", "tsconfig.json": '{\n  "compilerOptions": {' },
  /tsconfig\.json:2:\d+ is not a valid tsconfig/,
);

test(
  "a tsconfig that extends a missing one is refused",
  refused,
  { "a.ts": "", "tsconfig.json": '{ "extends": "./base.json" }' },
  /base\.json/,
);

test("a tsconfig with no source is refused", refused, {}, /includes no source file/);

test(
  "a tsconfig that only refers to others names them",
  refused,
  { "tsconfig.json": '{ "files": [], "references": [{ "path": "tsconfig.app.json" }] }' },
  /-p .*tsconfig\.app\.json/,
);

test(
  "a page that is not there is refused",
  refused,
  { "a.ts": "" },
  /The page nowhere\.html cannot be read/,
  ["nowhere.html"],
);

test("an option of another TypeScript version is passed over", async (t) => {
  const project = createProject(t, {
    "a.ts": "",
    "tsconfig.json": tsconfig({ fromTheFuture: true }),
  });
  t.deepEqual((await compile({ project: project.folder })).diagnostics, []);
});

test("an import of beanwire that does not resolve is an error, not a clean result", async (t) => {
  const project = createProject(t, { "a.ts": 'import { Inject } from "beanwire";' });
  project.remove("node_modules/beanwire");
  t.like(await compile({ project: project.folder }), {
    diagnostics: [{ code: "unresolved-import" }],
  });
});

test("the program is never run", async (t) => {
  const project = createProject(t, {
    "a.ts": `import { Inject } from "beanwire";
      export class A { @Inject(process.exit(3)) value: unknown; }
      throw new Error("ran");`,
  });
  t.deepEqual((await compile({ project: project.folder })).diagnostics, []);
});
