import test from "ava";
import { Container, Module, Provides } from "beanwire";

class Clock {}

@Module()
class Parts {
  @Provides("parts") parts(clock: Clock) {
    return [clock];
  }
}

test("a binder gives a @Provides method its declared types", (t) => {
  t.deepEqual(new Container().install(Parts).resolve("parts"), [new Clock()]);
});
