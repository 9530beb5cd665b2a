import test from "ava";
import { Container, Inject, Value } from "beanwire";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Clock {}

test("@Inject and @Value stand on constructor parameters, which a subclass inherits", (t) => {
  class Base {
    constructor(
      @Inject(Clock) readonly clock: Clock,
      @Value("port", { default: 80 }) readonly port: number,
      @Inject("absent", { optional: true }) readonly absent: string = "default",
      @Inject("n", { all: true }) readonly all: number[] = [],
    ) {}
  }
  class Host extends Base {}
  for (const host of hosts(Host, new Container().register("n", { useValue: 1 }))) {
    t.true(host.clock instanceof Clock);
    t.deepEqual([host.port, host.absent, host.all], [80, "default", [1]]);
  }
});

test("a parameter cannot be lazy, and one on a method needs @Inject() on the method", (t) => {
  class Lazy {
    constructor(@Inject(Clock, { lazy: true }) clock: Clock) {}
  }
  class Uncalled {
    setUp(@Inject(Clock) clock: Clock) {}
  }
  fails(t, () => hosts(Lazy), "INVALID_ANNOTATION", "Lazy(#0)", "lazy");
  fails(t, () => hosts(Uncalled), "INVALID_ANNOTATION", "Uncalled.setUp");
});
