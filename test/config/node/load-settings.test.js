import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { loadSettings } from "beanwire/config/node";
import { fill, read } from "../../settings/reading.js";
import { refuses, warningsOf } from "../loading.js";
import { write } from "./files.js";

const settingsIn = (t, name, content) => loadSettings(write(t, { [name]: content }));

const FILES = {
  ".env.local": '# Database\nexport DB_HOST = "Zoë"\nDB_MAX_SIZE=5 # most\n\nPORTS=80,443\n',
  "app.properties": "! Database\ndb.host : Zoë  \ndb.max-size=5\nports[0]=80\nports[1] 443\n",
  "app.json": '// Database\n{ "Db": { "Host": "Zoë", "max_size": 5, },\n"ports": [80, 443] }\n',
  "app.yml":
    "base: &base { host: Zoë }\ndb:\n  <<: *base\n  max-size: 5\n---\nports:\n- 80\n- 443\n",
};

for (const [name, text] of Object.entries(FILES)) {
  test(`${name} is read however it was saved`, async (t) => {
    const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const content of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`, utf16]) {
      const settings = await settingsIn(t, name, content);
      t.is(read(settings, "db.host"), "Zoë");
      t.is(read(settings, "db.maxSize", Number), 5);
      t.deepEqual(read(settings, "ports", [Number]), [80, 443]);
    }
  });
}

test("a later file wins, and only an optional one may be missing", async (t) => {
  const first = write(t, { "app.yaml": "a: 1\nb: 1", "prod.env": "B=2", secrets: "C=3" });
  const [second, third, absent] = ["prod.env", "secrets", "prad.env"].map((name) =>
    join(dirname(first), name),
  );
  const settings = await loadSettings(
    first,
    pathToFileURL(second),
    { path: third, format: "env" },
    { path: absent, optional: true },
    `optional:${absent}`,
  );
  t.deepEqual(
    [..."abc"].map((name) => read(settings, name, Number)),
    [1, 2, 3],
  );
  await refuses(t, () => loadSettings(absent), "does not exist", 'Did you mean "prod.env"?');
  await refuses(t, () => loadSettings(third), "does not tell its format");
  await refuses(t, () => loadSettings([first]), "not a file");
  await refuses(t, () => loadSettings({ path: first, optinal: true }), "not a file");
});

test.serial("a .env value is read as a shell would read it", async (t) => {
  const lines = [
    ["abc#123", "abc#123"],
    ["#fff", "#fff"],
    [" # nothing", ""],
    ["a=b c # remark", "a=b c"],
    ['"a # b" # remark', "a # b"],
    ["'a\\nb ${X}'", "a\\nb ${X}"],
    ['"a\\nb"', "a\nb"],
    ['"one\nB=two\n"', "one\nB=two\n"],
    ['"{\\"a\\":\\"#1\\"}"', '{"a":"#1"}'],
    ['"{"a":"b"}"', '{"a":"b"}'],
    ['"C:\\data\\"', "C:\\data\\"],
    ["it's", "it's"],
    ["${HOME}/logs", "${HOME}/logs"],
  ];
  const warnings = await warningsOf(async () => {
    for (const [written, A] of lines) {
      t.deepEqual(await settingsIn(t, ".env", `A=${written}\nZ="z"`), [{ A, Z: "z" }]);
    }
  });
  t.deepEqual(
    warnings.map((each) => /\.env:1:1: The (\S+) in A/.exec(each)[1]),
    ["#", "#", "${…}"],
  );
});

test.serial("a .properties file is read as in Java, with warnings for other habits", async (t) => {
  const text =
    'a=\\u00e9é\nb=one, \\\n   two\nc\\ d=e\\ \nf=C:\\data\ng="x"\nh=1 # one\ni=1\ni=2\nj';
  const warnings = await warningsOf(async () => {
    t.deepEqual(await settingsIn(t, "a.properties", Buffer.from(text, "latin1")), [
      { a: "éé", b: "one, two", "c d": "e ", f: "C:data", g: '"x"', h: "1 # one", i: "2", j: "" },
    ]);
    t.deepEqual(await settingsIn(t, "a.properties", ""), [{}]);
  });
  t.deepEqual(
    warnings.map((each) => /properties:(\d)/.exec(each)[1]),
    ["5", "6", "7", "1"],
  );
});

test("text from a .properties file is not guessed at", async (t) => {
  const settings = await settingsIn(t, "app.properties", "db.port=80");
  t.throws(() => read(settings, "db.port"), { code: "UNKNOWN_TYPE" });
});

test("a YAML number that is wanted as text keeps its spelling", async (t) => {
  const text = "zip: 01234\nversion: 1.10\nid: 12345678901234567890\nall: [1.0, 2e3]\nland: no";
  const settings = await settingsIn(t, "app.yaml", text);
  for (const get of [read, fill]) {
    t.deepEqual(
      ["zip", "Version", "id", "land"].map((name) => get(settings, name, "")),
      ["01234", "1.10", "12345678901234567890", "no"],
    );
    t.deepEqual(get(settings, "all", [""]), ["1.0", "2e3"]);
    t.is(get(settings, "version", 0), 1.1);
  }
});

const BAD_FILES = [
  [".env", "A=1\nhunter2 and more", ":2:1", "sets no variable"],
  [".env", 'A="hunter2\nB="x"', ":1:1", "does not end with it"],
  [".env", "A=“hunter2”", "curly quotes"],
  ["a.properties", "[db]\nkey=hunter2", "no [sections]"],
  ["a.json", '{ "a": hunter2 }', ":1:8", "not valid JSON"],
  ["a.json", '["hunter2"]', "must be an object"],
  ["a.json", '```json\n{ "a": "hunter2" }\n```', "Markdown fence"],
  ["a.yaml", "a: *hunter2", "in quotes"],
  ["a.yaml", "a: !hunter2", "in quotes"],
  ["a.yaml", "a: |hunter2", "not valid YAML"],
  ["a.yaml", "a:\n  b:\u00a0hunter2", ":2:3", "\\u00a0"],
  ["a.yaml", "a:\n\u00a0\u00a0b: hunter2", ":2:1", "\\u00a0"],
  ["a.yaml", "a:\n\tb: hunter2", "tab"],
  ["a.yaml", "a: 1\na: hunter2", "duplicate"],
  ["a.yaml", "a: 1\n---\nspring.config.activate.on-profile: dev\na: 2", "Spring profile"],
];

for (const [name, content, ...parts] of BAD_FILES) {
  test(`${name} with ${encodeURI(content)} is refused, and no value is shown`, async (t) => {
    const { message } = await refuses(t, () => settingsIn(t, name, content), name, ...parts);
    t.notRegex(message, /hunter2/);
  });
}
