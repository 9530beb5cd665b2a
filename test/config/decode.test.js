import test from "ava";
import { fixture, load, placesOf, refuses, warningsOf } from "./loading.js";

const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const SAVED = {
  "a byte-order mark in a string": (text) => `\ufeff${text}`,
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => utf16be(`\ufeff${text}`),
  "UTF-16LE with no mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE with no mark": utf16be,
  "an ArrayBuffer": (text) => new TextEncoder().encode(text).buffer,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "blank lines first": (text) => `\n  \n${text}`,
  "True and FALSE in quotes": (text) =>
    text.replace(/"?\b(true|false)\b"?/g, (_, word) => (word === "true" ? '"True"' : '"FALSE"')),
  "spaces around names": (text) => text.replace(/"(Clock|Mailer|base|box|connect)"/g, '" $1 "'),
};

for (const name of ["shop.xml", "shop.jsonc", "shop.yaml"]) {
  test(`${name} gives the same beans however it was saved`, (t) => {
    const text = fixture(name);
    for (const [how, save] of Object.entries(SAVED)) {
      t.deepEqual(load(save(text)).resolve("box"), load(text).resolve("box"), how);
    }
    const latin = load(Buffer.from(text, "latin1"), { encoding: "ISO-8859-1" });
    t.is(latin.resolve("clock").zone, "Europe/Zürich");
  });
}

function declaring(encoding, bytes) {
  const start = `<?xml version="1.0" encoding="${encoding}"?>\n<beans><bean id="a" class="Clock" p:zone="`;
  return Buffer.concat([start, bytes, '"/></beans>'].map((part) => Buffer.from(part)));
}

test("a declared encoding is used", (t) => {
  const zoneOf = (...args) => load(declaring(...args)).resolve("a").zone;
  t.is(zoneOf("GBK", [0xb1, 0xb1, 0xbe, 0xa9]), "北京");
  t.is(zoneOf("GB2312", [0xc3, 0xa9]), "茅");
  t.is(zoneOf("Shift_JIS", [0x93, 0x8c, 0x8b, 0x9e]), "東京");
  t.is(zoneOf("ISO-8859-1", [0xe9]), "é");
  t.is(zoneOf("windows-1252", [0x80, 0x93]), "€“");
  t.is(zoneOf("utf-16", "é"), "é");
});

test("a byte-order mark or the option wins over the declaration", (t) => {
  const bytes = declaring("ISO-8859-1", "é");
  t.is(load(Buffer.concat([Buffer.from("\ufeff"), bytes])).resolve("a").zone, "é");
  t.is(load(bytes, { encoding: "utf-8" }).resolve("a").zone, "é");
});

test("bytes that cannot be decoded are an error with their place", async (t) => {
  for (const [encoding, byte] of [
    ["UTF-8", 0xe9],
    ["US-ASCII", 0xe9],
    ["GBK", 0xff],
  ]) {
    const error = await refuses(t, () => load(declaring(encoding, [byte])), "are not text in");
    t.deepEqual(placesOf(error), ["beans:2:43"]);
  }
  await refuses(t, () => load(Buffer.from("\ufeff{}", "utf16le").subarray(0, 5)), "UTF-16LE");
});

test("an encoding that TextDecoder lacks is refused", async (t) => {
  await refuses(t, () => load(declaring("EBCDIC", "a")), '"EBCDIC" is not supported');
  const utf32 = Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]);
  await refuses(t, () => load(utf32), "Save the file as UTF-8");
  await refuses(t, () => load(Buffer.from("{}", "utf16le").toString()), "Pass the file's bytes");
});

test.serial("a file that may come out garbled gets a warning", async (t) => {
  const warnings = await warningsOf(() => {
    t.is(load(declaring("ISO-8859-1", "é")).resolve("a").zone, "Ã©");
    t.is(load(declaring("GBK", [0xb1]).toString()).resolve("a").zone, "\ufffd");
  });
  t.is(warnings.length, 2);
  t.regex(warnings[0], /its bytes are UTF-8 too/);
  t.regex(warnings[1], /beans:2:43.*Pass the file's bytes/);
});

test.serial("U+FFFD in valid bytes is a character like any other", async (t) => {
  const utf16 = Buffer.from(`\ufeff${declaring("UTF-16", "\ufffd")}`, "utf16le");
  const warnings = await warningsOf(() => {
    for (const bytes of [declaring("UTF-8", "\ufffd"), utf16]) {
      t.is(load(bytes).resolve("a").zone, "\ufffd");
    }
  });
  t.deepEqual(warnings, []);
});
