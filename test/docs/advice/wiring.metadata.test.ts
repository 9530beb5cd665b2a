// What a well-formed file can get wrong: its beans, values and placeholders.
import { Bean, Inject, setting } from "beanwire";
import { Exclude, Transform } from "class-transformer";
import {
  Box,
  beans,
  box,
  followRows,
  giving,
  holding,
  property,
  ref,
  text,
  wired,
} from "./files.js";

const ok = text("a");
const inner = (container) => container.resolve("box").text.text;
const nested = (xml) => ({ xml, read: inner });
const name = text("a", "", "name");
const base = (children = property("a")) => box(children, 'abstract="true"', "base");
const child = (children = "", parent = "base") =>
  `<bean id="box" parent="${parent}">${children}</bean>`;
const argument = (value, attributes = "") => `<constructor-arg ${attributes} value="${value}"/>`;
const list = (tag, item, attributes = "") =>
  holding(`<${tag} ${attributes}><value>${item}</value></${tag}>`);
const typed = (value, type) => box(`<property name="text" value="${value}" type="${type}"/>`);
const registering = (xml, id, useValue) => ({
  xml,
  prepare: (container) => container.register(id, { useValue }),
});
const of = (type, xml, options = {}) => ({ xml, classes: { Box: type }, ...options });
const startingAs = (initial, xml, options = {}) =>
  of(
    class {
      text = initial;
    },
    xml,
    options,
  );
const importing = (file, other) => ({
  files: { "app.xml": beans(`<import resource="other.xml"/>${file}`), "other.xml": beans(other) },
});

class Demanding {
  constructor(readonly text) {}
}
@Bean({ args: [setting("name")] })
class Declaring extends Demanding {}
class Fixed {
  get text() {
    return "fixed";
  }
}
class Settable extends Fixed {
  #text;
  get text() {
    return this.#text;
  }
  set text(text) {
    this.#text = text;
  }
}
class Unfinished {
  static make() {}
}
function decorated(decorator) {
  class Decorated {
    @decorator text;
  }
  return Decorated;
}
const Doubling = decorated(Transform(({ value }) => value * 2));

