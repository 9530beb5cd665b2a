import { mock } from "node:test";
import test from "ava";
import {
  Bean,
  Container,
  Inject,
  PostConstruct,
  Value,
  defineInterceptor,
  setting,
  token,
} from "beanwire";
import { currentOf, withScope } from "beanwire/node";
import { isolate, isolateAsync } from "beanwire/testing";
import sinon from "sinon";
import { fails } from "../support/failure.js";

interface Audit {
  note(text: string): void;
}
const AUDIT = token<Audit>("AUDIT");

class Mailer {
  #host = "real";
  constructor() {
    throw new Error("The real mailer was built.");
  }
  get host() {
    return this.#host;
  }
  send(to: string, at: number): boolean {
    throw new Error("A real mail was sent.");
  }
}

@Bean()
class Clock {
  @Inject(AUDIT) audit!: Audit;
  now() {
    this.audit.note("read");
    return 7;
  }
}

@Bean({ args: [Mailer] })
class Signup {
  @Inject(Clock) clock!: Clock;
  @Value("domain", { default: "example.test" }) domain!: string;
  constructor(readonly mailer: Mailer) {}
  signUp(name: string) {
    return this.mailer.send(`${name}@${this.domain}`, this.clock.now());
  }
}

test("every dependency but the real ones is a recording stub", (t) => {
  const { unit, stubOf } = isolate(Signup, { real: [Clock] });
  t.is(unit.signUp("ada"), undefined);
  stubOf(Mailer).send.returns(true);
  t.true(unit.signUp("grace"));
  stubOf(Mailer).send.does((to) => to === "nobody");
  t.false(unit.signUp("edsger"));
  t.deepEqual(stubOf(Mailer).send.calls[0], ["ada@example.test", 7]);
  t.is(stubOf(AUDIT).note.calls.length, 3);
});

test("a stub is an instance of its class, runs none of its code, and is no promise", async (t) => {
  const { stubOf, container } = isolate(Signup);
  const stub = stubOf(Mailer);
  t.true(stub instanceof Mailer);
  t.is(stub.host, undefined);
  stub.host = "stubbed";
  t.is(stub.host, "stubbed");
  t.is(await Promise.resolve(stub), stub);
  t.is(await container.resolveAsync(Mailer), stub);
  t.is(JSON.stringify(stub), "{}");
});

test("the stubs can be sinon's or node:test's", (t) => {
  const bySinon = isolate(Signup, { stub: () => sinon.stub() });
  bySinon.stubOf(Clock).now.returns(3);
  bySinon.unit.signUp("ada");
  t.true(bySinon.stubOf(Mailer).send.calledOnceWithExactly("ada@example.test", 3));
  const byNode = isolate(Signup, { stub: () => mock.fn(), settings: { domain: "x" } });
  byNode.unit.signUp("ada");
  t.deepEqual(byNode.stubOf(Mailer).send.mock.calls[0].arguments, ["ada@x", undefined]);
});

test("real beans come from the application's registrations, through aliases too", (t) => {
  const notes: string[] = [];
  const app = new Container()
    .register("log", { useValue: { note: (text) => notes.push(text) } })
    .register(AUDIT, { useToken: "log" });
  isolate(Signup, { app, real: [Clock, AUDIT] }).unit.signUp("ada");
  t.deepEqual(notes, ["read"]);
});

test("stubs can be set up before an async @PostConstruct uses them", async (t) => {
  class Report {
    @Inject(Clock) clock!: Clock;
    started = 0;
    @PostConstruct() async begin() {
      this.started = await this.clock.now();
    }
  }
  const { unit } = await isolateAsync(Report, {
    prepare: (stubOf) => stubOf(Clock).now.returns(9),
  });
  t.is(unit.started, 9);
});

test("asking for a stub that does not exist says why", (t) => {
  const { stubOf } = isolate(Signup, { real: [Clock] });
  fails(t, () => stubOf(Clock), "MISSING_BEAN", "listed as real");
  fails(t, () => stubOf("mailer"), "MISSING_BEAN", 'Did you mean "Mailer"?');
});

test("a stub runs none of its class's code when it is printed or converted", (t) => {
  class Money {
    toString() {
      t.fail("toString ran");
    }
    valueOf() {
      t.fail("valueOf ran");
    }
  }
  class Till {
    @Inject(Money) money!: Money;
  }
  const { money } = isolate(Till).unit;
  t.is(`${money}`, "[object Object]");
  t.is(money.valueOf(), money);
  t.is(money.constructor, Money);
});

test("currentOf gives the stub, in a scope or out of one, unless its bean is real", (t) => {
  @Bean({ scope: "scoped" })
  class Caller {
    name() {
      return "real";
    }
  }
  class Greeter {
    @Inject(currentOf(Caller)) caller!: () => Caller;
    greet = () => this.caller().name();
  }
  const { unit, stubOf } = isolate(Greeter);
  stubOf(Caller).name.returns("stub");
  t.is(unit.greet(), "stub");
  t.is(withScope(new Container().createScope(), unit.greet), "stub");

  const real = isolate(Greeter, { real: [Caller] });
  fails(t, real.unit.greet, "SCOPE_MISMATCH", "outside a scope");
  t.is(withScope(real.container.createScope(), real.unit.greet), "real");
});

test("the constructor gets stubs for the args that the class is registered with", (t) => {
  class Orders {
    constructor(readonly clock: Clock) {}
  }
  const own = new Container().register(Orders, { args: [Clock] });
  const other = new Container().register("orders", { useClass: Orders, args: [Clock] });
  for (const app of [own, other]) {
    const { unit, stubOf } = isolate(Orders, { app });
    t.is(unit.clock, stubOf(Clock));
  }
  const app = new Container().register("second", { useClass: Signup, args: ["other mailer"] });
  const { unit, stubOf } = isolate(Signup, { app });
  t.is(unit.mailer, stubOf(Mailer));
});

test("interceptors are skipped, in real beans too, unless they are listed as real", (t) => {
  const Audited = defineInterceptor("Audited", {
    args: [AUDIT, setting("audit.prefix", String)],
    around: ({ proceed }, audit, prefix) => audit.note(prefix + proceed()),
  });
  const Loud = defineInterceptor("Loud", { around: ({ proceed }) => `${proceed()}!` });
  class Stock {
    @Loud() take(): unknown {
      return "taken";
    }
  }
  class Orders {
    @Inject(Stock) stock!: Stock;
    @Audited() place(): unknown {
      return this.stock.take();
    }
  }
  const { unit, container } = isolate(Orders, { real: [Stock] });
  const units = [unit, container.resolve(Orders), container.resolve(Orders)];
  t.deepEqual(
    units.map((one) => one.place()),
    ["taken", "taken", "taken"],
  );
  t.is(new Stock().take(), "taken!");
  const real = isolate(Orders, { real: [Stock, Audited, Loud], settings: { AUDIT_PREFIX: "> " } });
  real.unit.place();
  t.deepEqual(real.stubOf(AUDIT).note.calls, [["> taken!"]]);
});
