import test from "ava";
import { Bean, Module, Provides } from "beanwire";
import { fails } from "../../support/failure.js";
import { app, follow, followWith } from "./follow.js";

abstract class Clock {
  zone = "UTC";
}
@Bean({ as: Clock })
class SystemClock extends Clock {}

function moduleOf(options) {
  @Module(options)
  class Feature {}
  return Feature;
}

function providing(options = {}, decorator: any = Module()) {
  @decorator
  class Time {
    @Provides(Clock, options) clock() {
      return new SystemClock();
    }
  }
  return Time;
}

const zoneIn = (container) => container.resolve(Clock).zone;
const strict = () => app({ strict: true });
const installed = (options) => zoneIn(strict().install(moduleOf(options)));

// This message is given only until the first @Module is applied.
test.serial("install() of a plain class asks for @Module", (t) => {
  fails(
    t,
    () => app().install(SystemClock),
    "INVALID_ANNOTATION",
    "got no module.\nAdd @Module().",
  );
  t.is(installed({ beans: [SystemClock] }), "UTC");
});

followWith((call) => zoneIn(strict()[call](moduleOf({ beans: [SystemClock] }))), {
  wrong: "register",
  says: ["leaves out the module's beans and @Provides. Use install(Feature)."],
  right: ["install"],
  gives: "UTC",
});

const provided = () => ({ imports: [providing()] });
const listed = () => ({ beans: [SystemClock] });

for (const [wrong, says, ...right] of [
  [() => ({ beans: SystemClock }), ["are not a list", "Write beans: [A, B]."], listed],
  [
    () => ({ beans: [undefined] }),
    ["is undefined", "If a circular import hides B, write () => B."],
    () => ({ beans: [() => SystemClock] }),
  ],
  [
    () => ({ beans: [new SystemClock()] }),
    ["is not a class", "List classes; use @Provides for the rest."],
    listed,
    provided,
  ],
  [
    () => ({ beans: [{ Clock }] }),
    ["Export a class with @Bean from it, or list classes. Use @Provides for the rest."],
    () => ({ beans: [{ Clock, SystemClock }] }),
    listed,
    provided,
  ],
  [
    () => ({ beans: [{ provide: Clock, useClass: SystemClock }] }),
    ["is a provider", "Use @Bean({ as }), or @Provides."],
    listed,
    provided,
  ],
  [
    () => ({ beans: [providing({}, Bean())] }),
    ["has @Provides, but is no module", "Add @Module()."],
    () => ({ beans: [providing()] }),
  ],
  [
    () => ({ imports: [providing({ args: "zone" })] }),
    ["are not a list", "Write args: [A, B]."],
    () => ({ imports: [providing({ args: [] })] }),
  ],
] as any) {
  followWith((options) => installed(options()), { wrong, says, right, gives: "UTC" });
}

follow({
  mistake: () => installed({ imports: [SystemClock] }),
  says: ["Add @Module() to it. A plain class goes in a module's beans, or to register()."],
  mended: [
    () => installed(provided()),
    () => installed(listed()),
    () => zoneIn(strict().register(SystemClock)),
  ],
  gives: "UTC",
});
