// @own-process: no class in it may have @Module.
import test from "ava";
import { Container } from "beanwire";

test("install refuses a plain class in a program without modules", (t) => {
  const app = new Container();
  t.is(app.install(), app);
  t.throws(() => app.install(class Plain {}), { code: "INVALID_ANNOTATION", message: /@Module/ });
});
