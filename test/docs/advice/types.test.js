// @long: each case runs a compiler, before and after it is mended.
// The advice that TypeScript gives on Beanwire's behalf.
import test from "ava";
import { createProject } from "../../compiler/project.js";
import { errorsIn, strictProgram } from "../../support/type-check.js";

const letter = (options) => `import { Bean } from "beanwire";
  class Clock { zone = "UTC" }
  @Bean({ ${options} }) export class Letter { constructor(clock: Clock, other: Clock) {} }`;

test("too few args: add a transient scope, to leave the rest to extraArgs", (t) => {
  const project = createProject(t, {
    "wrong.ts": letter("args: [Clock]"),
    "right.ts": letter("args: [Clock], scope: 'transient'"),
  });
  const paths = ["wrong.ts", "right.ts"].map(project.path);
  const program = strictProgram(paths, { types: [], lib: ["lib.esnext.d.ts", "lib.dom.d.ts"] });
  const [wrong, right] = paths.map((path) => errorsIn(program, path));
  t.true(wrong[0].message.includes("To leave the rest to extraArgs, add scope: 'transient'"));
  t.deepEqual(right, []);
});
