import { checkLineEndsAndTabs } from "./file-size.js";
import { MAX_BYTES, tooLarge } from "./limits.js";
import { type Problems, quote } from "./problems.js";
import { Source } from "./source.js";

const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']\s*([^"'\s]+)/;
const MULTI_BYTE = /^(gb|big5|euc|shift_jis)/;

function encodingOfLabel(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The encoding shown by a byte-order mark, or by zero bytes around a first ASCII character. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0 && b === 0 && d) || (a && c === 0 && d === 0)) return "utf-32";
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = DECLARATION.exec(textOf(bytes.subarray(0, 4096), "utf-8"))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says. ASCII is a
  // part of UTF-8, though TextDecoder takes the name for windows-1252.
  return label === undefined || /^(utf-?16|unicode$|(us-)?ascii$)/i.test(label) ? undefined : label;
}

/** Bytes that are not in the encoding become U+FFFD. */
function textOf(bytes: Uint8Array, encoding: string): string {
  // The standard reads GBK as its superset GB 18030; Node's own GBK lets bad bytes through.
  const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding);
  if (encoding === "utf-8") return decoder.decode(bytes);
  // Unless it streams, Node 20 reads the euro sign and quotes of windows-1252 as control codes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Whether an editor saved the file as UTF-8 and left its old declaration standing. */
function isReallyUtf8(bytes: Uint8Array, declared: string): boolean {
  const text = textOf(bytes, "utf-8");
  // One Chinese or Japanese character of two bytes can be valid UTF-8 by chance.
  const telling = MULTI_BYTE.test(declared) ? /[\u0800-\uffff]/ : /[\u0080-\uffff]/;
  return telling.test(text) && !text.includes("\ufffd");
}

function normalisedSource(name: string, text: string): Source {
  checkLineEndsAndTabs(name, text);
  return new Source(name, text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n"));
}

function decodeText(name: string, text: string, problems: Problems): Source | undefined {
  const mayBeTooLarge = text.length * 3 > MAX_BYTES;
  if (text.length > MAX_BYTES) throw tooLarge(name);
  if (mayBeTooLarge && new TextEncoder().encode(text).length > MAX_BYTES) throw tooLarge(name);
  const source = normalisedSource(name, text);
  const offset = source.text.search(/[\0\ufffd]/);
  if (offset < 0) return source;
  const fix =
    "Pass the file's bytes in place of a string, and name its `encoding` if it declares none.";
  return problems.add({ source, offset }, "The text was decoded in the wrong encoding.", fix);
}

/** The text of a file. A byte-order mark wins over `given`, and that over an XML declaration. */
export function decode(
  name: string,
  content: string | Uint8Array,
  given: string | undefined,
  problems: Problems,
): Source | undefined {
  if (typeof content === "string") return decodeText(name, content, problems);
  if (content.length > MAX_BYTES) throw tooLarge(name);
  const known = markedEncoding(content) ?? given;
  const label = known ?? declaredEncoding(content) ?? "utf-8";
  const encoding = encodingOfLabel(label);
  const start = { source: new Source(name, ""), offset: 0 };
  if (!encoding) {
    const fix =
      "Save the file as UTF-8 and declare that, or name a supported `encoding` that fits it.";
    return problems.add(start, `The encoding ${quote(label)} is not supported.`, fix);
  }
  const isLegacy = !encoding.startsWith("utf-");
  if (isLegacy && known === undefined && isReallyUtf8(content, encoding)) {
    const problem = `The file declares the encoding ${quote(label)}, but its bytes are UTF-8.`;
    const fix = 'Declare encoding="UTF-8", or name the true one in the `encoding` option.';
    return problems.add(start, problem, fix);
  }
  const source = normalisedSource(name, textOf(content, encoding));
  // A legacy decoder gives control or private codes for the bytes that it has no character for.
  const offset = source.text.search(isLegacy ? /[\0\x80-\x9f\uf8f8\ufffd]/ : /[\0\ufffd]/);
  if (offset < 0) return source;
  const problem = `The bytes here are not text in ${label.toUpperCase()}.`;
  const declare = isLegacy ? " and declare that" : "";
  const fix = `Save the file as UTF-8${declare}, or name its encoding in the \`encoding\` option.`;
  return problems.add({ source, offset }, problem, fix);
}
