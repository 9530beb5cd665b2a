import test from "ava";
import { annotatedMembers, defineAnnotation, getAnnotations, invoke } from "beanwire";

const Note = defineAnnotation("Note", { parameters: ["value"] });

test("#private members are listed under their written names", (t) => {
  class Host {
    @Note(1) #field;
    @Note(2) #method() {}
  }
  t.deepEqual(annotatedMembers(Host, Note), [
    { name: "#field", kind: "field", members: { value: 1 } },
    { name: "#method", kind: "method", members: { value: 2 } },
  ]);
});

test("a #private member does not replace its namesake in a base class", (t) => {
  class Base {
    @Note("base") #field;
  }
  class Leaf extends Base {
    @Note("leaf") #field;
  }
  t.deepEqual(getAnnotations(Leaf, Note, "#field"), [{ value: "base" }, { value: "leaf" }]);
});

test("invoke reaches a #private method", (t) => {
  class Host {
    @Note(21) #double(value) {
      return value * 2;
    }
  }
  t.is(invoke(new Host(), "#double"), 42);
});
