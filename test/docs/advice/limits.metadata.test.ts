// Files past a limit, and the same beans written as the message advises.
import { loadBeans } from "beanwire/config";
import { Box, beans, box, followRows, giving, holding, ref, text, wired } from "./files.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");
const nest = (depth, open, inside, close) => open.repeat(depth) + inside + close.repeat(depth);
const lists = (depth, inside) => nest(depth, "<list>", inside, "</list>");
const ok = text("a");

const flat = (xml) => ({
  xml,
  read: (container) => container.resolve("box").text.flat(Infinity)[0],
});
const chain = (length, link) => times(length, (at) => link(`b${at}`, at ? `b${at - 1}` : "first"));
const parents = (length) =>
  text("a", "", "first") +
  chain(length, (id, before) => `<bean id="${id}" parent="${before}"/>`) +
  `<bean id="box" parent="b${length - 1}"/>`;
const aliases = (target) =>
  ok +
  chain(
    150,
    (id, before) => `<alias alias="${id}" name="${target ?? before.replace("first", "box")}"/>`,
  );
const imports = (...numbers) =>
  beans(numbers.map((at) => `<import resource="${at}.xml"/>`).join(""));
const numbers = [...Array(120).keys()];
const files = (first, each) => ({
  files: {
    "app.xml": first,
    ...Object.fromEntries(numbers.map((at) => [`${at}.xml`, each(at)])),
    "120.xml": beans(ok),
  },
});
const profile = (expression) => `<beans profile="${expression}">${ok}</beans>`;
const yaml = (count, make) => ({
  format: "yaml",
  content: `beans:\n  box: { class: Box, args: [&name a] }\n  list: { class: Box, args: [[${times(count, make)}]] }`,
});
const doubling = (scope) =>
  ok +
  chain(20, (id, before) =>
    box(
      `<constructor-arg><list>${`<ref bean="${before.replace("first", "box")}"/>`.repeat(2)}</list></constructor-arg>`,
      `scope="${scope}"`,
      id,
    ),
  );
const nulls = "<null/>".repeat(2000);
const inheriting = (value) =>
  ok + box(value, 'abstract="true"', "base") + '<bean parent="base" abstract="true"/>'.repeat(501);
const located = (properties) => ({
  files: {
    "app.xml": beans(`<context:property-placeholder location="app.properties"/>${text("${b149}")}`),
    "app.properties": properties,
  },
});
const split = (count) => ({
  xml: text("${items}"),
  settings: { items: "a,".repeat(count) + "a" },
  classes: {
    Box: class {
      text = [];
    },
  },
});

const MEGABYTE = "x".repeat(2 ** 20);
const described = (megabytes) => beans(`<description>${MEGABYTE.repeat(megabytes)}</description>`);
/** Two files, each loaded with a call of its own. */
const inTwoCalls = (content) => ({
  xml: ok,
  prepare: (container) => [1, 2].forEach(() => loadBeans(container, content, { classes: { Box } })),
});
const SPLIT = "Split it into several files, and load each with a call of its own.";

followRows(wired, [
  [
    flat(box(holding(lists(120, "<value>a</value>")))),
    ["Flatten them: make a part a bean with an id, and refer to that."],
    flat(
      `<util:list id="part">${lists(60, "<value>a</value>")}</util:list>${box(holding(lists(59, '<ref bean="part"/>')))}`,
    ),
  ],
  [parents(150), ["Merge some of the parents."], parents(50)],
  [aliases(undefined), ["Point each at the bean itself."], aliases("box")],
  [
    files(imports(0), (at) => imports(at + 1)),
    ["Import the files side by side, from the first one."],
    files(imports(...numbers, 120), () => beans("")),
  ],
  [
    text(nest(120, "${none:", "a", "}")),
    ["Write fewer of them inside each other."],
    text(nest(60, "${none:", "a", "}")),
  ],
  [
    profile(nest(120, "(", "default", ")")),
    ["Write the expression with fewer parentheses."],
    profile("default"),
  ],
  [profile("default,".repeat(2000)), ["Shorten this one."], profile("default")],
  [
    text("a", `name="${times(10_001, (at) => `n${at} `)}"`),
    ["This list has more than", "Shorten it."],
    text("a", 'name="n0 n1"'),
  ],
  [split(1_000_000), ["This text has more than", "Shorten it."], giving(["a", "a"], split(1))],
  [
    yaml(10_001, () => "*name,"),
    ["Share values through a parent bean or a ref."],
    yaml(10_001, () => "{ ref: box },"),
  ],
  [
    doubling("prototype"),
    ["Make a shared bean a singleton, and refer to it."],
    doubling("singleton"),
  ],
  [
    inheriting(holding(`<list>${nulls}</list>`)),
    ["Make the shared values a bean, and refer to it."],
    `<util:list id="shared">${nulls}</util:list>${inheriting(ref("shared"))}`,
  ],
  [
    located(times(150, (at) => `b${149 - at}=\${b${148 - at}:a}\n`)),
    ["go past 100 levels", "Write the values out."],
    located(times(150, (at) => `b${at}=a\n`)),
  ],
  [
    { xml: text("${large}".repeat(17)), settings: { large: MEGABYTE } },
    ["Use less of it."],
    {
      xml: text("${large}".repeat(2)),
      settings: { large: "a" },
      read: (container) => container.resolve("box").text[0],
    },
  ],
  [{ content: described(17) }, ["is larger than 16 MB", SPLIT], inTwoCalls(described(9))],
  [
    { content: beans("\n".repeat(3_000_001)) },
    ["line ends and tabs", SPLIT],
    inTwoCalls(beans("\n".repeat(1_500_001))),
  ],
  [
    {
      files: {
        "app.xml": imports(0, 1),
        "0.xml": beans("\n".repeat(1_500_001)),
        "1.xml": beans("\n".repeat(1_500_001)),
      },
    },
    ["Load some of them with a call of their own"],
    inTwoCalls(beans("\n".repeat(1_500_001))),
  ],
]);
