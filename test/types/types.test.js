// In a fixture, `// error: text` says that the next line must fail with a message that holds the
// text. Every other line must compile. A mode in the file's name limits it to that mode.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { decoratorModes, errorsIn, strictProgram } from "../support/type-check.js";

const folder = join(import.meta.dirname, "fixtures");

function expectedErrors(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .flatMap((source, index) => {
      const text = /\/\/ error: (.*)/.exec(source)?.[1];
      return text ? { line: index + 2, text } : [];
    });
}

for (const [mode, options] of Object.entries(decoratorModes)) {
  const names = readdirSync(folder).filter((name) => ["ts", mode].includes(name.split(".")[1]));
  const program = strictProgram(
    names.map((name) => join(folder, name)),
    { ...options, types: [] },
  );

  for (const name of names) {
    test(`${name}: the marked lines fail and the others compile (${mode})`, (t) => {
      const expected = expectedErrors(join(folder, name));
      const errors = errorsIn(program, join(folder, name));
      const isMet = ({ line, text }) =>
        errors.some((error) => error.line === line && error.message.includes(text));
      const unmet = expected.filter((mark) => !isMet(mark));
      const unexpected = errors.filter(
        ({ line }) => !expected.some((mark) => mark.line === line && isMet(mark)),
      );
      t.deepEqual({ unmet, unexpected }, { unmet: [], unexpected: [] });
    });
  }
}

test("without strictNullChecks, a setting whose default is null fits any parameter", (t) => {
  const path = join(folder, "null-default.loose.ts");
  t.deepEqual(errorsIn(strictProgram([path], { strict: false, types: [] }), path), []);
});