followRows(wired, [
  [
    '<bean id="box" class="Bxo"/>',
    ['Did you mean "Box"? A file can name only the classes in the `classes` option.'],
    ok,
    { xml: '<bean id="box" class="Bxo" p:text="a"/>', classes: { Bxo: Box } },
  ],
  [of(undefined, ok), ["Pass the class itself; look for a circular import."], ok],
  [
    '<bean id="box"/>',
    ["Give it a class, a parent with one or a factory bean; or make it abstract."],
    ok,
    base() + child(),
    `${name}<bean id="box" factory-bean="name" factory-method="copy"/>`,
    `<bean id="base" abstract="true"/>${text("a", 'parent="base"')}`,
  ],
  [
    `${name}<bean id="box" factory-bean="name"/>`,
    ["Name the method of its factory bean that makes it."],
    `${name}<bean id="box" factory-bean="name" factory-method="copy"/>`,
  ],
  [
    box("", 'factory-method="maek"'),
    ['Did you mean "make"? Name a static method of Box.'],
    box("", 'factory-method="make"'),
  ],
  [
    box("", 'init-method="opne"'),
    ['Did you mean "open"? Name a method of the bean.'],
    box("", 'init-method="open"'),
  ],
  [
    of(Unfinished, text("a", 'factory-method="make"')),
    ["Make it return the bean."],
    text("a", 'factory-method="make"'),
  ],
  [
    of(Demanding, box()),
    ["Give them here, or declare them on the class with @Bean({ args })."],
    of(Demanding, box(argument("a"))),
    of(Declaring, box()),
  ],
  [
    box(argument("a", 'index="1"')),
    ["Give every argument before it; null is a value too."],
    giving("nulla", box(`<constructor-arg><null/></constructor-arg>${argument("a", 'index="1"')}`)),
  ],
  [
    box(argument("a", 'index="0"').repeat(2)),
    ["is given twice", "Remove one of them."],
    box(argument("a", 'index="0"')),
  ],
  [box(property("a").repeat(2)), ["is already set", "Remove one of them."], ok],
  [
    text("a", 'scope="session"'),
    ["Use singleton, prototype, or scoped for one per request or session."],
    ...["singleton", "prototype", "scoped"].map((scope) => text("a", `scope="${scope}"`)),
  ],
  [
    text("b") + ok,
    ["Rename one. Only a profile, or a file that imports it first, may replace a bean."],
    text("b", "", "other") + ok,
    `${text("b")}<beans profile="default">${ok}</beans>`,
    importing(ok, text("b")),
  ],
  [
    text("a", "", "${name}"),
    ["Put the placeholder in a ref or in an alias's target."],
    nested(text("a", "", "a") + box(ref("${name}"))),
    `${text("a", "", "a")}<alias name="\${name}" alias="box"/>`,
  ],
  [
    '<alias name="name" alias="box"/><alias name="box" alias="name"/>',
    ["Point one at a bean."],
    `${text("a", "", "real")}<alias name="name" alias="box"/><alias name="real" alias="name"/>`,
  ],
  [
    `<beans profile="prod &amp;">${ok}</beans>`,
    ['Write it like "dev, test", "!prod" or "prod & (eu | us)".'],
    { xml: `<beans profile="dev, test">${ok}</beans>`, profiles: ["test"] },
    `<beans profile="!prod">${ok}</beans>`,
    { xml: `<beans profile="prod &amp; (eu | us)">${ok}</beans>`, profiles: ["prod", "us"] },
  ],

  [
    child(),
    ["Define it in this file, or import the file that does."],
    base() + child(),
    importing(child(), base()),
  ],
  [
    `<util:list id="base"><value>a</value></util:list>${child()}`,
    ["Refer to it with ref."],
    giving(["a"], `<util:list id="base"><value>a</value></util:list>${box(ref("base"))}`),
  ],
  [
    text("a", 'parent="box"', "base") + child(),
    ["Remove one of the parents."],
    text("a", "", "base") + child(),
  ],
  [
    base(list("list", "a")) + child(list("set", "b", 'merge="true"')),
    ["Give both the same kind, or set merge to false."],
    giving(["a", "b"], base(list("list", "a")) + child(list("list", "b", 'merge="true"'))),
    giving(new Set("b"), base(list("list", "a")) + child(list("set", "b", 'merge="false"'))),
  ],
  [
    box(holding(text("a", 'abstract="true"', "in"))),
    ["Remove abstract."],
    nested(box(holding(text("a", "", "in")))),
  ],
  [
    box(holding('<bean parent="box"/>')),
    ["Give it another parent, or set that value on it."],
    nested(base() + box(holding('<bean parent="base"/>'))),
    nested(box(holding(`<bean parent="box">${property("a")}</bean>`))),
  ],

  [
    box(ref("nmae")) + name,
    ["Correct the ref, give a bean that id, or register one in code."],
    nested(box(ref("name")) + name),
    nested(box(ref("nmae")) + text("a", "", "nmae")),
    registering(box(ref("nmae")), "nmae", "a"),
  ],
  [
    box(holding('<idref bean="a"/>')),
    ["Define it, or register it before the file is loaded."],
    box(holding('<idref bean="a"/>')) + box("", "", "a"),
    registering(box(holding('<idref bean="a"/>')), "a", 1),
  ],
  [
    name + box(ref("&amp;name")),
    ["Remove the &: no bean is unwrapped. For its product, use factory-bean and factory-method."],
    nested(name + box(ref("name"))),
    name + box(holding('<bean factory-bean="name" factory-method="getText"/>')),
  ],
  [
    base() + box(ref("base")),
    ["Refer to a bean that has it as its parent."],
    nested(`${base()}<bean id="real" parent="base"/>${box(ref("real"))}`),
  ],

  [
    of(class {}, ok),
    ['Give the class a setter or an initialized field, or pass unmatched: "assign".'],
    of(Settable, ok),
    startingAs("", ok),
    of(class {}, ok, { unmatched: "assign" }),
  ],
  [of(Fixed, ok), ["is read-only", "Give the class a setter for it."], of(Settable, ok)],
  [
    of(decorated(Exclude()), ok),
    ["Use @Exclude({ toPlainOnly: true }) to hide it from output only."],
    of(decorated(Exclude({ toPlainOnly: true })), ok),
  ],
  [
    box(`<property name="constructor" value="b"/>${property("a")}`),
    ["is never written", "Remove it."],
    ok,
  ],
  [
    box('<property name="text.text" value="a"/>'),
    ["Set the whole property, to an inner bean or a collection."],
    nested(box(holding(name))),
    nested(box(holding('<object><entry key="text" value="a"/></object>'))),
  ],
  [
    of(
      class {
        text = 0;
        size = 0;
      },
      box(`${property("a")}<property name="size" value="b"/>`),
    ),
    ["2 properties", "Correct each of them."],
    giving(1, startingAs(0, text("1"))),
  ],

  [
    text("1"),
    ['Add type="number" or type="string"; in JSON and YAML, { "value": …, "type": "number" }.'],
    giving(1, typed("1", "number")),
    giving("1", typed("1", "string")),
    giving(1, {
      content:
        '{ "beans": { "box": { "class": "Box", "args": [{ "value": "1", "type": "number" }] } } }',
    }),
  ],
  [
    startingAs(0, text("9007199254740993")),
    ['Give it the type "bigint" or "string".'],
    giving(9007199254740993n, startingAs(0, typed("9007199254740993", "bigint"))),
    giving("9007199254740993", startingAs(0, typed("9007199254740993", "string"))),
  ],
  [
    startingAs(0, ok),
    ["Correct the value, or name another type for it."],
    giving(1, startingAs(0, text("1"))),
    startingAs(0, typed("a", "string")),
  ],
  [
    startingAs(new Box(), ok),
    ['Use a ref, an inner bean or a collection; or give the text the type "string".'],
    {
      ...registering(box(ref("name")), "name", new Box("a")),
      ...startingAs(new Box(), box(ref("name"))),
      read: inner,
    },
    startingAs(new Box(), typed("a", "string")),
  ],
  [startingAs("", box(list("list", "a"))), ["Give another kind of value."], startingAs("", ok)],
  [
    startingAs({}, box(holding('<map><entry key="constructor" value="a"/></map>'))),
    ["cannot be the key of an object", "Rename the key, or have the property hold a Map."],
    giving(
      { maker: "a" },
      startingAs({}, box(holding('<map><entry key="maker" value="a"/></map>'))),
    ),
    giving(
      new Map([["constructor", "a"]]),
      startingAs(new Map(), box(holding('<map><entry key="constructor" value="a"/></map>'))),
    ),
  ],
  [
    startingAs([], text("${items}"), { settings: { items: { first: "a" } } }),
    ["Correct the setting."],
    giving(["a"], startingAs([], text("${items}"), { settings: { items: ["a"] } })),
  ],
  [
    of(Doubling, ok),
    ["its @Transform makes no number", "Correct the value."],
    giving(4, of(Doubling, text("2"))),
  ],
  [
    typed("1", "numbr"),
    [
      'Did you mean "number"? Use string, number, integer, boolean, bigint, date, url, regexp or one',
    ],
    giving(1, typed("1", "number")),
    nested(typed("a", "Box")),
  ],
  [typed("a", "list"), ["Write the collection out."], giving(["a"], box(list("list", "a")))],

  [
    text("${other}"),
    ["Add it to the container's settings, or write ${other:default}."],
    { xml: text("${other}"), settings: { other: "a" } },
    text("${other:a}"),
  ],
  [text("${}"), ["Write ${name}, or \\${."], text("${name}"), giving("${}", text("\\${}"))],
  [
    text("#{name}"),
    ["Write ${name} for a setting, or \\#{ for these two characters."],
    text("${name}"),
    giving("#{name}", text("\\#{name}")),
  ],
  [
    text("${name"),
    ["is never closed", "or \\${ for these two"],
    giving("${name", text("\\${name")),
  ],
  [
    { xml: text("-${items}"), settings: { items: ["a"] } },
    ["Make its placeholder the whole value."],
    giving(["a"], { xml: text("${items}"), settings: { items: ["a"] } }),
  ],
  [
    { xml: name + box(ref("${which}")), settings: { which: " " } },
    ["Set it to some text."],
    { ...nested(name + box(ref("${which}"))), settings: { which: "name" } },
  ],
  [text("${HOST:-a}"), ['Write ${HOST:default}, with no "-".'], text("${HOST:a}")],
  [
    text("${name:?needed}"),
    ["Write ${name}: a setting with no default is required."],
    text("${name}"),
  ],
  [
    text("${SHIFT:-5}"),
    ["For a negative number, put a space before it."],
    giving(-5, startingAs(0, text("${SHIFT: -5}"))),
  ],
  [
    text("D:\\${name}"),
    ["For a path, write \\\\${name} or /${name}."],
    giving("D:\\a", text("D:\\\\${name}")),
    giving("D:/a", text("D:/${name}")),
  ],
]);

