import test from "ava";
import { defineAnnotation, getAnnotation } from "beanwire";
import * as v from "valibot";
import { z } from "zod";
import { fails } from "../../support/failure.js";

const Route = defineAnnotation("Route", { target: ["method"], defaults: { method: "GET" } });
const Note = defineAnnotation("Note");

/** The members that reflection reads from a class annotated with these arguments. */
function declared(Annotation, ...args) {
  @Annotation(...args)
  class Host {}
  return getAnnotation(Host, Annotation);
}

function nest(levels) {
  return levels === 0 ? "core" : { inner: nest(levels - 1) };
}

test("an annotation's members are read back, with its defaults", (t) => {
  class Api {
    @Route("/people") list() {}
  }
  t.deepEqual(getAnnotation(Api, Route, "list"), { value: "/people", method: "GET" });
});

test("a marker has no members", (t) => {
  t.deepEqual(declared(Note), {});
});

test("an argument that is not a plain object is the value member", (t) => {
  enum Level {
    Low,
  }
  class Clock {}
  for (const value of ["text", "", 0, 1n, false, null, Level.Low, Clock, new Clock(), [1, [2]]]) {
    t.deepEqual(declared(Note, value), { value });
  }
});

test("a plain object is the members, with or without a prototype", (t) => {
  t.deepEqual(declared(Note, { a: 1 }), { a: 1 });
  t.deepEqual(declared(Note, Object.assign(Object.create(null), { a: 1 })), { a: 1 });
});

test("named members may follow the value", (t) => {
  t.deepEqual(declared(Note, "/people", { method: "POST" }), { value: "/people", method: "POST" });
});

test("positional names the members that leading arguments fill", (t) => {
  const Range = defineAnnotation("Range", { positional: ["min", "max"] });
  t.deepEqual(declared(Range, 1, 9, { step: 2 }), { min: 1, max: 9, step: 2 });
  t.deepEqual(declared(Range, 1), { min: 1 });
  t.deepEqual(declared(Range, undefined, 9, {}), { max: 9 });
});

test("an argument too many is refused", (t) => {
  fails(t, () => Note("one", "two"), "INVALID_ANNOTATION", "@Note");
});

test("only a missing or undefined member takes its default", (t) => {
  const defaults = { a: 1, b: 1, c: 1, d: 1, e: 1, f: 1 };
  const given = { a: 0, b: "", c: false, d: null, e: undefined };
  const members = declared(defineAnnotation("Tuned", { defaults }), given);
  t.deepEqual(members, { a: 0, b: "", c: false, d: null, e: 1, f: 1 });
});

test("members are frozen at every depth", (t) => {
  const members = declared(Note, { tags: [{ name: "a" }] });
  t.true([members, members.tags, members.tags[0]].every(Object.isFrozen));
});

test("the caller's objects are neither frozen nor followed", (t) => {
  const given = { tags: ["a"] };
  const members = declared(Note, given);
  given.tags.push("b");
  t.deepEqual(members, { tags: ["a"] });
});

test("a member named __proto__ stays a member", (t) => {
  const members = declared(Note, JSON.parse('{ "__proto__": { "admin": true } }'));
  t.is(members.admin, undefined);
  t.deepEqual(Object.keys(members), ["__proto__"]);
});

test("a member may be another annotation, which shows its own type and members", (t) => {
  const { routes } = declared(Note, { routes: [Route("/a"), Route("/b", { method: "PUT" })] });
  t.deepEqual(
    routes.map(({ annotation, members }) => [annotation, members]),
    [
      [Route, { value: "/a", method: "GET" }],
      [Route, { value: "/b", method: "PUT" }],
    ],
  );
});

test("one use can be applied to several elements", (t) => {
  const Home = Route("/");
  class Site {
    @Home index() {}
    @Home start() {}
  }
  t.is(getAnnotation(Site, Route, "index").value, "/");
  t.is(getAnnotation(Site, Route, "start").value, "/");
});

test("members may nest 100 deep, and no deeper", (t) => {
  t.deepEqual(declared(Note, nest(100)), nest(100));
  fails(t, () => declared(Note, nest(101)), "LIMIT_EXCEEDED", "@Note", "Host", "100");
});

test("a cycle among members is refused, also through an array or an annotation", (t) => {
  const direct = {};
  direct.self = direct;
  const list = [];
  list.push(list, list);
  const annotations = [];
  annotations.push(Note({ annotations }));
  for (const members of [direct, { list }, { annotations }]) {
    fails(t, () => declared(Note, members), "LIMIT_EXCEEDED", "cycle");
  }
});

const schemas = {
  zod: z.object({ port: z.number().max(65535), host: z.string().trim() }),
  valibot: v.object({
    port: v.pipe(v.number(), v.maxValue(65535)),
    host: v.pipe(v.string(), v.trim()),
  }),
};

for (const [library, schema] of Object.entries(schemas)) {
  const Listen = defineAnnotation("Listen", { schema, defaults: { host: " localhost " } });

  test(`a ${library} schema sees the defaults, and its output is what is recorded`, (t) => {
    const members = declared(Listen, { port: 80, note: "kept" });
    t.deepEqual(members, { port: 80, host: "localhost", note: "kept" });
    t.true(Object.isFrozen(members));
  });

  test(`a ${library} schema reports every bad member when the class is defined`, (t) => {
    const define = () => declared(Listen, { port: 70000, host: 1 });
    fails(t, define, "INVALID_VALUE", "@Listen", "Host", "port", "host");
  });

  test(`a ${library} schema checks an annotation that is a member of another`, (t) => {
    fails(t, () => declared(Note, { on: Listen({ port: "80" }) }), "INVALID_VALUE", "port");
  });
}

test("an async schema is refused", (t) => {
  const schema = v.objectAsync({ name: v.string() });
  const Slow = defineAnnotation("Slow", { schema });
  fails(t, () => declared(Slow, { name: "a" }), "INVALID_ANNOTATION", "@Slow", "async");
});

test("a schema that throws is refused by name, and leaves no rejection behind", async (t) => {
  const explode = () => {
    throw new Error("boom");
  };
  const define = (schema) => () => defineAnnotation("Odd", { schema })("x").members;
  fails(
    t,
    define(v.object({ value: v.pipe(v.string(), v.transform(explode)) })),
    "INVALID_VALUE",
    "@Odd",
    "boom",
  );
  fails(
    t,
    define(z.object({ value: z.string().transform(explode) })),
    "INVALID_ANNOTATION",
    "@Odd",
    "threw",
  );
  await new Promise((resolve) => setImmediate(resolve));
});
