import test from "ava";
import {
  annotatedMembers,
  defineAnnotation,
  getAnnotation,
  getAnnotations,
  listAnnotations,
} from "beanwire";
import { fails } from "../../support/failure.js";

const Note = defineAnnotation("Note");
const Tag = defineAnnotation("Tag", { repeatable: true });
const values = (found) => found.map(({ value }) => value);

test("an annotation is read from a class or from its instance", (t) => {
  @Note("class")
  class Host {
    @Note("member") private readonly secret;
  }
  for (const subject of [Host, new Host()]) {
    t.deepEqual(getAnnotation(subject, Note), { value: "class" });
    t.deepEqual(getAnnotation(subject, Note, "secret"), { value: "member" });
  }
});

test("what is not there reads as undefined or as an empty list", (t) => {
  class Host {
    @Note() noted;
    plain;
  }
  t.is(getAnnotation(Host, Note), undefined);
  t.is(getAnnotation(Host, Note, "plain"), undefined);
  t.is(getAnnotation(Host, Tag, "noted"), undefined);
  t.deepEqual(getAnnotations(Host, Tag, "noted"), []);
  for (const bare of [class {}, {}, Object.create(null), Map, () => {}]) {
    t.deepEqual(annotatedMembers(bare, Note), []);
  }
});

test("two annotations of one name are told apart", (t) => {
  const Namesake = defineAnnotation("Note");
  @Note("ours")
  class Host {}
  t.is(Namesake.name, "Note");
  t.is(getAnnotation(Host, Namesake), undefined);
});

test("members are listed fields first, then setters and methods, each in source order", (t) => {
  const key = Symbol("key");
  @Note()
  class Host {
    @Note(1) run() {}
    @Note(2) first;
    @Note(3) set size(size) {}
    @Note(4) [key];
    @Note(5) accessor open;
    @Note(6) stop() {}
  }
  t.deepEqual(annotatedMembers(Host, Note), [
    { name: "first", kind: "field", members: { value: 2 } },
    { name: key, kind: "field", members: { value: 4 } },
    { name: "run", kind: "method", members: { value: 1 } },
    { name: "size", kind: "setter", members: { value: 3 } },
    { name: "open", kind: "setter", members: { value: 5 } },
    { name: "stop", kind: "method", members: { value: 6 } },
  ]);
});

test("a static and an instance member of one name are two elements", (t) => {
  class Host {
    @Note("static") static run() {}
    @Note("instance") run() {}
  }
  t.deepEqual(values(annotatedMembers(Host, Note).map(({ members }) => members)), [
    "instance",
    "static",
  ]);
});

test("changing a list that reflection returned changes nothing", (t) => {
  class Host {
    @Note() field;
  }
  annotatedMembers(Host, Note).pop();
  getAnnotations(Host, Note, "field").pop();
  t.is(annotatedMembers(Host, Note).length, 1);
});

test("a repeatable annotation is read in source order", (t) => {
  @Tag("a")
  @Tag("b")
  class Host {
    @Tag("c") @Note() @Tag("d") @Tag("e") field;
  }
  t.deepEqual(values(getAnnotations(Host, Tag)), ["a", "b"]);
  t.deepEqual(values(getAnnotations(Host, Tag, "field")), ["c", "d", "e"]);
  t.is(getAnnotation(Host, Tag, "field").value, "c");
  t.is(annotatedMembers(Host, Tag).length, 3);
});

test("any other annotation may not stand twice", (t) => {
  const define = () => {
    class Host {
      @Note(1) @Note(2) field;
    }
  };
  fails(t, define, "INVALID_ANNOTATION", "@Note", "field", "repeatable");
});

for (const retention of ["class", "source"]) {
  test(`retention "${retention}" hides an annotation from reflection`, (t) => {
    const Hidden = defineAnnotation("Hidden", { retention });
    @Hidden()
    class Host {
      @Hidden() field;
    }
    t.is(getAnnotation(Host, Hidden), undefined);
    t.deepEqual(annotatedMembers(Host, Hidden), []);
    t.is(getAnnotation(defineAnnotation("Carrier", { meta: [Hidden()] }), Hidden), undefined);
  });
}

