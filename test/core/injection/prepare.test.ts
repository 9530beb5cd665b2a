import test from "ava";
import { Container, createBean, defineAnnotation } from "beanwire";
import { bind } from "beanwire/view";

test("prepare runs once for a place in a class, whoever injects it, and anew for a subclass", (t) => {
  const prepared = [];
  const Marked = defineAnnotation("Marked", {
    inject: {
      prepare({ owner }) {
        prepared.push(owner);
        return () => {};
      },
    },
  });
  class Base {
    @Marked() member;
  }
  class Derived extends Base {}
  for (const app of [new Container(), new Container().createScope()]) {
    for (let count = 0; count < 3; count++) app.resolve(Base);
    app.register(Base).validate();
    app.resolve(Derived);
  }
  bind(new Base());
  createBean(Base, {});
  t.deepEqual(prepared, [Base, Derived]);
});
