// createBean against plainToInstance, on random classes. The members stay clear of the differences
// that docs/beans.md and `defineValue` list; conversion.legacy.test.ts has a test for each of those.
import { deepStrictEqual } from "node:assert";
import test from "ava";
import { Container, createBean } from "beanwire";
import { Exclude, Expose, Transform, Type, plainToInstance } from "class-transformer";
import fc from "fast-check";

class Items extends Array {}

const groups = fc.option(fc.subarray(["admin", "guest"]), { nil: undefined });
const direction = fc.constantFrom({}, {}, { toClassOnly: true }, { toPlainOnly: true });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const primitive = fc.constantFrom("", "7", "false", "2020-01-02", 0, 3.5, true, false, null);
const data = fc.oneof(
  primitive,
  fc.array(primitive),
  fc.record({ a: primitive, b: fc.array(primitive) }, { noNullPrototype: true }),
);

const transforms = {
  wrap: ({ value, key }) => ({ [key]: value ?? null }),
  reverse: ({ value }) => (Array.isArray(value) ? [...value].reverse() : (value ?? "none")),
  sibling: ({ value, obj }) => [value ?? null, obj.plain],
  context: ({ value, type, options }) => [value ?? null, type, options.groups?.join() ?? ""],
};

/** A property: its decorators, as data, and the member that it is given, if any. */
function property(depth) {
  const scalar = fc.record({
    type: fc.constantFrom(String, Number, Boolean, Date),
    shape: fc.constantFrom("one", "array", "set", "map"),
    values: fc.array(primitive, { minLength: 1, maxLength: 3 }),
  });
  const nested = () =>
    fc.record({
      classes: fc.array(shape(depth - 1), { minLength: 1, maxLength: 2 }),
      shape: fc.constantFrom("one", "array", "set", "items", "map"),
      tagged: fc.constantFrom(false, "drop", "keep"),
    });
  return fc.record({
    content: fc.oneof(fc.record({ data }), scalar, ...(depth > 0 ? [nested()] : [])),
    expose: maybe(fc.record({ renamed: fc.boolean(), groups, direction })),
    exclude: direction,
    isExcluded: fc.constantFrom(true, false, false, false),
    transforms: fc.array(
      fc.record({ name: fc.constantFrom(...Object.keys(transforms)), groups, direction }),
      { maxLength: 2 },
    ),
    isInherited: fc.boolean(),
    isGiven: fc.constantFrom(true, true, true, false),
  });
}

function shape(depth) {
  return fc.record({
    properties: fc.array(property(depth), { maxLength: 4 }),
    strategy: fc.constantFrom(undefined, undefined, undefined, Exclude, Expose),
  });
}

function collect(shape, items) {
  if (shape === "one") return items[0];
  return shape === "map" ? Object.fromEntries(items.map((item, at) => [`key${at}`, item])) : items;
}

function typed(prototype, name, { data, type, shape, values, classes, tagged }) {
  if (!shape) return data;
  const declared = { array: Array, set: Set, items: Items, map: Map }[shape];
  if (declared) Reflect.defineMetadata("design:type", declared, prototype, name);
  if (type) {
    Type(() => type)(prototype, name);
    return collect(shape, values);
  }
  const built = classes.map(build);
  if (!tagged || shape === "map") {
    Type(() => built[0].type)(prototype, name);
    return collect(shape, [built[0].members, structuredClone(built[0].members)]);
  }
  const subTypes = built.slice(1).map(({ type }) => ({ name: "sub", value: type }));
  const discriminator = { property: "kind", subTypes };
  Type(() => built[0].type, { discriminator, keepDiscriminatorProperty: tagged === "keep" })(
    prototype,
    name,
  );
  return collect(
    shape,
    built.map(({ members }, at) => ({ ...members, kind: at ? "sub" : "other" })).reverse(),
  );
}

/** The class for a shape, and members for it. Its fields start undefined, as an exposed one ends. */
function build({ properties, strategy }) {
  const names = properties.map((_, index) => `field${index}`);
  class Base {
    constructor() {
      for (const name of ["plain", "kind", ...names]) this[name] = undefined;
    }
  }
  class Bean extends Base {}
  strategy?.()(Bean);
  const members = { plain: "text" };
  properties.forEach(
    ({ content, expose, exclude, isExcluded, isInherited, isGiven, ...rest }, index) => {
      const name = names[index];
      const { prototype } = isInherited ? Base : Bean;
      const member = expose?.renamed ? `${name}_renamed` : name;
      const value = typed(prototype, name, content);
      if (isGiven) members[member] = value;
      if (expose) {
        Expose({
          ...expose.direction,
          groups: expose.groups,
          name: expose.renamed ? member : undefined,
        })(prototype, name);
      }
      if (isExcluded) Exclude(exclude)(prototype, name);
      for (const { name: which, groups, direction } of rest.transforms) {
        Transform(transforms[which], { ...direction, groups })(prototype, name);
      }
    },
  );
  return { type: Bean, members };
}

/** Invalid dates are equal, and classes are compared by identity. */
function comparable(value) {
  if (value instanceof Date) return [Date, value.getTime()];
  if (value instanceof Map || value instanceof Set) {
    return [value.constructor, comparable([...value])];
  }
  if (typeof value !== "object" || !value) return value;
  return [value.constructor, Object.entries(value).map(([key, item]) => [key, comparable(item)])];
}

for (const [title, container] of [
  ["alone", undefined],
  ["in a container", new Container()],
]) {
  test(`createBean ${title} agrees with plainToInstance on random classes`, (t) => {
    fc.assert(
      fc.property(shape(2), groups, (shape, groups) => {
        const { type, members } = build(shape);
        const before = structuredClone(members);
        const ours = createBean(type, members, { groups, container });
        const theirs = plainToInstance(type, structuredClone(members), { groups });
        deepStrictEqual(comparable(ours), comparable(theirs));
        deepStrictEqual(members, before);
      }),
      { seed: 11, numRuns: 300, includeErrorInReport: true },
    );
    t.pass();
  });
}
