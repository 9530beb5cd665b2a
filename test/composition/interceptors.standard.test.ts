import test from "ava";
import { Container, defineInterceptor, setting } from "beanwire";

const Scaled = defineInterceptor("Scaled", {
  args: [setting("scale", 10)],
  around: ({ proceed }, scale) => proceed<number>() * scale,
});

test("an interceptor wraps a #private method", (t) => {
  class Meter {
    @Scaled() #measure() {
      return 4;
    }
    read() {
      return this.#measure();
    }
  }
  t.is(new Container().resolve(Meter).read(), 40);
});
