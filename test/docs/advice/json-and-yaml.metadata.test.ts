import { followRows, giving, wired } from "./files.js";

const json = (file) => ({
  content: typeof file === "string" ? file : JSON.stringify(file),
  format: "json",
});
const yaml = (content) => ({ content, format: "yaml" });
const box = (bean) => json({ beans: { box: { class: "Box", ...bean } } });
const value = (text) => box({ properties: { text } });
const written = (text) => json(`{ "beans": { "box": { "class": "Box", "args": [${text}] } } }`);
const BOX = "beans:\n  box:\n    class: Box\n";
const line = (text) => yaml(`${BOX}    properties:\n      text: ${text}\n`);
const ok = value("a");
const none = (file) => giving(false, { ...file, read: (container) => container.has("box") });

followRows(wired, [
  [written("'a'"), ["Put keys and text in straight double quotes."], written('"a"')],
  [
    written('"C:\\data"'),
    ["Write a backslash as \\\\."],
    giving("C:\\data", written('"C:\\\\data"')),
  ],
  [written('"a" "b"'), ["Add a comma before this."], giving("ab", written('"a", "b"'))],
  [json('{ "beans": '), ["is not valid JSON", "Correct the syntax."], ok],
  [
    json('{ "beans": {}, "beans": {} }'),
    ["is a duplicate of the key", "Rename or remove one of them."],
    ok,
  ],
  [json([]), ["An object must stand here", "Its keys are"], ok],
  [json({ beans: { box: "Box" } }), ['Write { "class": "Name" }.'], giving(undefined, box({}))],
  [json({ beans: { " ": { class: "Box" } } }), ["Give it a name."], ok],
  [
    box({ "init-method": "open" }),
    ['Did you mean "initMethod"? It takes'],
    box({ initMethod: "open" }),
  ],
  [box({ lazyInit: "yes" }), ["Make it true or false."], box({ lazyInit: true, args: ["a"] })],
  [box({ properties: ["a"] }), ["Make it an object."], ok],
  [box({ args: "a" }), ["Put the argument in [ ]."], box({ args: ["a"] })],
  [
    box({ args: { first: "a" } }),
    ["List the arguments in order, or key them by position, counting from 0."],
    box({ args: ["a"] }),
    box({ args: { 0: "a" } }),
  ],
  [
    box({ id: "other" }),
    ['Use "aliases" for more.'],
    {
      ...box({ aliases: ["other"], args: ["a"] }),
      read: (container) => container.resolve("other").text,
    },
  ],
  [
    value({ map: [{ key: "k" }] }),
    ['Write { "key": …, "value": … }.'],
    giving(new Map([["k", "a"]]), value({ map: [{ key: "k", value: "a" }] })),
  ],
  [
    value({ props: { k: ["a"] } }),
    ['Use "object" for other values.'],
    giving({ k: ["a"] }, value({ object: { k: ["a"] } })),
  ],
  [
    value({ host: "a" }),
    ['Write a plain object as { "object": { … } }.'],
    giving({ host: "a" }, value({ object: { host: "a" } })),
  ],
  [
    value({ class: "Box" }),
    ['Did you mean { "bean": … }?'],
    {
      ...value({ bean: { class: "Box", args: ["a"] } }),
      read: (container) => container.resolve("box").text.text,
    },
  ],
  [
    line(""),
    ['Write one, or null, or "" for no text.'],
    line("a"),
    giving(null, line("null")),
    giving("", line('""')),
  ],
  [
    line("!prod"),
    ['Put text that starts with ! in quotes: "!prod".'],
    giving("!prod", line('"!prod"')),
  ],
  [
    line("@ada"),
    ["Put text that starts with @, % or ` in quotes."],
    giving("@ada", line('"@ada"')),
  ],
  [yaml("beans:\n\tbox: {}"), ["Indent with spaces."], line("a")],
  [
    line("[${name}]"),
    ['Inside [ ] and { }, put a placeholder in quotes: "${name}".'],
    giving(["a"], line('["${name}"]')),
  ],
  [
    line("a: b"),
    ["Correct the syntax, or put the text in quotes."],
    giving("a: b", line('"a: b"')),
  ],
  [
    yaml(`\`\`\`yaml\n${BOX}\`\`\``),
    ["Remove the Markdown fence around the file: its first and last lines."],
    line("a"),
  ],
  [
    yaml(`# Beans\n\`\`\`yaml\n${BOX}\`\`\``),
    ["is not valid YAML", "Remove the Markdown fence around the file."],
    line("a"),
  ],
  [
    line("*first"),
    ["An anchor must end before its alias."],
    yaml(`${BOX}    description: &first a\n    args: [*first]`),
  ],
  [
    line("{ object: { [k]: a } }"),
    ["This key is not text", "Put it in quotes."],
    giving({ "[k]": "a" }, line('{ object: { "[k]": a } }')),
  ],
  [
    yaml(`${BOX}    <<: base`),
    ["Give it an alias of a mapping."],
    yaml("beans:\n  base: &base { class: Box, args: [a] }\n  box:\n    <<: *base"),
  ],
  [
    yaml(`${BOX}    args:\n      - key:\u00a0a`),
    ["not as an indented key", "use a space. If it is meant as text, put it in quotes."],
    giving("key:\u00a0a", yaml(`${BOX}    args:\n      - "key:\u00a0a"`)),
    yaml(`${BOX}    args:\n      - value: a`),
  ],
  [
    yaml(`beans: {}\n---\n${BOX}`),
    ['Put its beans under "profiles", or into a file of their own.'],
    yaml("profiles:\n  default:\n    beans:\n      box: { class: Box, args: [a] }"),
    { files: { "app.yaml": "imports: [box.yaml]", "box.yaml": line("a").content } },
  ],
  [
    yaml("# Nothing yet."),
    ["The file is empty", "Write its beans, or {}."],
    line("a"),
    none(yaml("{}")),
  ],
  ...[
    ["app.xml", "<beans/>"],
    ["app.json", "{}"],
  ].map(([name, empty]) => [
    { files: { [name]: "" } },
    [name, `Write its beans, or ${empty} if it has none.`],
    none({ files: { [name]: empty } }),
  ]),
]);
