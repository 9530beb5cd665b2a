import test from "ava";
import { failsWith, load, loadXml, placesOf, refuses } from "./loading.js";

const exceeds = (t, action, ...parts) => failsWith(t, "LIMIT_EXCEEDED", action, ...parts);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

/** Files of each format whose deepest level is `depth`. */
function nested(depth) {
  const lists = (open, close, outer) => open.repeat(depth - outer) + close.repeat(depth - outer);
  return [
    `<beans><bean id="a" class="Box"><constructor-arg>${lists("<list>", "</list>", 3)}</constructor-arg></bean></beans>`,
    `{ "beans": { "a": { "class": "Box", "args": ${lists("[", "]", 3)} } } }`,
    `beans: { a: { class: Box, args: ${lists("[", "]", 3)} } }`,
    `beans:\n a:\n  class: Box\n  args:\n   ${lists("- ", "", 3)}x`,
  ];
}

test("100 levels of nesting load, and more do not", async (t) => {
  for (const text of nested(100)) t.true(Array.isArray(load(text).resolve("a").args[0]));
  for (const text of [...nested(101), ...nested(50_000)]) {
    await exceeds(t, () => load(text), "beans:", "100 levels");
  }
});

test("16 MB load, and more do not", async (t) => {
  const padded = (size) => `{ "description": "${"x".repeat(size - 21)}" }`;
  t.notThrows(() => load(Buffer.from(padded(2 ** 24))));
  await exceeds(t, () => load(padded(2 ** 24 + 1)), "16 MB");
  await exceeds(t, () => load(new Uint8Array(2 ** 24 + 1)), "16 MB");
  await exceeds(t, () => load("漢".repeat(6_000_000)), "16 MB");
});

test("YAML aliases are limited in number, size and depth", async (t) => {
  const args = (items) => `beans: { a: { class: Box, args: [${items}] } }`;
  t.is(load(args(`&x x${",*x".repeat(10_000)}`)).resolve("a").args.length, 10_001);
  await exceeds(t, () => load(args(`&x x${",*x".repeat(10_001)}`)), "10000 aliases");
  const doubling = times(40, (i) => `, &x${i + 1} [*x${i}, *x${i}]`);
  await exceeds(t, () => load(args(`&x0 x${doubling}`)), "10000 aliases");
  await exceeds(t, () => load(args(`&x ${"x".repeat(10_000)}${",*x".repeat(2000)}`)), "16 MB");
  const deepening = times(100, (i) => `, &x${i + 1} [*x${i}]`);
  await exceeds(t, () => load(args(`&x0 x${deepening}`)), "100 levels");
});

test("chains of parents, aliases, inner beans, placeholders and profiles are limited", async (t) => {
  const forwards = times(5000, (i) => `<bean id="b${i}" parent="b${i + 1}"/>`);
  const backwards = times(200, (i) => `<bean id="b${i + 1}" parent="b${i}"/>`);
  const inner = (i) => `<constructor-arg><bean parent="b${i + 1}"/></constructor-arg>`;
  await exceeds(t, () => loadXml(forwards), "Parents");
  await exceeds(t, () => loadXml(`<bean id="b0" class="Box"/>${backwards}`), "Parents");
  await exceeds(
    t,
    () => loadXml(times(200, (i) => `<alias alias="b${i}" name="b${i + 1}"/>`)),
    "Aliases",
  );
  await exceeds(
    t,
    () => loadXml(times(200, (i) => `<bean id="b${i}" class="Box">${inner(i)}</bean>`)),
    "Inner beans",
  );
  await exceeds(
    t,
    () => loadXml(`<bean class="${"${a:".repeat(200)}${"}".repeat(200)}"/>`),
    "Placeholders",
  );
  await exceeds(t, () => loadXml(`<beans profile="${"!".repeat(20_000)}a"/>`), "Profile");
});

test("what children inherit is limited", async (t) => {
  const base = `<bean id="a" abstract="true"><constructor-arg><list>${"<null/>".repeat(1000)}</list></constructor-arg></bean>`;
  await exceeds(
    t,
    () => loadXml(base + '<bean parent="a" abstract="true"/>'.repeat(1000)),
    "inherit",
  );
});

test("a report stops at 100 problems", async (t) => {
  const error = await refuses(t, () => loadXml("<x/>".repeat(5000)), "more than 100 problems");
  t.is(error.errors.length, 100);
});

test("inner beans and prototypes that multiply are limited", async (t) => {
  const doubling = (levels, attributes, use) =>
    `<bean id="p0" class="Box" ${attributes}/>` +
    times(levels, (i) => {
      const argument = `<constructor-arg>${use(`p${i}`)}</constructor-arg>`;
      return `<bean id="p${i + 1}" class="Box" ${attributes}>${argument}${argument}</bean>`;
    });
  const inner = (id) => `<bean parent="${id}"/>`;
  const ref = (id) => `<list><ref bean="\${none:${id}}"/></list>`;
  await exceeds(t, () => loadXml(doubling(30, 'abstract="true"', inner) + inner("p30")), "built");
  await exceeds(t, () => loadXml(doubling(30, 'scope="prototype"', ref)), "built");
  const users = times(300, (i) => `<bean id="u${i}" class="Box" depends-on="p10"/>`);
  await exceeds(t, () => loadXml(doubling(10, 'scope="prototype"', ref) + users), "built");
  t.is(loadXml(doubling(10, 'scope="prototype"', ref)).resolve("p10").args.length, 2);
  t.is(loadXml(doubling(30, "", ref)).resolve("p30").args.length, 2);
  const chain = (i) => `<bean id="c${i}" class="Box" scope="prototype" p:value-ref="c${i + 1}"/>`;
  t.notThrows(() => loadXml(times(10_000, chain)));
});

test("a file with too many values for a small heap is refused before it is parsed", async (t) => {
  await exceeds(t, () => load(`a: [${"a,".repeat(500_000)}`), "500000", "YAML");
  await exceeds(t, () => load(`a: |${"\n".repeat(500_000)}`), "500000", "YAML");
  await exceeds(t, () => load(`a: "${"a".repeat(2 ** 23)}`), "8 MB");
  await exceeds(t, () => load(`[${"1,".repeat(1_000_001)}`), "1000000", "JSON");
  await exceeds(t, () => load("<a/>".repeat(1_000_001)), "1000000", "XML");
  await exceeds(t, () => load(`<a b="${"\t".repeat(3_000_001)}"/>`), "line ends and tabs");
  const aliases = `a: [&x [${"a,".repeat(1000)}]${",*x".repeat(1000)}]`;
  await exceeds(t, () => load(aliases), "1000000 values");
  await exceeds(t, () => loadXml(`<bean name="${"a ".repeat(10_001)}"/>`), "10000 names");
});

test("the YAML parser's errors are cut off, since each takes memory", async (t) => {
  const error = await refuses(t, () => load(`a: [${"@,".repeat(5000)}\n  @]`));
  t.deepEqual(placesOf(error), ["beans:1:5"]);
});

test("a YAML file whose quotes hide its marks from a quick count is refused too", async (t) => {
  await exceeds(t, () => load(`a: [b"${",c".repeat(500_000)}"]`), "500000", "YAML");
});
