import { pathToFileURL } from "node:url";
import { Value } from "beanwire";
import { loadSettings } from "beanwire/config/node";
import { folderOf, followRows, giving } from "./files.js";
import { app, injected } from "./follow.js";

/** The setting of that name, once the file is loaded. `pass` makes the argument from its path. */
async function read({ name, content, pass = (path) => path, key = "text", later = {} }, t) {
  const path = folderOf(t, content === undefined ? {} : { [name]: content })(name);
  const settings = [...(await loadSettings(pass(path))), later];
  return injected(Value(key, { default: "none" }), app({ settings }));
}

const [env, properties, yaml] = [".env", "app.properties", "app.yaml"].map(
  (name) =>
    (content, options = {}) => ({ name, content, ...options }),
);
const ok = env("text=a");
const optional = { pass: (path) => ({ path, optional: true }) };

followRows(read, [
  [
    { ...ok, pass: (path) => [path] },
    ["Pass each file as an argument of its own: a path, a file: URL, or { path, optional"],
    ok,
    { ...ok, pass: pathToFileURL },
    { ...ok, ...optional },
  ],
  [
    { ...ok, pass: () => "https://config.test/.env" },
    ["Pass a path or a file: URL; or fetch it yourself, for the container's settings."],
    ok,
    env("other=b", { later: { text: "a" } }),
  ],
  [
    { ...ok, name: "app.conf" },
    ['Name it .env, .properties, .json or .yaml, or pass { path, format: "env" }.'],
    ok,
    properties("text=a"),
    { name: "app.json", content: '{ "text": "a" }' },
    yaml("text: a"),
    { ...ok, name: "app.conf", pass: (path) => ({ path, format: "env" }) },
  ],
  [
    env(undefined),
    ["Check its path. If it may be absent, pass { path, optional: true }."],
    ok,
    giving("none", env(undefined, optional)),
  ],
  [env(""), ["If that is meant, mark it as optional."], giving("none", env("", optional))],

  [
    env("text a"),
    ["Write NAME=value, or start a comment with #."],
    ok,
    giving("none", env("# text a")),
  ],
  [
    env('text="a'),
    ["Close the quote, or put the whole value in quotes of another kind."],
    env('text="a"'),
    giving('"a', env("text='\"a'")),
  ],
  [
    env("text=“a”"),
    ["Use straight quotes, around the curly ones if they belong to the value."],
    env('text="a"'),
    giving("“a”", env('text="“a”"')),
  ],
  [
    env("text=a#b"),
    ["Put the value in quotes, or a space before a comment."],
    giving("a#b", env('text="a#b"')),
    env("text=a #b"),
  ],
  [
    env("text=${HOME}"),
    ["Write the value out, or put it in single quotes."],
    ok,
    giving("${HOME}", env("text='${HOME}'")),
  ],
  [
    env('text="C:\\new"'),
    ["The path in", "Put it in single quotes."],
    giving("C:\\new", env("text='C:\\new'")),
  ],

  [
    properties("text=C:\\data"),
    ["For a path, write \\\\ or /."],
    giving("C:\\data", properties("text=C:\\\\data")),
    giving("C:/data", properties("text=C:/data")),
  ],
  [
    properties('text="a"'),
    ["includes its quotes", "Remove that, or put a backslash before the mark if it is meant."],
    properties("text=a"),
    giving('"a"', properties('text=\\"a"')),
  ],
  [
    properties("text=a # b"),
    ["includes what follows #", "put a backslash"],
    giving("a # b", properties("text=a \\# b")),
  ],
  [
    properties("[db]\nhost=a"),
    ["Write the section before each of its keys, as in db.host=…"],
    properties("db.host=a", { key: "db.host" }),
  ],
  [
    properties("text\u00a0a"),
    ["use a space. Write name=value."],
    properties("text a"),
    properties("text=a"),
  ],

  [yaml("- a"), ["Write name: value."], yaml("text: a")],
  [yaml("text: *a"), ["Put text that starts with * in quotes."], giving("*a", yaml('text: "*a"'))],
  [
    yaml("text: ${HOME}"),
    ["Write the value out, and let a later source such as process.env override it."],
    yaml("text: b", { later: { TEXT: "a" } }),
  ],
  [
    yaml("text: b\n---\nspring.config.activate.on-profile: prod\ntext: a"),
    ["Move it to a file of its own, and load that file when the profile is on."],
    yaml("text: a"),
  ],
]);
