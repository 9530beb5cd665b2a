// @long: each case runs a compiler, before and after it is mended.
// What the command says of its arguments, and of the files that it writes.
import test from "ava";
import { createProject, tsconfig } from "../../compiler/project.js";

const BEAN = 'import { Bean } from "beanwire"; @Bean() export class Clock {}';
const processor = (body) => `import { defineProcessor } from "beanwire/compiler";
  export default defineProcessor({ name: "list", process({ write }) { ${body} } });`;
const PROCESS = ["generate", "--processor", "list.js"];
const list = (body) => ({ "list.js": processor(body) });
const written = ["generate"];

/**
 * In a project with `files`, where `before` has run and then `edits` are made, the command `wrong`
 * must print what it `says`. After `mend`, in which `null` removes a file, and the command `then`,
 * the command `right` must succeed with no finding, and print `prints`.
 */
const cases = [
  { wrong: [], says: "Name a command: check, generate, graph, docs.", right: ["check"] },
  { wrong: ["chekc"], says: 'Did you mean "check"?', right: ["check"] },
  { wrong: ["check", "--strikt"], says: 'Did you mean "--strict"?', right: ["check", "--strict"] },
  { wrong: ["check", "."], says: "A project is named with -p.", right: ["check", "-p", "."] },
  {
    wrong: ["graph", "--format", "svg"],
    says: "--format is one of mermaid, dot, json.",
    right: ["graph", "--format", "dot"],
    prints: "digraph",
  },
  {
    wrong: ["check", "--check"],
    says: "See beanwire --help.",
    right: ["--help"],
    prints: "out of date (generate)",
  },
  {
    files: {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "tsconfig.app.json" }] }',
      "tsconfig.app.json": tsconfig(),
    },
    says: "Name a project that it refers to: -p tsconfig.app.json.",
    right: ["check", "-p", "tsconfig.app.json"],
  },
  {
    wrong: ["generate", "--check"],
    says: "out of date. Run beanwire generate.",
    then: written,
    right: ["generate", "--check"],
    prints: "up to date",
  },
  {
    before: written,
    edits: { "main.ts": BEAN.replace("Clock", "Timer") },
    says: "fix: Run beanwire generate.",
    then: written,
  },
  {
    files: { "main.binder.ts": "export {};" },
    wrong: written,
    says: "Rename or delete it, then generate again.",
    mend: { "main.binder.ts": null },
    prints: "wrote main.binder.ts",
  },
  {
    files: list(""),
    wrong: ["check", "--processor", "lists.js"],
    says: "Give --processor the path of a module, or the name of an installed package.",
    right: ["check", "--processor", "list.js"],
  },
  ...[
    [
      { "list.js": "export const name = 1;" },
      "Write export default defineProcessor({ name, process }).",
    ],
    [
      { "list.js": processor("").replace('name: "list",', "") },
      'Write defineProcessor({ name: "routes"',
    ],
  ].map(([files, says]) => ({
    files,
    wrong: PROCESS,
    says,
    mend: list('write("list.txt", "")'),
    prints: "wrote list.txt",
  })),
];

for (const {
  files,
  before,
  edits,
  wrong = ["check"],
  says,
  mend,
  then,
  right = wrong,
  prints = "\nNo problems found.",
} of cases) {
  test.serial(says, async (t) => {
    const project = createProject(t, { "main.ts": BEAN, ...files });
    const change = (changes = {}) =>
      Object.entries(changes).forEach(([name, text]) =>
        text === null ? project.remove(name) : project.write(name, text),
      );
    if (before) await project.run(before);
    change(edits);
    // A process loads a module once, so a processor that is to be mended needs another.
    const { stdout, stderr } = await (mend?.["list.js"] ? project.spawn : project.run)(wrong);
    t.true((stdout + stderr).includes(says), stdout + stderr);
    change(mend);
    if (then) await project.run(then);
    const mended = await project.run(right);
    t.true(mended.code === 0 && mended.stdout.includes(prints), mended.stdout + mended.stderr);
  });
}

for (const [source, says] of [
  ['throw new Error("Down.");', "Run with --verbose to see the stack."],
  [
    processor('throw new Error("Down.");'),
    "Run with --verbose to see what it was given, and the stack.",
  ],
]) {
  test.serial(says, async (t) => {
    const project = createProject(t, { "main.ts": BEAN, "list.js": source });
    const { stdout, stderr } = await project.run(PROCESS);
    t.true((stdout + stderr).includes(says), stdout + stderr);
    t.regex((await project.run([...PROCESS, "--verbose"])).stderr, /at .*list\.js:\d/);
  });
}
