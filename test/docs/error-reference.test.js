// docs/errors.md against the source: every code and every warning of the runtime has a row.
import test from "ava";
import ts from "typescript";
import { readPage } from "./pages.js";
import { descendants, isText, nodesIn, parse } from "./source.js";

const WARNING_CALL = /(^|\.)(warn|warnOnce|warnAt)$/;

const source = nodesIn("src");

/** The first cell of each row under the heading. */
function rowsUnder(heading) {
  const section = readPage("docs/errors.md").prose.split(`\n## ${heading}\n`)[1].split("\n## ")[0];
  return [...section.matchAll(/^\| `([^`]+)`/gm)].map(([, cell]) => cell);
}

/** The constant or function of that name in the nearest block around it. */
function declarationOf(name) {
  for (let block = name.parent; block; block = block.parent) {
    const found = block.statements
      ?.flatMap((statement) => statement.declarationList?.declarations ?? [statement])
      .find((declaration) => declaration.name?.text === name.text);
    if (found) return found;
  }
}

/** The nodes, and those of the constants that they name and the functions that they call. */
function withDeclarations(nodes, depth) {
  const names = nodes.filter(ts.isIdentifier);
  const declarations = names.flatMap((name) => declarationOf(name) ?? []);
  const further = declarations.flatMap((declaration) => {
    const inside = descendants(declaration);
    return depth > 1 && ts.isVariableDeclaration(declaration)
      ? withDeclarations(inside, 1)
      : inside;
  });
  return [...nodes, ...further];
}

/** The functions of any file whose error's message is given as a warning. */
function errorsBehind(call) {
  const name = /^(\w+)\(.*\)\.message$/.exec(call.arguments[0]?.getText())?.[1];
  return name
    ? source.filter((node) => ts.isFunctionDeclaration(node) && node.name.text === name)
    : [];
}

/** The literal text that a call's arguments are made from. */
function wordsOf(call) {
  const written = [...call.arguments, ...errorsBehind(call)].flatMap((node) => descendants(node));
  return withDeclarations(written, 2)
    .filter(isText)
    .map(({ text }) => text)
    .join("");
}

const warnings = source
  .filter(ts.isCallExpression)
  .filter((call) => !/^src.(compiler|cli)\b/.test(call.getSourceFile().fileName))
  .filter((call) => WARNING_CALL.test(call.expression.getText()))
  .map((call) => ({ file: call.getSourceFile().fileName, words: wordsOf(call) }))
  // A call with no sentence of its own passes on another's.
  .filter(({ words }) => /\w \w/.test(words));

test("the reference lists exactly the error codes", (t) => {
  const alias = parse("src/core/errors/beanwire-error.ts").statements.find(
    ({ name }) => name?.text === "ErrorCode",
  );
  const codes = alias.type.types.map(({ literal }) => literal.text);
  t.deepEqual(rowsUnder("Codes").sort(), codes.sort());
});

test("every warning has a row", (t) => {
  const rows = rowsUnder("Warnings");
  const unlisted = warnings.filter(({ words }) => !rows.some((row) => words.includes(row)));
  t.deepEqual(unlisted, []);
});

test("every row quotes a warning", (t) => {
  const isUnused = (row) => !warnings.some(({ words }) => words.includes(row));
  t.deepEqual(rowsUnder("Warnings").filter(isUnused), []);
});
