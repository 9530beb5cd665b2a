import test from "ava";
import * as v from "valibot";
import { z } from "zod";
import { fill, read } from "./reading.js";

const REFUSED = Symbol("refused");
/** A default leaves such a value as it is, and an initial value refuses it. */
const OTHER_KIND = Symbol("another kind");
const day = new Date("2030-01-31");
const url = new URL("https://example.test/a");

/** For a default or an initial value: what each setting becomes. */
const CONVERSIONS = [
  [0, [" 7 ", 7], ["0x10", 16], ["-Infinity", -Infinity], [".inf", Infinity], [5n, 5]],
  [0, ...[null, [1], {}, "", "80x", true, "9007199254740993"].map((bad) => [bad, REFUSED])],
  [false, ["Yes", true], ["off", false], ["1", true], [0, false], ["2", REFUSED], [null, REFUSED]],
  ["", [7, "7"], [url, url.href], [null, REFUSED], [["a"], REFUSED], [{}, REFUSED]],
  [0n, ["9007199254740993", 9007199254740993n], [3, 3n], ["1.5", REFUSED], [null, OTHER_KIND]],
  [new Date(0), ["2030-01-31", day], [day, day], ["31/01/2030", REFUSED], [null, OTHER_KIND]],
  [new URL("file:///"), [url.href, url], [url, url], ["/a", REFUSED], [{}, OTHER_KIND]],
  [[0], ["80, 443", [80, 443]], ['[80, "443"]', [80, 443]], [["80"], [80]], [80, [80]], ["", []]],
  [[0], ...["1,x", "[1, 2"].map((bad) => [bad, REFUSED])],
  [
    [0],
    ...[{ a: 1 }, null, false, /a/, [null], [[1]], [1, /a/]].map((other) => [other, OTHER_KIND]),
  ],
  [[true], [false, [false]]],
  [[""], ["[::1]:80,[::2]:80", ["[::1]:80", "[::2]:80"]], ['["a,b"]', ["a,b"]], [[1], ["1"]]],
  [[""], ["[a, b]", REFUSED], ["['a']", REFUSED], ['{"a":1}', REFUSED]],
  [new Set(), [["a", "a"], new Set(["a"])], ["a, b", new Set(["a", "b"])], [{}, OTHER_KIND]],
  [new Map([["x", 0]]), [{ a: "1" }, new Map([["a", 1]])], ['{"a":1}', new Map([["a", 1]])]],
  [new Map(), [["a"], OTHER_KIND], [null, OTHER_KIND]],
];

for (const [get, code] of [
  [read, "INVALID_VALUE"],
  [fill, "INVALID_CONFIG"],
]) {
  test(`${get === read ? "setting()" : "a placeholder"} converts or refuses each value`, (t) => {
    for (const [example, ...cases] of CONVERSIONS) {
      for (const [x, expected] of cases) {
        const result = () => get({ x }, "x", example);
        const isRefused = expected === REFUSED || (expected === OTHER_KIND && get === fill);
        if (isRefused) t.throws(result, { code }, `${String(x)} as ${String(example)}`);
        else t.deepEqual(result(), expected === OTHER_KIND ? x : expected);
      }
    }
  });
}

test("URL, Date and lists are named as types", (t) => {
  t.deepEqual(read({ X: url.href }, "x", URL), url);
  t.deepEqual(read({ X: "2030-01-31" }, "x", Date), day);
  t.deepEqual(read({ X: "1,2" }, "x", [Number]), [1, 2]);
  t.deepEqual(read({ X: '[["1"], [2]]' }, "x", [[Number]]), [[1], [2]]);
  t.throws(() => read({ X: "1,b" }, "x", [Number]), { message: /"x\[1\]" is not a number/ });
  t.throws(() => read({}, "x", [Number]), { code: "MISSING_SETTING" });
});

test("a schema gets the setting, or what its text stands for", (t) => {
  t.is(read({ X: "007" }, "x", z.string()), "007");
  t.is(read({ X: "80" }, "x", v.number()), 80);
  t.is(read({ X: "false" }, "x", z.boolean()), false);
  t.deepEqual(read({ X: "1, 2" }, "x", z.array(z.number())), [1, 2]);
  t.deepEqual(read({ X: '{"a":1}' }, "x", z.object({ a: z.number() })), { a: 1 });
  t.deepEqual(read({ X: "a,b" }, "x", [z.enum(["a", "b"])]), ["a", "b"]);
  t.is(read({}, "x", z.number().default(5)), 5);
  t.throws(() => read({}, "x", z.number()), { code: "MISSING_SETTING" });
});

test("no refusal shows the value, though a schema's own message does", (t) => {
  const throwing = z.string().transform((text) => {
    throw new Error(text);
  });
  const types = [Number, URL, Date, BigInt, RegExp, [Number], v.picklist(["a"]), throwing];
  for (const type of types) {
    const error = t.throws(() => read({ X: "hunter2(" }, "x", type), { code: "INVALID_VALUE" });
    t.notRegex(error.message, /hunter2/);
  }
});

test("for an untyped password of digits, text is suggested first", (t) => {
  for (const get of [read, fill]) {
    const { message } = t.throws(() => get({ PASSWORD: "123456" }, "password"));
    t.is(/string|number/i.exec(message)[0].toLowerCase(), "string");
    t.notRegex(message, /123456/);
  }
});
