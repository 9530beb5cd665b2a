import test from "ava";
import { annotatedMembers, defineAnnotation, getAnnotation, getAnnotations } from "beanwire";

const Note = defineAnnotation("Note");
const Role = defineAnnotation("Role", { inherited: true, repeatable: true });
const names = (type) => annotatedMembers(type, Note).map(({ name }) => name);

test("a class annotation is read from subclasses only if it is inherited", (t) => {
  @Note()
  @Role("admin")
  class Base {}
  class Middle extends Base {}
  class Leaf extends Middle {
    @Note() field;
  }
  for (const type of [Middle, Leaf]) {
    t.deepEqual(getAnnotation(type, Role), { value: "admin" });
    t.is(getAnnotation(type, Note), undefined);
  }
});

test("a subclass's own class annotation replaces all that it would inherit", (t) => {
  @Role("admin")
  @Role("editor")
  class Base {}
  @Role("guest")
  class Leaf extends Base {}
  t.deepEqual(getAnnotations(Leaf, Role), [{ value: "guest" }]);
  t.is(getAnnotations(Base, Role).length, 2);
});

test("member annotations are inherited, the base's first", (t) => {
  abstract class Base {
    @Note() open() {}
  }
  class Middle extends Base {}
  class Leaf extends Middle {
    @Note() size;
  }
  t.deepEqual(names(Middle), ["open"]);
  t.deepEqual(names(Leaf), ["open", "size"]);
});

test("two subclasses do not see each other's annotations, and the base sees none", (t) => {
  class Base {
    @Note() shared;
  }
  class Left extends Base {
    @Note() left;
  }
  class Right extends Base {
    @Note() right;
  }
  t.deepEqual([Base, Left, Right].map(names), [
    ["shared"],
    ["shared", "left"],
    ["shared", "right"],
  ]);
});

test("an override keeps the base's annotation, unless it is annotated again", (t) => {
  class Base {
    @Note("base") kept() {}
    @Note("base") @Role("base") replaced() {}
  }
  class Leaf extends Base {
    kept() {}
    @Note("leaf") replaced() {}
  }
  t.deepEqual(getAnnotations(Leaf, Note, "kept"), [{ value: "base" }]);
  t.deepEqual(getAnnotations(Leaf, Note, "replaced"), [{ value: "leaf" }]);
  t.deepEqual(getAnnotations(Leaf, Role, "replaced"), [{ value: "base" }]);
  t.deepEqual(getAnnotations(Base, Note, "replaced"), [{ value: "base" }]);
});

test("a mixin adds its annotations to each class that it is applied to", (t) => {
  function Dated(Base) {
    class WithDate extends Base {
      @Note() date;
    }
    return WithDate;
  }
  class Letter {
    @Note() text;
  }
  t.deepEqual(names(Dated(Letter)), ["text", "date"]);
  t.deepEqual(names(Dated(class {})), ["date"]);
  t.deepEqual(names(Letter), ["text"]);
});

test("annotations survive another decorator that puts a subclass in the class's place", (t) => {
  const wrapped = (Base) => class extends Base {};
  @wrapped
  class Host {
    @Note() field;
  }
  t.deepEqual(names(Host), ["field"]);
});

test("a class may extend a built-in", (t) => {
  class Registry extends Map {
    @Note() limit;
  }
  t.deepEqual(names(new Registry()), ["limit"]);
});
