import test from "ava";
import { Box, Clock } from "./fixtures/classes.js";
import { beanOf, load, loadXml, placesOf, refuses } from "./loading.js";

const SPRING = "http://www.springframework.org/schema";
const valueOf = (xml) => beanOf("Box", `<property name="value">${xml}</property>`).value;

test("a comment or CDATA in the middle of a <value> leaves the text around it, joined", (t) => {
  t.is(valueOf("<value>a<!-- no -->b<![CDATA[ <&> ]]>c&amp;</value>"), "ab <&> c&");
});

test("a <value> keeps its spaces, and a <prop> is trimmed text", (t) => {
  t.is(valueOf("<value> a </value>"), " a ");
  t.is(valueOf("<value/>"), "");
  t.deepEqual(valueOf('<props><prop key="sql">\n true\n</prop></props>'), { sql: "true" });
});

test("collections nest, and take their item types", (t) => {
  t.deepEqual(valueOf('<array value-type="java.lang.Integer"><value>1</value><list/></array>'), [
    1,
    [],
  ]);
  const map = valueOf(`<map key-type="int" value-type="boolean">
    <entry key="404" value="false"/>
    <entry key="500" value="7" value-type="long"/>
    <entry><key><bean class="Clock"/></key><null/></entry>
  </map>`);
  t.deepEqual(
    [...map],
    [
      [404, false],
      [500, 7],
      [new Clock(), null],
    ],
  );
});

test("a bean can be a key, and <idref> gives a checked id", async (t) => {
  const container = loadXml(`<bean id="clock" class="Clock"/>
    <bean id="box" class="Box"><constructor-arg><map>
      <entry key-ref="clock"><idref bean="clock"/></entry>
    </map></constructor-arg></bean>`);
  t.is(container.resolve("box").args[0].get(container.resolve("clock")), "clock");
  await refuses(t, () => valueOf('<idref bean="ti"/>'), 'No bean has the id "ti"', '"it"');
});

test("p: and c: attributes work under any prefix, as does the beans namespace", (t) => {
  class Person {
    firstName = "";
    box = null;
  }
  const container = load(
    `<b:beans xmlns:b="${SPRING}/beans" xmlns:set="${SPRING}/p" xmlns:p="${SPRING}/c">
      <b:bean id="clock" class="Clock"/>
      <b:bean id="box" class="Box" p:_1="b" p:_0-ref="clock" p:_="c"/>
      <b:bean id="ada" class="Person" set:first-name="Ada" set:box-ref="box"/>
    </b:beans>`,
    { classes: { Person } },
  );
  t.deepEqual(
    { ...container.resolve("ada") },
    { firstName: "Ada", box: new Box(new Clock(), "b", "c") },
  );
});

test("a file with the old doctype loads", (t) => {
  const container = load(`<?xml version="1.0"?>
    <!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd">
    <beans default-autowire="no">
      <bean id="clock" class="Clock" p:zone="CET"/>
      <bean id="box" class="Box" singleton="false" lazy-init="default">
        <property name="value"><description>Why</description><ref local="clock"/></property>
      </bean>
    </beans>`);
  t.is(container.resolve("box").value.zone, "CET");
  t.not(container.resolve("box"), container.resolve("box"));
});

test("name gives aliases, and the id where there is none", (t) => {
  const container = loadXml('<bean name="a, b;c d" class="Clock"/><alias name="d" alias="e"/>');
  t.is(new Set([..."abcde"].map((id) => container.resolve(id))).size, 1);
});

test("arguments with an index take their place, and the others fill the gaps", (t) => {
  const body = `<constructor-arg value="b"/><constructor-arg index="0" name="first" value="a"/>
    <constructor-arg type="java.util.Set"><list/></constructor-arg>`;
  t.deepEqual(beanOf("Box", body).args, ["a", "b", new Set()]);
});

const inBox = (body) => `<bean id="a" class="Box">${body}</bean>`;
const REFUSED = [
  ['<bean class="Box" autowire="byType"/>', '"autowire" of <bean> is not supported'],
  ['<bean class="Box" primary="true"/>', '"primary" of <bean> is not supported'],
  ['<bean class="Box" lazy-int="true"/>', 'Did you mean "lazy-init"?'],
  ['<bean class="Box" lazy-init="yes"/>', 'lazy-init cannot be "yes"'],
  ['<bean class="Box" x:y="1"/>', '"x:y" of <bean> is unknown'],
  ['<bean class="Box" c:host="a"/>', "c:host is given by name"],
  ['<bean class="Box" scope="request"/>', 'The scope "request" is not supported'],
  ['<bean class="Box" scope="singleton" singleton="true"/>', "both scope and singleton"],
  ['<bean class="Box" p:value="a"><property name="value" value="b"/></bean>', "is already set"],
  [`<c:mbean-export xmlns:c="${SPRING}/context"/>`, "<c:mbean-export> of", "not supported"],
  [`<constant xmlns="${SPRING}/util"/>`, "<constant> of", "not supported"],
  ["<baen/>", "<baen> is unknown", 'Did you mean "bean"?'],
  ['<property name="a" value="b"/>', "<property> cannot stand in <beans>"],
  ['<alias name="a"/>', "<alias> has no alias"],
  [inBox('<lookup-method name="x"/>'), "<lookup-method> is not supported"],
  [inBox('<property name="value">5</property>'), "<property> cannot hold text"],
  [inBox('<property name="value"/>'), "<property> has no value"],
  [inBox('<property name="value" value="a" ref="a"/>'), "more than one value"],
  [inBox('<property name="value"><ref parent="a"/></property>'), '"parent" of <ref> is not'],
  [inBox('<property name="value.x" value="a"/>'), '"value.x" is not supported'],
  [inBox('<property name="value" value="#{1 + 1}"/>'), "#{…} are not supported"],
  [inBox('<constructor-arg name="host" value="a"/>'), '"host" is given by name'],
  [inBox('<constructor-arg index="x" value="a"/>'), '"x" is no index'],
  [inBox('<constructor-arg index="1" value="a"/>'), "but no argument 0"],
  [inBox('<constructor-arg index="0" value="a"/>'.repeat(2)), "Argument 0 is given twice"],
];

for (const [body, ...parts] of REFUSED) {
  test(`refuses by name, once: ${body}`, async (t) => {
    const error = await refuses(t, () => loadXml(body), ...parts);
    t.is(error.errors.length, 1, error.message);
  });
}

test("another root element or namespace is refused", async (t) => {
  await refuses(t, () => load("<project/>"), "The root element is <project>");
  await refuses(t, () => load('<beans xmlns="urn:other"/>'), '"urn:other" is unknown');
});

test("entities are never declared, read or expanded", async (t) => {
  const doctype = '<!DOCTYPE beans [<!ENTITY e SYSTEM "shop.xml">]>';
  await refuses(t, () => load(`${doctype}<beans/>`), "doctype with entities");
  await refuses(t, () => load(`${doctype}<beans>&e;</beans>`), "entity isn't defined");
});

test("positions hold after blank lines before the declaration, and after emoji", async (t) => {
  const file = (rest) => `\n\n<?xml version="1.0"?>\n<beans><!--😀😀-->\n${rest}`;
  t.deepEqual(placesOf(await refuses(t, () => load(file("</baens>")))), ["beans:5:1"]);
  const misspelled = file(`<bean name="class='x'"\n  class="Bxo"/></beans>`);
  t.deepEqual(placesOf(await refuses(t, () => load(misspelled))), ["beans:6:3"]);
});
