import { type CST, Composer, type Document, Lexer, Parser, type YAMLError, isScalar } from "yaml";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import { Problems, syntaxFix } from "../problems.js";
import type { Source } from "../source.js";
import type { DataNode } from "./node.js";
import { outlineOf } from "./yaml-outline.js";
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

// A file this short parses so quickly that checking its outline first would save nothing.
const MAX_LENGTH_WITHOUT_OUTLINE = 150_000;
// An error takes far more memory than the character that causes it, and few are shown.
const MAX_ERRORS = 1000;

/** Options for checking a file and wording its messages. */
interface YamlOptions {
  /** The file's values are not to be shown, and the library's messages may quote them. */
  readonly isSecret?: boolean;
  /**
   * Checks more limits on the outline of a large file. Other problems that it finds are ignored.
   */
  readonly tryLimits?: (root: DataNode, problems: Problems) => void;
}

/** Refuses a large file that is past a limit, without the seconds that parsing it would take. */
function checkOutline(source: Source, { tryLimits }: YamlOptions): void {
  const problems = new Problems(source.name);
  try {
    const tree = new YamlTree(source, problems, false);
    const [root] = outlineOf(source).map((document) => tree.convert(document, 0, 1));
    if (root && problems.count === 0) tryLimits?.(root, problems);
  } catch (error) {
    if (!(error instanceof BeanwireError) || error.code === "LIMIT_EXCEEDED") throw error;
  }
}

/** Parses the documents. If they nest too deeply, it stops there and gives that offset too. */
function compose({ text }: Source): { documents: Document.Parsed[]; tooDeepAt?: number } {
  const [parser, composer] = [new Parser(), new Composer(OPTIONS)];
  let [errors, tooDeepAt]: [number, number?] = [0];
  const hooks = composer as unknown as { onError: (...args: unknown[]) => void };
  const { onError } = hooks;
  hooks.onError = (...args) => void (errors++ < MAX_ERRORS && onError(...args));
  // The parser is fed by hand, to stop before a deep file has been read to its end.
  function* tokens(): Generator<CST.Token> {
    let errorTokens = 0;
    for (const lexeme of new Lexer().lex(text)) {
      const { offset } = parser;
      for (const token of parser.next(lexeme)) {
        if (token.type !== "error" || errorTokens++ < MAX_ERRORS) yield token;
      }
      if (parser.stack.length <= MAX_STACK) continue;
      tooDeepAt = offset;
      break;
    }
    yield* parser.end();
  }
  const documents = [];
  for (const document of composer.compose(tokens(), true, text.length)) {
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
  for (const error of errors.toSorted((a, b) => a.pos[0] - b.pos[0])) {
    const [offset] = error.pos;
    // Only a line's first error is reported, since the others are usually its consequences.
    if (offset <= lineEnd) continue;
    lineEnd = text.includes("\n", offset) ? text.indexOf("\n", offset) : text.length;
    const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, lineEnd).slice(0, 500);
    const reason = isSecret ? error.code.replaceAll("_", " ").toLowerCase() : error.message;
    const problem = `This is not valid YAML: ${reason.slice(0, 200)}.`;
    problems.add({ source, offset }, problem, syntaxFix({ source, offset }, fixFor(error, line)));
  }
}

/** The tree of each document that is not empty, or `undefined` if the file's syntax is bad. */
export function parseYamlDocuments(
  source: Source,
  problems: Problems,
  options: YamlOptions = {},
): DataNode[] | undefined {
  if (source.text.length > MAX_LENGTH_WITHOUT_OUTLINE) checkOutline(source, options);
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
  if (errors.length > 0) return void reportSyntax(errors, source, problems, options);
  const tree = new YamlTree(source, problems, !!options.isSecret);
  return documents.map(({ contents }) => tree.convert(contents, 0, 1));
}

/** The file's tree with its aliases followed, or `undefined` if its syntax is bad. */
export function parseYaml(
  source: Source,
  problems: Problems,
  options: YamlOptions,
): DataNode | undefined {
  const documents = parseYamlDocuments(source, problems, options);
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
