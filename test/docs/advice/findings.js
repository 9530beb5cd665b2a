// Follows the compiler's advice: edits a program as a finding says, checks it again, and runs it.
import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import * as core from "beanwire";
import { compile } from "beanwire/compiler";
import * as view from "beanwire/view";
import ts from "typescript";
import { createProject, tsconfig } from "../../compiler/project.js";
import { warningsOf } from "../../config/loading.js";

const viewNames = Object.keys(view).filter((name) => !(name in core));
const IMPORTS = `import { ${Object.keys(core)} } from "beanwire"; import { ${viewNames} } from "beanwire/view";\n`;

const filesOf = (source) => (typeof source === "string" ? { "main.ts": source } : source);

/** Each key of `edit` is a text to replace, or else the name of a file to add. */
function edited(source, edit) {
  const files = { ...filesOf(source) };
  for (const [from, to] of Object.entries(edit)) {
    const name = Object.keys(files).find((one) => files[one].includes(from));
    if (name) files[name] = files[name].replace(from, () => to);
    else if (/^[\w./-]+\.(ts|html)$/.test(from)) files[from] = to;
    else throw new Error(`The program has no "${from}".`);
  }
  return files;
}

/** Compiles the programs as one project, each in a folder that is named by its position. */
async function compiled(t, programs, { options = {}, index = true, files = {}, html = [] }) {
  const sources = programs.flatMap((program, at) =>
    Object.entries(program).map(([name, text]) => [
      `${at}/${name}`,
      name.endsWith(".ts") ? IMPORTS + text : text,
    ]),
  );
  const project = createProject(t, {
    "tsconfig.json": tsconfig(options),
    ...(index && { "index.ts": 'import "./beanwire.generated.js";' }),
    ...Object.fromEntries(sources),
    ...files,
  });
  const result = await compile({ project: project.folder, html: html.map(project.path) });
  const findings = [...result.diagnostics, ...result.coverage.unseen];
  const saidOf = (at) =>
    findings
      .filter(({ file }) => programs.length === 1 || file.startsWith(project.path(`${at}/`)))
      .map(({ code, message, fix }) => `${code}: ${message} ${fix}`);
  return { project, files: result.files, saidOf };
}

/** Writes the JavaScript, and gives a function that calls `run` of one program's main.ts. */
async function built({ project, files }, { options = {}, index = true }) {
  for (const { path, text } of files) project.write(relative(project.folder, path), text);
  const compilerOptions = { ...options, target: "es2022", module: "esnext", strict: true };
  for (const name of project.list().filter((one) => one.endsWith(".ts"))) {
    const { outputText } = ts.transpileModule(project.read(name), { compilerOptions });
    project.write(name.replace(/ts$/, "js"), outputText);
  }
  const load = (name) => import(pathToFileURL(project.path(name)));
  if (index) await load("index.js");
  return async (at) => {
    let value;
    const run = async () => (value = await (await load(`${at}/main.js`)).run());
    const warnings = await warningsOf(() => run().catch((error) => (value = error.message)));
    return { value, warnings };
  };
}

async function followAll(t, cases, setup) {
  const mistakes = await compiled(
    t,
    cases.map(({ source }) => filesOf(source)),
    setup,
  );
  const unsaid = cases.flatMap(({ says }, at) => {
    const said = mistakes.saidOf(at);
    return said.some((one) => says.every((part) => one.includes(part))) ? [] : { says, said };
  });

  const remedies = cases.flatMap(({ source, says, edits, gives = "a", each }) =>
    edits.map((edit, at) => ({
      says,
      edit,
      files: edited(source, edit),
      wanted: each ? each[at] : gives,
    })),
  );
  const failed = [];
  for (const group of setup.alone ? remedies.map((one) => [one]) : [remedies]) {
    const mended = await compiled(
      t,
      group.map(({ files }) => files),
      setup,
    );
    const run = await built(mended, setup);
    for (const [at, { says, edit, wanted }] of group.entries()) {
      const { value, warnings } = await run(at);
      const said = [...mended.saidOf(at), ...warnings];
      if (said.length > 0 || value !== wanted) failed.push({ says, edit, said, value });
    }
  }
  t.is([...unsaid, ...failed].map((one) => JSON.stringify(one, null, 1)).join("\n"), "");
}

/**
 * Declares one test for all cases, which share a project since that is far quicker. A case's `source`
 * must get a finding with all that it `says`. With each of its `edits` it must get none, and its `run`
 * must give `gives`, by default "a", or its own item of `each`.
 */
export function followTogether(title, cases, setup = {}) {
  test.serial(title, (t) => followAll(t, cases, setup));
}

/** The same for cases that would change each other's findings: each program is its own project. */
export function followApart(cases) {
  for (const one of cases) {
    test.serial(one.says.join(" … "), (t) => followAll(t, [one], { ...one.setup, alone: true }));
  }
}

export const LEGACY = { experimentalDecorators: true };

/** A program in which `Host.it` is declared as `member`, and `run` gives that bean's `name`. */
export const hosting = (before, member, container = "new Container()") => `${before}
  export class Host { ${member}; }
  export const run = () => ${container}.resolve(Host).it?.name;`;
