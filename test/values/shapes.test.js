// One rule says what a writable property is. Five parts apply it, and meet the same table here.
import test from "ava";
import { Container, createBean, defineValue, describeBean } from "beanwire";
import { compile } from "beanwire/compiler";
import { loadBeans } from "beanwire/config";
import ts from "typescript";
import { createProject } from "../compiler/project.js";
import { errorsIn, strictProgram } from "../support/type-check.js";
import { rows } from "./shapes.js";

const source = rows.map(({ type, body }) => `export class ${type} { ${body} }`).join("\n");
const { outputText } = ts.transpileModule(source, {
  compilerOptions: { target: "ES2022", module: "ES2022" },
});
const classes = await import(`data:text/javascript,${encodeURIComponent(outputText)}`);

const expected = (some = rows) =>
  Object.fromEntries(some.map(({ type, value, refused }) => [type, refused ? "refused" : value]));

async function outcomes(make, code, some = rows) {
  const entries = some.map(async (row) => {
    try {
      return [row.type, (await make(row)).seen];
    } catch (error) {
      return [row.type, error.code === code ? "refused" : error.message];
    }
  });
  return Object.fromEntries(await Promise.all(entries));
}

test("a value decorator writes each shape, or refuses it", async (t) => {
  const inject = async ({ type, member, value }) => {
    class Host {}
    const Described = defineValue("Described", { type: classes[type], unmatched: "error" });
    Described({ [member]: value })(Host.prototype, "bean", undefined);
    return (await new Container().resolveAsync(Host)).bean;
  };
  t.deepEqual(await outcomes(inject, "UNMATCHED_MEMBER"), expected());
});

test("createBean does the same", async (t) => {
  const some = rows.filter(({ type }) => type !== "Async");
  const create = ({ type, member, value }) => createBean(classes[type], { [member]: value });
  t.deepEqual(await outcomes(create, "UNMATCHED_MEMBER", some), expected(some));
});

test("a wiring file does the same", async (t) => {
  const some = rows.filter(({ isInFiles }) => isInFiles);
  const load = async ({ type, member, value }) => {
    const container = new Container();
    const file = { beans: { bean: { class: type, properties: { [member]: value } } } };
    loadBeans(container, JSON.stringify(file), { format: "json", classes: { ...classes } });
    return container.resolveAsync("bean");
  };
  t.deepEqual(await outcomes(load, "INVALID_CONFIG", some), expected(some));
});

test("describeBean calls the same properties writable", (t) => {
  const isWritable = ({ type, member }) =>
    describeBean(new classes[type]()).some(({ name, writable }) => name === member && writable);
  t.deepEqual(
    rows.filter(isWritable),
    rows.filter(({ refused }) => !refused),
  );
});

/** A project in which each shape is given its value on one line, and a wrong one on the next. */
function projectOf(t, options) {
  const uses = rows.flatMap(({ type, member, value, wrong }) =>
    [value, wrong].map(
      (given, at) =>
        `@As${type}({ ${member}: ${JSON.stringify(given)} }) bean${type}${at}!: shapes.${type};`,
    ),
  );
  const definitions = rows.map(
    ({ type }) =>
      `const As${type} = defineValue("As${type}", { type: shapes.${type}, ${options} });`,
  );
  const head = `import { defineValue } from "beanwire"; import * as shapes from "./shapes.js"; ${definitions.join(" ")} export class Host {`;
  return createProject(t, { "shapes.ts": source, "host.ts": [head, ...uses, "}"].join("\n") });
}

const nameOfLine = (line) => `${rows[(line >> 1) - 1]?.type} ${line % 2 ? "wrong" : "right"}`;
const faultyLines = rows.flatMap(({ type, refused }) => [
  ...(refused ? [`${type} right`] : []),
  `${type} wrong`,
]);

test("the types accept the same members [long]", (t) => {
  const host = projectOf(t, "").path("host.ts");
  const errors = errorsIn(strictProgram([host], { types: [] }), host);
  t.deepEqual([...new Set(errors.map(({ line }) => nameOfLine(line)))], faultyLines);
});

test("the compiler accepts the same members [long]", async (t) => {
  const { diagnostics } = await compile({ project: projectOf(t, 'unmatched: "error"').folder });
  const found = diagnostics.map(({ line }) => nameOfLine(line));
  // It does not check the type of a rest parameter's items.
  t.deepEqual(
    found,
    faultyLines.filter((line) => line !== "RestParameter wrong"),
  );
});
