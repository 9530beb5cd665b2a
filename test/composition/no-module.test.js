// No class in this process has @Module, so the container is on its own.
import test from "ava";
import { Container } from "beanwire";

test("install refuses a plain class in a program without modules", (t) => {
  const app = new Container();
  t.is(app.install(), app);
  t.throws(() => app.install(class Plain {}), { code: "INVALID_ANNOTATION", message: /@Module/ });
});
