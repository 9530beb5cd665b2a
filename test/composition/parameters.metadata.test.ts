import test from "ava";
import { Container, Inject, Module, Provides, Value } from "beanwire";

class Clock {}

test("a @Provides method takes its declared types and its parameters' annotations", (t) => {
  @Module()
  class Parts {
    @Provides("parts")
    parts(clock: Clock, @Value("port") port: number, @Inject("x", { optional: true }) x?: string) {
      return [clock, port, x];
    }
  }
  const app = new Container({ settings: { port: "80" } }).install(Parts);
  t.deepEqual(app.resolve("parts"), [new Clock(), 80, undefined]);
  t.deepEqual(
    app.graph().edges.map(({ to }) => to),
    ["Parts", "Clock"],
  );
});

test("extraArgs stand for the last of the declared parameters", (t) => {
  class Page {
    constructor(
      @Inject() readonly clock: Clock,
      readonly number: number,
    ) {}
  }
  t.deepEqual(
    { ...new Container().create(Page, { extraArgs: [2] }) },
    { clock: new Clock(), number: 2 },
  );
});
