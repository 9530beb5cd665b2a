import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { repository, run } from "../support/command.js";
import { createProject, locked, pack, temporaryFolder } from "../support/consumer.js";

const folder = temporaryFolder();
const commit = (await run(repository, ["git", "rev-parse", "HEAD"])).trim();
const sources = {
  tarball: (await pack(folder)).tarball,
  git: `git+${pathToFileURL(repository)}#${commit}`,
};

// Between them, each module format and each decorator mode runs from each source.
const builds = {
  import: { type: "module", options: [] },
  require: { type: "commonjs", options: ["--experimentalDecorators", "--emitDecoratorMetadata"] },
};

const openingExample = join(repository, "test", "view", "fixtures", "opening-example.ts");
const peopleOutput = await run(repository, ["node", "examples/run.js", "people"]);

async function compileExamples(app, { type, options }) {
  cpSync(join(repository, "examples", "people"), app, { recursive: true });
  cpSync(join(import.meta.dirname, "fixtures"), app, { recursive: true });
  cpSync(openingExample, join(app, "opening.ts"));
  writeFileSync(join(app, "package.json"), JSON.stringify({ type }));
  const tsc = join(repository, "node_modules", ".bin", "tsc");
  const strict = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  await run(app, [tsc, ...strict, ...options, "main.ts", "opening.ts"]);
}

test.after.always(() => rmSync(folder, { recursive: true }));

for (const [source, specifier] of Object.entries(sources)) {
  let project;
  const install = () =>
    createProject(join(folder, source), [specifier, locked("happy-dom"), locked("@types/node")]);

  for (const [how, build] of Object.entries(builds)) {
    test(`installed from ${source}, the examples run by ${how}`, async (t) => {
      const app = join(await (project ??= install()), how);
      await compileExamples(app, build);
      t.is(await run(app, ["node", "opening-page.mjs"]), "ada, grace\n");
      t.regex(peopleOutput, /ada/i);
      t.is(await run(app, ["node", "main.js"]), peopleOutput);
    });
  }
}