test('retention "runtime" and documented leave an annotation visible', (t) => {
  const Shown = defineAnnotation("Shown", { retention: "runtime", documented: true });
  @Shown()
  class Host {}
  t.deepEqual(getAnnotation(Host, Shown), {});
});

test("meta-annotations are read from the annotation, not from what it annotates", (t) => {
  const Verb = defineAnnotation("Verb", { target: ["annotation"], defaults: { safe: true } });
  const Get = defineAnnotation("Get", { meta: [Verb("GET"), Tag("a"), Tag("b")] });
  @Get()
  class Host {}
  t.deepEqual(getAnnotation(Get, Verb), { value: "GET", safe: true });
  t.deepEqual(values(getAnnotations(Get, Tag)), ["a", "b"]);
  t.is(getAnnotation(Get, Note), undefined);
  t.is(getAnnotation(Host, Verb), undefined);
});

test("a meta-annotation must target annotations, and be called", (t) => {
  const OnClass = defineAnnotation("OnClass", { target: ["class"] });
  const misplaced = () => defineAnnotation("Get", { meta: [OnClass()] });
  fails(t, misplaced, "INVALID_ANNOTATION", "@OnClass", "Get");
  fails(t, () => defineAnnotation("Get", { meta: [Note] }), "INVALID_ANNOTATION", "@Note(");
});

test("reflection refuses a key that is not an annotation", (t) => {
  for (const key of [Note(), "Note", undefined]) {
    fails(t, () => getAnnotation(class {}, key), "INVALID_ANNOTATION", "defineAnnotation");
  }
});

test("every runtime annotation of a member is listed, inherited ones first, in source order", (t) => {
  const Hidden = defineAnnotation("Hidden", { retention: "class" });
  class Base {
    @Note("base") list() {}
  }
  class Api extends Base {
    @Tag("a") @Hidden() @Tag("b") list() {}
    @Tag("other") add() {}
  }
  const expected = [
    { annotation: Note, members: { value: "base" } },
    { annotation: Tag, members: { value: "a" } },
    { annotation: Tag, members: { value: "b" } },
  ];
  t.deepEqual(listAnnotations(Api, "list"), expected);
  t.deepEqual(listAnnotations(new Api(), "list"), expected);
  t.deepEqual(listAnnotations(Api, "missing"), []);
});

test("with no member, the annotations of the class or of an annotation are listed", (t) => {
  @Note("class")
  class Api {
    @Tag("member") list() {}
  }
  const Route = defineAnnotation("Route", { meta: [Tag("meta")] });
  t.deepEqual(listAnnotations(Api), [{ annotation: Note, members: { value: "class" } }]);
  t.deepEqual(listAnnotations(Route), [{ annotation: Tag, members: { value: "meta" } }]);
});

test("annotations count as the same by their id, not by their name", (t) => {
  const [First, Second] = [1, 2].map(() => defineAnnotation("Route", { id: "acme/Route" }));
  @First("/people")
  class Api {}
  t.deepEqual(getAnnotation(Api, Second), { value: "/people" });
  t.is(getAnnotation(Api, defineAnnotation("Route")), undefined);
});

test("onApply sees each use as its class is defined, and one that it refuses is not recorded", (t) => {
  const seen = [];
  const Route = defineAnnotation("Route", {
    defaults: { method: "GET" },
    onApply(members, { kind, name, isStatic }) {
      if (!members.value.startsWith("/")) throw new RangeError("A path starts with a slash.");
      seen.push({ members, kind, name, isStatic });
    },
  });
  class Api {
    @Route("/people") list() {}
  }
  const members = { value: "/people", method: "GET" };
  t.deepEqual(seen, [{ members, kind: "method", name: "list", isStatic: false }]);
  t.throws(() => Route("people")(Api), { instanceOf: RangeError });
  t.deepEqual(listAnnotations(Api), []);
});
