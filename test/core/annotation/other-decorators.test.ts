// Decorators from elsewhere, written so that each works in both modes.
import test from "ava";
import {
  Bean,
  Container,
  Inject,
  PostConstruct,
  PreDestroy,
  defineAnnotation,
  release,
} from "beanwire";
import { OnClick, bind } from "beanwire/view";
import { Window } from "happy-dom";
import { fails } from "../../support/failure.js";
import { isUnobserved } from "./observed.js";
import { warningsOf } from "./warnings.js";

class Clock {}

const isStandard = (context) => typeof context === "object";

function bound(target, context, descriptor?): any {
  if (isStandard(context)) {
    return void context.addInitializer(function () {
      this[context.name] = this[context.name].bind(this);
    });
  }
  let method = descriptor.value;
  return {
    configurable: true,
    get() {
      // Like many of its kind, this goes wrong if it is ever read from the prototype.
      return Object.defineProperty(this, context, { value: method.bind(this) })[context];
    },
    set: (other) => void (method = other),
  };
}

function logged(target, context, descriptor?): any {
  const method = descriptor?.value ?? target;
  function wrapper(...args) {
    this.log.push("called");
    return method.apply(this, args);
  }
  return isStandard(context) ? wrapper : { ...descriptor, value: wrapper };
}

const replacements: Record<string, (type, context?) => any> = {
  "a subclass": (type) => class extends type {},
  "a named subclass": (type) => class Logged extends type {},
  "a subclass of the same name": (type) =>
    Object.defineProperty(
      class extends type {
        constructor(...args) {
          super(...args);
        }
      },
      "name",
      { value: type.name },
    ),
  "a proxy": (type) => new Proxy(type, {}),
  "a wrapper function": (type) =>
    Object.assign(
      function (...args) {
        return Reflect.construct(type, args, new.target);
      },
      { prototype: type.prototype },
    ),
};

test("a bound method is called, whichever decorator stands first", (t) => {
  class Timer {
    calls = [];
    @Inject(Clock) @bound above(clock) {
      this.calls.push(clock.constructor);
    }
    @bound @Inject(Clock) below(clock) {
      this.calls.push(clock.constructor);
    }
    @PostConstruct() @bound start() {
      this.calls.push("start");
    }
    @PreDestroy() @bound stop() {
      this.calls.push("stop");
    }
  }
  const container = new Container();
  for (const timer of [container.create(Timer), container.create(Timer)]) {
    release(timer);
    t.deepEqual(timer.calls, [Clock, Clock, "start", "stop"]);
  }
});

test("a dispose method that is a @PreDestroy runs once, though each read binds it anew", async (t) => {
  const rebound = (target, context, descriptor?): any =>
    descriptor && {
      get() {
        return descriptor.value.bind(this);
      },
    };
  @Bean()
  class Socket {
    closed = 0;
    @PreDestroy() @rebound dispose() {
      this.closed++;
    }
  }
  const container = new Container();
  const socket = container.resolve(Socket);
  await container.dispose();
  t.is(socket.closed, 1);
});

test("a wrapped method is called through its wrapper, whichever decorator stands first", (t) => {
  class Timer {
    log = [];
    @Inject(Clock) @logged above(clock) {
      this.log.push(clock.constructor);
    }
    @logged @Inject([Clock]) below(clock) {
      this.log.push(clock.constructor);
    }
  }
  t.deepEqual(new Container().create(Timer).log, ["called", Clock, "called", Clock]);
});

test("a parameter of unknown class is refused although a wrapper has taken its method's place", (t) => {
  class Timer {
    log = [];
    @logged @Inject() setClock(clock) {}
  }
  fails(t, () => new Container().create(Timer), "UNKNOWN_TYPE", "setClock(#0)");
});

for (const [replacement, replace] of Object.entries(replacements)) {
  class Base {
    @Inject(Clock) inherited;
  }

  function isWhole(t, type, token) {
    const container = new Container().register(type);
    const bean: any = container.resolve(type);
    const members = [bean.argument, bean.field, bean.inherited];
    t.deepEqual(
      members.map((member) => member?.constructor),
      [Clock, Clock, Clock],
    );
    t.is(bean.starts, 1);
    t.is(container.resolve(type), bean);
    t.is(container.resolve(token), bean);
  }

  test(`a bean is whole when a decorator below @Bean replaces its class by ${replacement}`, (t) => {
    @Bean({ args: [Clock], as: "timer" })
    @replace
    class Timer extends Base {
      @Inject(Clock) field;
      starts = 0;
      constructor(readonly argument) {
        super();
      }
      @PostConstruct() start() {
        this.starts++;
      }
    }
    isWhole(t, Timer, "timer");
  });

  // Where a subclass cannot be told from a mixin's, see replacements.legacy.test.ts.
  const testAbove = isUnobserved && replacement.includes("subclass") ? () => {} : test;
  testAbove(
    `a bean is whole when a decorator above @Bean replaces its class by ${replacement}`,
    (t) => {
      @replace
      @Bean({ args: [Clock], as: "timer" })
      class Timer extends Base {
        @Inject(Clock) field;
        starts = 0;
        constructor(readonly argument) {
          super();
        }
        @PostConstruct() start() {
          this.starts++;
        }
      }
      isWhole(t, Timer, "timer");
    },
  );

  test(`a constructor's parameter of unknown class is refused behind ${replacement}`, (t) => {
    @Bean()
    @replace
    class Timer {
      constructor(readonly clock) {}
    }
    fails(t, () => new Container().resolve(Timer), "UNKNOWN_TYPE", "(#0)");
  });

  test(`an instance is injected and released when its class was replaced by ${replacement}`, (t) => {
    @replace
    class Timer {
      @Inject(Clock) clock;
      stops = 0;
      @PreDestroy() stop() {
        this.stops++;
      }
    }
    const timer = new Container().inject(new Timer());
    release(timer);
    t.deepEqual([timer.clock.constructor, timer.stops], [Clock, 1]);
  });
}

