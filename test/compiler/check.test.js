import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { compile } from "beanwire/compiler";
import { repository } from "../support/command.js";
import { AS_EXPECTED, compare } from "./expectations.js";
import { createProject, tsconfig } from "./project.js";

const lib = ["ES2022", "DOM"];
const library = {
  "node_modules/annotations/package.json": '{ "name": "annotations", "type": "module" }',
  "node_modules/annotations/index.d.ts": `
    import type { Annotation, TypedToken } from "beanwire";
    export declare const Timed: Annotation<{}, "method">;
    export declare const LIBRARY_TOKEN: TypedToken<string>;`,
};

async function differences(project, html = []) {
  const { diagnostics } = await compile({ project: project.folder, html: html.map(project.path) });
  return compare(project, diagnostics);
}

for (const [mode, experimentalDecorators] of [
  ["standard", false],
  ["legacy", true],
]) {
  const files = { ...library, "tsconfig.json": tsconfig({ lib, experimentalDecorators }) };

  test.serial(`each mistake is reported at its line, with ${mode} decorators`, async (t) => {
    t.deepEqual(await differences(createProject(t, files, "findings")), AS_EXPECTED);
  });

  test.serial(`sound and unknowable wiring gets no finding, with ${mode} decorators`, async (t) => {
    t.deepEqual(await differences(createProject(t, files, "sound")), AS_EXPECTED);
  });
}

test.serial("annotations on parameters are checked", async (t) => {
  const files = { "tsconfig.json": tsconfig({ experimentalDecorators: true }) };
  t.deepEqual(await differences(createProject(t, files, "legacy")), AS_EXPECTED);
});

test.serial("selectors are checked against a page and its templates", async (t) => {
  const project = createProject(t, { "tsconfig.json": tsconfig({ lib }) }, "page");
  t.deepEqual(await differences(project, ["index.html"]), AS_EXPECTED);
});

test.serial("annotations are known when the package is a copy in node_modules", async (t) => {
  const files = { "tsconfig.json": tsconfig({ experimentalDecorators: true }) };
  const project = createProject(t, files, "legacy");
  rmSync(project.path("node_modules/beanwire"));
  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), project.path(`node_modules/beanwire/${name}`), {
      recursive: true,
    });
  }
  t.deepEqual(await differences(project), AS_EXPECTED);
});

test.serial("a chain of 2,000 beans is followed to its end [long]", async (t) => {
  const links = Array.from(
    { length: 2000 },
    (_, at) => `export class C${at} { @Inject(() => C${(at + 1) % 2000}) next: unknown; }`,
  );
  const project = createProject(t, {
    "chain.ts": `import { Inject } from "beanwire";\n${links.join("\n")}`,
  });
  const { diagnostics } = await compile({ project: project.folder });
  t.like(diagnostics, [{ code: "circular-dependency", line: 2 }]);
  t.is(diagnostics.length, 1);
  t.regex(diagnostics[0].message, /C29\.next → … → C0\.$/);
});

test.serial("source that refers to itself in circles is read to the end", async (t) => {
  const project = createProject(t, {
    "circles.ts": `
      import { Bean, Inject } from "beanwire";
      const a = b, b = a;
      type Tree = Tree[];
      export class A extends B { @Inject(a) value!: Tree; }
      @Bean() export class B extends A {}`,
  });
  t.deepEqual((await compile({ project: project.folder })).diagnostics, []);
});

for (const [registration, codes] of [
  ["", ["unregistered-bean"]],
  ["container.register(Smtp);", []],
  ["container.register(Mailer, { useClass: Smtp });", []],
  ["for (const type of [Smtp]) container.register(type);", []],
]) {
  test.serial(`a bean that has \`as\`, with ${registration || "no registration"}`, async (t) => {
    const source = `
      import { Bean, Container, Inject } from "beanwire";
      export abstract class Mailer {}
      @Bean({ as: Mailer }) export class Smtp extends Mailer {}
      export class Signup { @Inject(Mailer) mailer!: Mailer; }
      const container = new Container();
      ${registration}`;
    const { diagnostics } = await compile({ project: createProject(t, { "a.ts": source }).folder });
    t.deepEqual(
      diagnostics.map(({ code }) => code),
      codes,
    );
  });
}
