import { Bean, Inject, providerOf } from "beanwire";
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
const content = (content, options = {}) => ({ content, ...options });
const argument = (attributes) => box(`<constructor-arg ${attributes} value="a"/>`);
const name = '<bean id="name" class="Box" c:_0="a"/>';
const inner = (container) => container.resolve("box").text.text;
const referring = (children) => ({ xml: name + box(children), read: inner });
const placeholders = (attributes) => ({
  files: {
    "app.xml": beans(
      `<context:property-placeholder location="app.properties" ${attributes}/>${text("${own}")}`,
    ),
    "app.properties": "own=a",
  },
});
const list = (attributes) =>
  `<util:list id="list" ${attributes}><value>a</value></util:list>${box(ref("list"))}`;

class Injecting {
  @Inject("name") text;
}
class Asking {
  @Inject(providerOf("name")) next;
  get text() {
    return this.next();
  }
}
class Overriding extends Box {
  open() {
    this.text = "b";
  }
}
@Bean()
class Scanned {
  text = "a";
}
const bean = (type, rest = "") => ({
  xml: `${rest}<bean id="box" class="It"/>`,
  classes: { It: type },
});

followRows(wired, [
  [content("<bean/>"), ["It must be <beans>."], ok],
  [
    content(`<beans xmlns="urn:other">${ok}</beans>`),
    ["Use http://www.springframework.org/schema/beans, or none."],
    content(`<beans xmlns="http://www.springframework.org/schema/beans">${ok}</beans>`),
    content(`<beans>${ok}</beans>`),
  ],
  ["<bean>", ["is not well-formed XML", "Correct the syntax."], ok],
  [text("a&b"), ["Write & as &amp;. Only XML's own five entities"], giving("a&b", text("a&amp;b"))],
  [ok.replace(" ", "\u00a0"), ["The line holds the invisible character", "use a space."], ok],
  [
    content(`<!DOCTYPE beans [<!ENTITY name "a">]>${beans(ok)}`),
    ["Write ${name} for a setting, or <import> a file."],
    text("${name}"),
    { files: { "app.xml": beans('<import resource="box.xml"/>'), "box.xml": beans(ok) } },
  ],
  [
    `${ok}<alias name="box"/>`,
    ["<alias> has no alias", 'Add alias="…".'],
    `${ok}<alias name="box" alias="b"/>`,
  ],
  [
    text("a", 'lazy-init="yes"'),
    ['Write "true" or "false".'],
    text("a", 'lazy-init="true"'),
    text("a", 'lazy-init="false"'),
  ],
  [
    box(holding("a")),
    ["Put a value in <value>, and a remark in <description> or a comment."],
    box(holding("<value>a</value><description>b</description><!-- c -->")),
  ],
  [box("", 'init-metod="open"'), ['Did you mean "init-method"?'], box("", 'init-method="open"')],
  [box('<proprety name="text" value="a"/>'), ['Did you mean "property"? <bean> holds'], ok],
  [
    `${ok}<aop:config xmlns:aop="http://www.springframework.org/schema/aop"/>`,
    ["Remove it, and do its work in code."],
    ok,
  ],
  [argument('index="first"'), ["is no index", "Count from 0."], argument('index="0"')],
  [
    argument('name="first"'),
    ['Add index="…", counting from 0, or leave out the name and keep the order.'],
    argument('name="first" index="0"'),
    argument(""),
  ],
  [
    box("", 'c:first="a"'),
    ["Give its position, as in c:_0 or c:_0-ref."],
    box("", 'c:_0="a"'),
    { xml: name + box("", 'c:_0-ref="name"'), read: inner },
  ],
  [
    text("a", 'scope="singleton" singleton="true"'),
    ["Keep scope."],
    text("a", 'scope="singleton"'),
  ],
  [
    box('<property name="text"/>'),
    ['Give exactly one of value="…", ref="…" and an element such as <value> or <list>.'],
    ok,
    referring(ref("name")),
    box(holding("<value>a</value>")),
    giving(["a"], box(holding("<list><value>a</value></list>"))),
  ],
  [
    box(holding("<props><prop>a</prop></props>")),
    ['Add key="…".'],
    giving({ k: "a" }, box(holding('<props><prop key="k">a</prop></props>'))),
  ],
  [
    referring(holding('<ref bean="name" local="name"/>')),
    ["Keep bean."],
    referring(holding('<ref bean="name"/>')),
  ],
  [
    referring(holding('<ref parent="name"/>')),
    ['Write bean="…": a scope sees the beans of its parent.'],
    referring(holding('<ref bean="name"/>')),
  ],
  [
    placeholders('system-properties-mode="always"'),
    ["Write ENVIRONMENT, OVERRIDE or FALLBACK."],
    ...["ENVIRONMENT", "OVERRIDE", "FALLBACK"].map((mode) =>
      placeholders(`system-properties-mode="${mode}"`),
    ),
  ],
  [placeholders('order="first"'), ["Write a whole number."], placeholders('order="1"')],
  [
    placeholders('properties-ref="more"'),
    ["Name the files in location, or give the container the settings."],
    placeholders(""),
    text("${name}"),
  ],
  [
    '<bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"/>',
    ['Write <context:property-placeholder location="…"/> in place of this bean.'],
    placeholders(""),
  ],
  [
    list('list-class="com.shop.Ring"'),
    ["Remove it: the result is an array, a Set or a Map"],
    giving(["a"], list("")),
  ],
  [
    box("", 'autowire="byName"'),
    ["Name each dependency with ref, or with @Inject in the class."],
    referring(ref("name")),
    { ...bean(Injecting, name), read: inner },
  ],
  [
    text("a", 'primary="true"'),
    ["Map the bean's id to a token with the `tokens` option."],
    { xml: name + ok, tokens: { box: Box }, read: (container) => container.resolve(Box).text },
  ],
  [
    text("a", 'dependency-check="all"'),
    ["Remove it, and call container.validate()."],
    { xml: ok, read: (container) => container.validate() ?? container.resolve("box").text },
  ],
  [
    box('<lookup-method name="next" bean="name"/>'),
    ["Use @Inject(providerOf(token)) in the class."],
    { ...bean(Asking, name), read: inner },
  ],
  [
    box('<replaced-method name="open" replacer="other"/>'),
    ["Override the method in a subclass."],
    giving("b", { xml: box("", 'init-method="open"'), classes: { Box: Overriding } }),
  ],
  [
    box(`<meta key="k" value="v"/>${property("a")}`),
    ["Remove it, or move it into a <description>."],
    ok,
    box(`<description>k: v</description>${property("a")}`),
  ],
  [
    '<context:component-scan base-package="shop" use-default-filters="false"/>',
    ["Remove it, and pass only the wanted classes in the `classes` option."],
    {
      xml: '<context:component-scan base-package="shop"/>',
      classes: { Scanned },
      read: (container) => container.resolve("scanned").text,
    },
  ],
  [
    box(holding('<util:constant static-field="Names.FIRST"/>')),
    ["Write the value out, or register it in code and use ref."],
    ok,
    {
      xml: box(ref("first")),
      prepare: (container) => container.register("first", { useValue: "a" }),
    },
  ],
  [
    name + box(holding('<util:property-path path="name.text"/>')),
    ["Use factory-bean and factory-method with a getter."],
    name + box(holding('<bean factory-bean="name" factory-method="getText"/>')),
  ],
]);