test.serial("a wrapper that leaves no way to its class is warned about", (t) => {
  const hiding = (type, context?): any =>
    function (...args) {
      return new type(...args);
    };
  @Bean()
  @hiding
  class Timer {
    constructor(readonly clock: Clock) {}
  }
  const warnings = warningsOf(() => new Container().resolve(Timer));
  t.is(warnings.length, 1);
  t.regex(warnings[0], /wrapper may hide its parameters.*@Bean\(\{ args/);
});

test("a decorator above @Bean can register the class", (t) => {
  const container = new Container({ strict: true }).register(Clock);
  const registered = (type, context?) => void container.register(type);
  @registered
  @Bean({ as: "timer" })
  class Timer {
    @Inject(Clock) clock;
  }
  t.is(container.resolve("timer"), container.resolve(Timer));
  t.true(container.resolve(Timer).clock instanceof Clock);
});

test.serial("registering the class below @Bean, whose options it misses, is warned about", (t) => {
  const registered = (type, context?) => void new Container().register(type);
  const warnings = warningsOf(() => {
    @Bean()
    @registered
    class Timer {}
  });
  t.is(warnings.length, 1);
  t.regex(warnings[0], /was used before its @Bean[^]*to the top/);
});

test.serial("@Bean applied by hand to a class in use holds for the next container", (t) => {
  class Late {}
  new Container().resolve(Late);
  t.regex(warningsOf(() => Bean()(Late)).join(), /Late was used before its @Bean/);
  const container = new Container();
  t.is(container.resolve(Late), container.resolve(Late));
});

test.serial("@Inject applied by hand to a class in use is warned about", (t) => {
  class Late {}
  new Container().resolve(Late);
  const warnings = warningsOf(() => (Inject(Clock) as any)(Late.prototype, "clock", undefined));
  t.regex(warnings.join(), /Late was used before its @Inject/);
});

test.serial("a mixin's result does not have the @Bean of its base", (t) => {
  @Bean({ as: "timer" })
  class Timer {}
  const stamped = (type) => class extends type {};
  const Stamped = stamped(Timer);
  class Stopwatch extends stamped(Timer) {}
  const container = new Container().register(Timer);
  const warnings = warningsOf(() => container.register(Stamped).register(Stopwatch));
  t.not(container.resolve(Stamped), container.resolve(Stamped));
  t.not(container.resolve(Stopwatch), container.resolve(Stopwatch));
  t.deepEqual(container.resolveAll("timer"), [container.resolve(Timer)]);
  t.deepEqual(warnings, []);
});

test("a decorator can have an instance injected while the class is being defined", (t) => {
  let early;
  const instantiated = (type, context?) => void (early = new Container().inject(new type()));
  @instantiated
  class Timer {
    @Inject(Clock) clock;
  }
  t.true(early.clock instanceof Clock);
  t.true(new Container().create(Timer).clock instanceof Clock);
});

test("the class that one decorator kept is injected although another replaced it", (t) => {
  let kept;
  const keep = (type, context?) => void (kept = type);
  const extended = replacements["a subclass"];
  @extended
  @keep
  class Timer {
    @Inject(Clock) clock;
  }
  t.true(new Container().inject(new kept()).clock instanceof Clock);
});

test.serial(
  "an injecting annotation above a decorator that has used the class is reported",
  (t) => {
    const Stamped = defineAnnotation("Stamped", { inject: { prepare: () => () => {} } });
    const instantiated = (type, context?) => void new Container().create(type);
    const define = () => {
      @Stamped()
      @instantiated
      class Timer {}
    };
    if (isUnobserved) t.regex(warningsOf(define).join(), /was used before its @Stamped/);
    else fails(t, define, "INVALID_ANNOTATION", "was used before its @Stamped");
  },
);

test("an element that a decorator defines at once is bound, though the page already has it", (t) => {
  const window: any = new Window();
  window.document.body.innerHTML = "<save-button><button></button></save-button>";
  const defined = (type, context?) => void window.customElements.define("save-button", type);
  let clicks = 0;
  @defined
  class SaveButton extends window.HTMLElement {
    connectedCallback() {
      bind(this);
    }
    @OnClick("button") @bound save() {
      clicks++;
    }
  }
  window.document.querySelector("button").click();
  t.is(clicks, 1);
});
