import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import test from "ava";
import { repository, run } from "../support/command.js";
import { decoratorModes, errorsIn, strictProgram } from "../support/type-check.js";
import { pages } from "./pages.js";

const modes = Object.keys(decoratorModes);
const blocks = pages
  .flatMap((page) => page.blocks)
  .filter(({ language }) => ["ts", "typescript"].includes(language));

// Inside the repository, so that a block can import the package by its name.
const output = join(repository, "build", "docs");
rmSync(output, { recursive: true, force: true });
mkdirSync(output, { recursive: true });
const avaConfig = join(output, "ava.config.js");
writeFileSync(avaConfig, 'export default { files: ["build/docs/*/*.js"] };');

function belongsTo(mode, { tags }) {
  const named = tags.filter((tag) => modes.includes(tag));
  return !tags.includes("fragment") && (named.length === 0 || named.includes(mode));
}

function commandFor({ code }, script) {
  const ava = join(repository, "node_modules", ".bin", "ava");
  return code.includes('from "ava"') ? [ava, "--config", avaConfig, script] : ["node", script];
}

/** The comments behind `console.log`, where each is the line that is printed. */
function promisedOutput({ code }) {
  return [...code.matchAll(/^console\.log\(.*\); \/\/ ([^[{\n].*)$/gm)].map(([, line]) => line);
}

test("code blocks carry only known tags", (t) => {
  const known = ["no-run", "fragment", ...modes];
  const unknown = blocks.filter(({ tags }) => tags.some((tag) => !known.includes(tag)));
  t.deepEqual(unknown, []);
});

for (const [mode, options] of Object.entries(decoratorModes)) {
  const folder = join(output, mode);
  const fileOf = ({ path, line }) => join(folder, `${basename(path, ".md")}-${line}.ts`);
  const wanted = blocks.filter((block) => belongsTo(mode, block));
  mkdirSync(folder);
  for (const block of wanted) writeFileSync(fileOf(block), block.code);
  const program = strictProgram(wanted.map(fileOf), options);

  for (const block of wanted) {
    const runs = !block.tags.includes("no-run");
    const title = `${block.path}:${block.line} compiles${runs ? " and runs" : ""} (${mode})`;
    test.serial(title, async (t) => {
      const file = fileOf(block);
      const errors = errorsIn(program, file).map(
        ({ line, message }) => `${block.path}:${block.line + line}: ${message}`,
      );
      t.deepEqual(errors, []);
      if (!runs) return;
      program.emit(program.getSourceFile(file));
      const command = commandFor(block, file.replace(/ts$/, "js"));
      const printed = (await run(folder, command, { timeout: 60_000 })).split("\n");
      t.deepEqual(
        promisedOutput(block).filter((line) => !printed.includes(line)),
        [],
      );
    });
  }
}
