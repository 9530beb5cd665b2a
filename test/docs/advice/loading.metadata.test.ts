// What can go wrong before a wiring file is parsed: the call, the path and the encoding.
import { pathToFileURL } from "node:url";
import { loadBeans } from "beanwire/config";
import { loadBeansFile } from "beanwire/config/node";
import { Box, beans, folderOf, followRows, giving, text, wired } from "./files.js";
import { app, followWith } from "./follow.js";

const ok = beans(text("a"));
const fromDisk = { files: { "app.xml": ok } };
const imports = (resource) => beans(`<import resource="${resource}"/>`);
const importing = (resource, options = {}) => ({
  files: { "app.xml": imports(resource), "lib/box.xml": ok },
  ...options,
});
const located = (name, content, value = "${own}") => ({
  files: {
    "app.xml": beans(`<context:property-placeholder location="${name}"/>${text(value)}`),
    [name]: content,
  },
});
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${beans(text("é"))}`;
const [latin, utf8] = (["latin1", "utf8"] as const).map(
  (encoding) => (content) => Buffer.from(content, encoding),
);
const accented = beans(text("é"));
const data = { beans: { box: { class: "Box", args: ["a"] } } };

followRows(wired, [
  [
    { content: "app.xml" },
    ['Use loadBeansFile from "beanwire/config/node", or read the file first.'],
    fromDisk,
    { content: ok },
  ],
  [
    { content: data },
    ["Pass a string or bytes; for an object, pass JSON.stringify(object)."],
    { content: utf8(ok) },
    { content: JSON.stringify(data) },
  ],
  [
    { content: imports("lib/box.xml") },
    ["loadBeans reads no files", 'Use loadBeansFile from "beanwire/config/node".'],
    importing("lib/box.xml"),
  ],
  [
    { content: ok, profiles: "prod" },
    ['Pass { profiles: ["prod"] }.'],
    { content: ok, profiles: ["prod"] },
  ],
  [{ content: ok, format: "XML" }, ["Use one of xml, json, yaml."], { content: ok, format: "xml" }],
  [
    { content: ok, tokens: { box: undefined } },
    ["Give a class, a token(), a string or a symbol; look for a circular import."],
    ...[Box, "other", Symbol("box")].map((box) => ({ content: ok, tokens: { box } })),
  ],

  [importing("lib/bxo.xml"), ['Did you mean "box.xml"? Check its path.'], importing("lib/box.xml")],
  [
    importing("lib/*.xml"),
    ["Give one file's path, relative to this file."],
    importing("lib/box.xml"),
  ],
  [
    importing("classpath:box.xml"),
    ['Name the folder, as in { classpath: "resources" }.'],
    importing("classpath:box.xml", { classpath: "lib" }),
  ],
  [
    importing("classpath:*/box.xml", { classpath: "." }),
    ["Name a file in it. Only the file's name may hold *."],
    importing("classpath:lib/box.xml", { classpath: "." }),
    importing("classpath:lib/*.xml", { classpath: "." }),
  ],
  [
    {
      files: {
        "app.xml": imports("b.xml"),
        "b.xml": beans(`<import resource="app.xml"/>${text("a")}`),
      },
    },
    ["Imports form a cycle", "Remove one import."],
    { files: { "app.xml": imports("b.xml"), "b.xml": ok } },
  ],
  [
    located("app.properties", "own=a\nlogs=${home}/logs"),
    ["is left out", "Add that setting, or write ${name:default}."],
    giving("a/logs", located("app.properties", "home=a\nlogs=${home}/logs", "${logs}")),
    giving("a/logs", located("app.properties", "logs=${home:a}/logs", "${logs}")),
  ],
  [
    located("app.yaml", "own: a"),
    ["Read JSON or YAML with loadSettings, and pass that to the container."],
    { xml: text("${own}"), settings: { own: "a" } },
  ],

  [
    { content: latin(accented).toString() },
    ["Pass the file's bytes in place of a string, and name its `encoding` if it declares none."],
    giving("é", { content: latin(accented), encoding: "latin1" }),
    giving("é", { content: latin(declaring("ISO-8859-1")) }),
  ],
  [
    { content: latin(accented) },
    [
      "are not text in UTF-8",
      "Save the file as UTF-8 and declare no other encoding, or name the true one in the `encoding` option.",
    ],
    giving("é", { content: utf8(accented) }),
    giving("é", { content: latin(accented), encoding: "latin1" }),
  ],
  [
    { content: latin(declaring("Cp850")) },
    ["is not supported", "Save the file as UTF-8 and declare no other encoding, or name"],
    giving("é", { content: utf8(declaring("UTF-8")) }),
    giving("é", { content: latin(declaring("Cp850")), encoding: "latin1" }),
  ],
  [
    { content: utf8(declaring("ISO-8859-1")) },
    ['Declare encoding="UTF-8", or name the true one in the `encoding` option.'],
    giving("é", { content: utf8(declaring("UTF-8")) }),
    giving("é", { content: utf8(declaring("ISO-8859-1")), encoding: "utf-8" }),
  ],
]);

followWith(
  (classes) => {
    const container = app();
    loadBeans(container, ok, { classes });
    return container.resolve<Box>("box").text;
  },
  { wrong: [Box], says: ["Pass { classes: { SmtpMailer } }."], right: [{ Box }], gives: "a" },
);

followWith(
  async (locate, t) => {
    const container = app();
    await loadBeansFile(container, locate(folderOf(t, fromDisk.files)("app.xml")), {
      classes: { Box },
    });
    return container.resolve<Box>("box").text;
  },
  {
    wrong: () => "https://config.test/app.xml",
    says: ["Pass a path or a file: URL; or fetch it yourself, for loadBeans."],
    right: [(path) => path, pathToFileURL],
    gives: "a",
  },
);
