import test from "ava";
import { Container, defineAnnotation } from "beanwire";

test("an injector learns the declared types that the compiler recorded", (t) => {
  const declared = {};
  const Look = defineAnnotation("Look", {
    inject: { prepare: (point) => () => void (declared[point.name] = point.declaredTypes()) },
  });
  class Clock {}
  class Base {
    @Look() field!: Clock;
    @Look() set setter(value: Date) {}
    @Look() method(clock: Clock, count: number) {}
  }
  new Container().create(class extends Base {});
  t.deepEqual(declared, { field: [Clock], setter: [Date], method: [Clock, Number] });
});
