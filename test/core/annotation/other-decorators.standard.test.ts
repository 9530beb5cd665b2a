import test from "ava";
import { Bean, Container, Inject } from "beanwire";
import { fails } from "../../support/failure.js";
import { warningsOf } from "./warnings.js";

class Clock {}

test("a #private method runs once when a subclass has taken its class's place", (t) => {
  const extended = (type, context): any => class extends type {};
  @extended
  @Bean()
  class Timer {
    calls = 0;
    @Inject(Clock) #setClock(clock) {
      this.calls++;
    }
  }
  t.is(new Container().resolve(Timer).calls, 1);
});

test("a class that was checked before its members' annotations could be seen is refused", (t) => {
  const validated = (type, context) => void new Container().register(type).validate();
  @validated
  class Timer {
    @Inject(Clock) clock;
  }
  fails(t, () => new Timer(), "INVALID_ANNOTATION", "before its @Inject", "addInitializer");
});

test("a decorator that waits for addInitializer can resolve the class", (t) => {
  let early;
  const resolved = (type, context) =>
    void context.addInitializer(() => void (early = new Container().resolve(type)));
  @resolved
  class Timer {
    @Inject(Clock) clock;
  }
  t.true(early.clock instanceof Clock);
});

test("a wrapper below @Inject(), which hides the method's parameters, is warned about", (t) => {
  const wrapped = (method, context) =>
    function (...args) {
      return method.apply(this, args);
    };
  class Timer {
    @Inject() @wrapped setClock(clock: Clock) {}
    @Inject([]) @wrapped reset() {}
  }
  const warnings = warningsOf(() => new Container().create(Timer));
  t.is(warnings.length, 1);
  t.regex(warnings[0], /setClock gets no arguments: a decorator's wrapper may hide/);
});
