import { type CST, Composer, Lexer, Parser, type YAMLError, isScalar } from "yaml";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import { type Problems, syntaxFix } from "../problems.js";
import type { Source } from "../source.js";
import type { DataNode } from "./node.js";
import { YamlTree } from "./yaml-tree.js";

const OPTIONS = {
  schema: "core",
  resolveKnownTags: false,
  merge: false,
  // The library's own check compares every pair of keys, which is slow for a file of many beans.
  uniqueKeys: false,
};

// Beside the open collections, the parser's stack holds the document and one scalar.
const MAX_STACK = MAX_DEPTH + 2;

/** Feeds the parser by hand, to stop at the limit before a deep file has been read to its end. */
function* tokensOf(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source.text)) {
    const { offset } = parser;
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_STACK) throw tooDeep({ source, offset }, "Values");
  }
  yield* parser.end();
}

function fixFor({ code }: YAMLError, line: string): string {
  if (code === "TAG_RESOLVE_FAILED") return 'Put text that starts with ! in quotes: "!prod".';
  if (line.startsWith("```")) return "Remove the Markdown fence around the file.";
  if (code === "TAB_AS_INDENT") return "Indent with spaces.";
  if (/[[{].*\$\{/.test(line)) return 'Inside [ ] and { }, put a placeholder in quotes: "${name}".';
  return "Correct the syntax.";
}

function reportSyntax(errors: readonly YAMLError[], source: Source, problems: Problems): void {
  const { text } = source;
  let lineEnd = -1;
  for (const error of errors.toSorted((a, b) => a.pos[0] - b.pos[0])) {
    const [offset] = error.pos;
    // The other errors on a line follow from its first.
    if (offset <= lineEnd) continue;
    lineEnd = text.includes("\n", offset) ? text.indexOf("\n", offset) : text.length;
    const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, lineEnd).slice(0, 500);
    const problem = `This is not valid YAML: ${error.message.slice(0, 200)}.`;
    problems.add({ source, offset }, problem, syntaxFix({ source, offset }, fixFor(error, line)));
  }
}

/** The file's tree with its aliases followed, or `undefined` if its syntax is bad. */
export function parseYaml(source: Source, problems: Problems): DataNode | undefined {
  const documents = [...new Composer(OPTIONS).compose(tokensOf(source), true, source.text.length)];
  const errors = documents.flatMap(({ errors, warnings }) => [
    ...errors,
    ...warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ]);
  if (errors.length > 0) return void reportSyntax(errors, source, problems);
  const [first, second] = documents.filter(
    ({ contents }) => contents && !(isScalar(contents) && contents.value === null),
  );
  if (second) {
    const fix = 'Put its beans under "profiles", or into a file of their own.';
    problems.add({ source, offset: second.range[0] }, "A second document is not supported.", fix);
  }
  if (first) return new YamlTree(source, problems).convert(first.contents, 0, 1);
  return problems.add({ source, offset: 0 }, "The file is empty.", "Write its beans, or {}.");
}