function asking(token) {
  class Shelf {
    @Inject(token) box;
  }
  return (container) => container.resolve(Shelf).box.text;
}
class Maker {
  make() {
    return Reflect.construct(Box, ["a"]);
  }
}
const made = {
  xml: '<bean id="maker" class="Maker"/><bean id="box" factory-bean="maker" factory-method="make"/>',
  classes: { Maker },
};
class Crate extends Box {}
class Chest extends Box {}
const kinds = (id) => ({
  xml: `<bean ${id} class="Crate" p:text="a"/><bean class="Chest"/>`,
  classes: { Crate, Chest },
});
const two = ok + text("b", "", "other");

followRows(wired, [
  [
    { xml: two, read: asking(Box) },
    ["none of its 2 beans", 'Write @Inject("box"), or pass tokens: { "box": Box }.'],
    { xml: two, read: asking("box") },
    { xml: two, read: asking(Box), tokens: { box: Box } },
  ],
  [
    { ...kinds(""), read: asking(Box) },
    ["Give it an id and inject that, or write @Inject(Crate)."],
    { ...kinds('id="crate"'), read: asking("crate") },
    { ...kinds(""), read: asking(Crate) },
  ],
  [
    { ...made, read: asking(Box) },
    ['If that bean is meant: Write @Inject("box"), or pass tokens: { "box": Box }.'],
    { ...made, read: asking("box") },
    { ...made, read: asking(Box), tokens: { box: Box } },
  ],
]);
