import { CST, Composer, type Document, Lexer, Parser, type YAMLError, isScalar } from "yaml";
import { tooManyValues } from "../file-size.js";
import { MAX_DEPTH, MAX_YAML_MARKS, tooDeep } from "../limits.js";
import type { Problems } from "../problems.js";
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

// An error takes far more memory than the character that causes it, and few are shown.
const MAX_ERRORS = 1000;

// Every other lexeme is a mark of syntax, and costs the parser memory.
const NO_MARKS: readonly (CST.TokenType | null)[] = [
  null,
  "space",
  "comment",
  "directive-line",
  "doc-mode",
  "flow-error-end",
  "scalar",
  "block-scalar-header",
];

/** How to word a file's messages. */
interface YamlOptions {
  /** The file's values are not to be shown, and the library's messages may quote them. */
  readonly isSecret?: boolean;
}

/** `checkSize` only estimates the marks, and an invalid file can mislead it. */
function checkMarks({ name, text }: Source): void {
  if (text.length <= MAX_YAML_MARKS) return;
  let marks = 0;
  let previous = "";
  for (const lexeme of new Lexer().lex(text)) {
    if (previous !== CST.SCALAR && !NO_MARKS.includes(CST.tokenType(lexeme))) marks++;
    if (marks > MAX_YAML_MARKS) throw tooManyValues(name, "yaml");
    previous = lexeme;
  }
}

function boundedComposer(): Composer {
  const composer = new Composer(OPTIONS);
  const hooks = composer as unknown as { onError: (...args: unknown[]) => void };
  const { onError } = hooks;
  let errors = 0;
  hooks.onError = (...args) => {
    errors++;
    if (errors <= MAX_ERRORS) onError(...args);
  };
  return composer;
}

/** Parses the documents. If they nest too deeply, it stops there and gives that offset too. */
function compose({ text }: Source): { documents: Document.Parsed[]; tooDeepAt?: number } {
  const parser = new Parser();
  let tooDeepAt: number | undefined;
  // The parser is fed by hand, to stop before a deep file has been read to its end.
  function* tokens(): Generator<CST.Token> {
    let errors = 0;
    for (const lexeme of new Lexer().lex(text)) {
      const { offset } = parser;
      for (const token of parser.next(lexeme)) {
        if (token.type === "error") errors++;
        if (token.type !== "error" || errors <= MAX_ERRORS) yield token;
      }
      if (parser.stack.length <= MAX_STACK) continue;
      tooDeepAt = offset;
      break;
    }
    yield* parser.end();
  }
  const documents = [];
  for (const document of boundedComposer().compose(tokens(), true, text.length)) {
    if (!isEmpty(document) || errorsOf(document).length > 0) documents.push(document);
  }
  return { documents, tooDeepAt };
}

function isEmpty({ contents }: Document.Parsed): boolean {
  return !contents || (isScalar(contents) && contents.value === null);
}

function errorsOf({ errors, warnings }: Document.Parsed): YAMLError[] {
  return [...errors, ...warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
}

function fixFor({ code }: YAMLError, line: string): string {
  if (code === "TAG_RESOLVE_FAILED") return 'Put text that starts with ! in quotes: "!prod".';
  if (line.startsWith("```")) return "Remove the Markdown fence around the file.";
  if (code === "BAD_SCALAR_START") return "Put text that starts with @, % or ` in quotes.";
  if (code === "TAB_AS_INDENT") return "Indent with spaces.";
  if (/[[{].*\$\{/.test(line)) return 'Inside [ ] and { }, put a placeholder in quotes: "${name}".';
  return "Correct the syntax, or put the text in quotes.";
}

function reportSyntax(
  errors: readonly YAMLError[],
  source: Source,
  problems: Problems,
  { isSecret }: YamlOptions,
): void {
  const { text } = source;
  let lineEnd = -1;
  for (const error of [...errors].sort((a, b) => a.pos[0] - b.pos[0])) {
    const [offset] = error.pos;
    // Only a line's first error is reported, since the others are usually its consequences.
    if (offset <= lineEnd) continue;
    lineEnd = text.includes("\n", offset) ? text.indexOf("\n", offset) : text.length;
    const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, lineEnd).slice(0, 500);
    const reason = isSecret ? error.code.replaceAll("_", " ").toLowerCase() : error.message;
    const problem = `This is not valid YAML: ${reason.slice(0, 200)}.`;
    problems.addSyntax({ source, offset }, problem, fixFor(error, line));
  }
}

/** The tree of each document that is not empty, or `undefined` if the file's syntax is bad. */
export function parseYamlDocuments(
  source: Source,
  problems: Problems,
  options: YamlOptions = {},
): DataNode[] | undefined {
  checkMarks(source);
  const { documents, tooDeepAt } = compose(source);
  let errors = documents.flatMap(errorsOf);
  // Each line that is indented by a tab seems to go a level deeper, and causes further errors.
  const tabs = errors.filter(({ code }) => code === "TAB_AS_INDENT");
  if (tabs.length > 0) {
    errors = tabs.slice(0, 20);
  } else if (tooDeepAt !== undefined) {
    // Reading stopped in the middle, so errors about unclosed collections are not real.
    errors = errors.filter(({ code }) => !["MISSING_CHAR", "BAD_INDENT"].includes(code));
    if (errors.length === 0) throw tooDeep({ source, offset: tooDeepAt }, "Values");
  }
  if (errors.length > 0) {
    reportSyntax(errors, source, problems, options);
    return undefined;
  }
  const tree = new YamlTree(source, problems, !!options.isSecret);
  return documents.map(({ contents }) => tree.convert(contents, 0, 1));
}

/** The file's tree with its aliases followed, or `undefined` if its syntax is bad. */
export function parseYaml(source: Source, problems: Problems): DataNode | undefined {
  const documents = parseYamlDocuments(source, problems);
  if (!documents) return undefined;
  const [first, second] = documents;
  if (second) {
    const offset = source.text.lastIndexOf("\n---", second.offset) + 1 || second.offset;
    const fix = 'Put its beans under "profiles", or into a file of their own.';
    problems.add({ source, offset }, "A second document is not supported.", fix);
  }
  return (
    first ?? problems.add({ source, offset: 0 }, "The file is empty.", "Write its beans, or {}.")
  );
}
