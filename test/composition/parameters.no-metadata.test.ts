import test from "ava";
import { Container, Module, Provides } from "beanwire";
import { fails } from "../support/failure.js";

test("a @Provides method whose parameter has no known type is refused", (t) => {
  @Module()
  class Parts {
    @Provides("parts") parts(clock: Date) {}
  }
  const app = new Container();
  fails(t, () => app.install(Parts), "UNKNOWN_TYPE", "Parts.parts(#0)", "args: [A, B]");
  t.false(app.has(Parts));
});
