// @long: each case runs a compiler, before and after it is mended.
// What the compiler says of a project that it cannot read, and of a processor.
import test from "ava";
import { compile, defineProcessor } from "beanwire/compiler";
import { createProject, tsconfig } from "../../compiler/project.js";

const BEAN = 'import { Bean } from "beanwire"; @Bean() export class Clock {}';
const config = (...args) => ({ files: { "tsconfig.json": tsconfig(...args) } });
const processing = (process) => ({ processors: [defineProcessor({ name: "list", process })] });
const writing = (...args) => processing(({ write }) => write(...args));
const finding = { severity: "warning", code: "old", message: "Old.", fix: "Renew it." };

/** All that the compiler says of a project with these files. */
async function said(t, { files, path = ".", html = [], processors }) {
  const project = createProject(t, { "main.ts": BEAN, "index.html": "", ...files });
  try {
    const { diagnostics } = await compile({
      project: project.path(path),
      html: html.map(project.path),
      processors,
    });
    return diagnostics.map(({ message, fix }) => `${message} ${fix}`).join("\n");
  } catch (error) {
    return error.message;
  }
}

for (const [wrong, says, ...right] of [
  [
    { path: "app" },
    "Name the project's tsconfig, as in -p path/to/tsconfig.json.",
    { path: "tsconfig.json" },
  ],
  [{ files: { "tsconfig.json": "{ compilerOptions" } }, "Correct it.", config()],
  [
    config({}, { include: ["src"] }),
    'Correct its "include" or "files".',
    config({}, { files: ["main.ts"] }),
  ],
  [
    config({ target: "ESNext" }),
    'Set "target" to "ES2022", unless another tool',
    config({ target: "ES2022" }),
  ],
  [
    config({ module: "ES2022", moduleResolution: "classic" }),
    'Install beanwire, and set "moduleResolution" to "bundler" or "nodenext".',
    config({ module: "ES2022", moduleResolution: "bundler" }),
    config({ module: "nodenext", moduleResolution: "nodenext" }),
  ],
  [
    { files: { "main.ts": `${BEAN} {` } },
    "Correct the syntax. Until then nothing is checked or written.",
    {},
  ],
  [{ html: ["."] }, "Give the path of an HTML file.", { html: ["index.html"] }],
  [
    writing("main.binder.ts", ""),
    "Give the processor's file another name.",
    writing("list.txt", ""),
  ],
  [writing("list.txt"), "write takes a path and a text.", writing("list.txt", "")],
]) {
  test.serial(says, async (t) => {
    const message = await said(t, wrong);
    t.true(message.includes(says), message);
    for (const mended of right) t.is(await said(t, mended), "");
  });
}

test.serial("report takes an element or annotation, and a finding", async (t) => {
  const reporting = (given) => processing(({ elements, report }) => report(elements[0], given));
  t.regex(await said(t, reporting("Old.")), /and { severity, code, message, fix }/);
  t.is(await said(t, reporting(finding)), "Old. Renew it.");
});
