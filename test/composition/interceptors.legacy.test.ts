import test from "ava";
import { defineInterceptor } from "beanwire";
import { fails } from "../support/failure.js";

const Loud = defineInterceptor("Loud", { around: ({ proceed }) => `${proceed()}!` });

function Bound(_prototype, _name, { value }: PropertyDescriptor): any {
  return {
    configurable: true,
    get() {
      return value.bind(this);
    },
  };
}

test("an interceptor goes below a decorator that binds the method, and is refused above", (t) => {
  class Greeter {
    name = "Ada";
    @Bound @Loud() greet() {
      return this.name;
    }
  }
  const { greet } = new Greeter();
  t.is(greet(), "Ada!");
  const above = () => {
    class Other {
      @Loud() @Bound greet() {}
    }
  };
  fails(t, above, "INVALID_ANNOTATION", "@Loud on Other.greet", "below that decorator");
});
