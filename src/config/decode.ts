import { checkLineEndsAndTabs } from "./file-size.js";
import { MAX_BYTES, tooLarge } from "./limits.js";
import { type Problems, quote } from "./problems.js";
import { Source } from "./source.js";

const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']\s*([^"'\s]+)/;

// A declaration that can be read byte by byte is not in UTF-16, whatever it says. ASCII is a part of
// UTF-8, though TextDecoder takes the name for windows-1252.
const READ_AS_UTF8 = /^(utf-?16|unicode$|(us-)?ascii$)/i;

/** The encoding shown by a byte-order mark, or by the zero byte of a first ASCII character. */
function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = DECLARATION.exec(new TextDecoder().decode(bytes.subarray(0, 4096)))?.[1];
  return label === undefined || READ_AS_UTF8.test(label) ? undefined : label;
}

/** The text, or `undefined` if the encoding is unknown or, with `fatal`, the bytes are not in it. */
function textOf(bytes: Uint8Array, label: string, fatal: boolean): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    // The standard reads GBK as its superset GB 18030; Node's own GBK lets bad bytes through.
    const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal });
    // Unless it streams, Node 20 reads the euro sign and quotes of windows-1252 as control codes.
    return decoder.decode(bytes, { stream: encoding !== "utf-8" }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function sourceOf(name: string, text: string): Source {
  checkLineEndsAndTabs(name, text);
  return new Source(name, text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n"));
}

function fromString(name: string, text: string, problems: Problems): Source | undefined {
  const mayBeTooLarge = text.length * 3 > MAX_BYTES;
  if (text.length > MAX_BYTES) throw tooLarge(name);
  if (mayBeTooLarge && new TextEncoder().encode(text).length > MAX_BYTES) throw tooLarge(name);
  const source = sourceOf(name, text);
  const fix =
    "Pass the file's bytes in place of a string, and name its `encoding` if it declares none.";
  const [zero, lost] = [source.text.indexOf("\0"), source.text.indexOf("\ufffd")];
  if (zero >= 0) {
    return problems.add(
      { source, offset: zero },
      "The text was decoded in the wrong encoding.",
      fix,
    );
  }
  if (lost >= 0) {
    problems.warn({ source, offset: lost }, "A character was lost in decoding this text.", fix);
  }
  return source;
}

function reportUndecodable(
  name: string,
  bytes: Uint8Array,
  label: string,
  problems: Problems,
): undefined {
  const text = textOf(bytes, label, false);
  const source = sourceOf(name, text ?? "");
  const place = { source, offset: Math.max(0, source.text.search(/[\0\ufffd]/)) };
  const problem =
    text === undefined
      ? `The encoding ${quote(label)} is not supported.`
      : `The bytes here are not text in ${label.toUpperCase()}.`;
  const fix =
    "Save the file as UTF-8 and declare no other encoding, or name the true one in the `encoding` option.";
  return problems.add(place, problem, fix);
}

/** The text of a file. A byte-order mark wins over `given`, and that over an XML declaration. */
export function decode(
  name: string,
  content: string | Uint8Array,
  given: string | undefined,
  problems: Problems,
): Source | undefined {
  if (typeof content === "string") return fromString(name, content, problems);
  if (content.length > MAX_BYTES) throw tooLarge(name);
  const known = markedEncoding(content) ?? given;
  const declared = known === undefined ? declaredEncoding(content) : undefined;
  const label = known ?? declared ?? "utf-8";
  const text = textOf(content, label, true);
  if (text === undefined || text.includes("\0")) {
    return reportUndecodable(name, content, label, problems);
  }
  const source = sourceOf(name, text);
  // Editors save an old file as UTF-8, and leave its declaration standing.
  if (declared && (textOf(content, "utf-8", true) ?? text) !== text) {
    const problem = `The file is read as ${quote(declared)}, which it declares, but its bytes are UTF-8 too.`;
    const fix = 'Declare encoding="UTF-8", or name the true one in the `encoding` option.';
    problems.warn({ source, offset: 0 }, problem, fix);
  }
  return source;
}
