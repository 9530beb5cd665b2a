import { XmlDocumentType, XmlElement, XmlError, parseXml } from "@rgrove/parse-xml";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import type { Problems } from "../problems.js";
import type { Source } from "../source.js";

const OPTIONS = { includeOffsets: true, preserveDocumentType: true };
const TAGS = /<!--[^]*?-->|<!\[CDATA\[[^]*?]]>|<[^!?](?:[^<>"']|"[^"]*"|'[^']*')*>/g;

/** XML allows nothing before its declaration, so blank lines there move to just behind it. */
function withDeclarationFirst(text: string): string {
  return text.replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
}

/** The parser counts code points, and everything else UTF-16 units. */
function offsetOfCodePoint(text: string, count: number): number {
  let offset = 0;
  for (let seen = 0; seen < count; seen++) offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  return offset;
}

/** The first tag past the limit, in a file that the parser ran out of stack on. */
function offsetPastLimit(text: string): number | undefined {
  let depth = 0;
  for (const { 0: tag, index } of text.matchAll(TAGS)) {
    if (tag[1] === "/") depth--;
    else if (tag[1] !== "!" && !tag.endsWith("/>") && ++depth > MAX_DEPTH) return index;
  }
  return undefined;
}

function checkDepth(element: XmlElement, depth: number, source: Source): void {
  if (depth > MAX_DEPTH) throw tooDeep({ source, offset: element.start }, "Elements");
  for (const child of element.children) {
    if (child instanceof XmlElement) checkDepth(child, depth + 1, source);
  }
}

function reportSyntax(error: unknown, source: Source, problems: Problems): undefined {
  if (!(error instanceof XmlError)) {
    const offset = offsetPastLimit(source.text);
    throw offset === undefined ? error : tooDeep({ source, offset }, "Elements");
  }
  const place = { source, offset: offsetOfCodePoint(source.text, error.pos) };
  const reason = error.message.slice(0, error.message.indexOf(" (line "));
  const fix = /reference|entity/i.test(reason)
    ? "Write & as &amp;. Only XML's own five entities and character references exist."
    : "Correct the syntax.";
  return problems.addSyntax(place, `This is not well-formed XML: ${reason}.`, fix);
}

/** The root element. No DTD, schema or entity is ever fetched or expanded. */
export function parseRoot(source: Source, problems: Problems): XmlElement | undefined {
  let document;
  try {
    document = parseXml(withDeclarationFirst(source.text), OPTIONS);
  } catch (error) {
    return reportSyntax(error, source, problems);
  }
  for (const node of document.children) {
    if (node instanceof XmlDocumentType && node.internalSubset?.trim()) {
      const problem = "A doctype with entities or other declarations of its own is not supported.";
      problems.add(
        { source, offset: node.start },
        problem,
        "Write ${name} for a setting, or <import> a file.",
      );
    }
  }
  checkDepth(document.root!, 1, source);
  return document.root!;
}
