import { Bean, Inject, PreDestroy, PreStop, createBean, defineValue } from "beanwire";
import { factoryOf, providerOf, ref, token } from "beanwire";
import sinon from "sinon";
import { app, follow, followWith, injected } from "./follow.js";

const withName = (options = {}) => app(options).register("name", { useValue: "ada" });

follow({
  mistake: () => injected(Inject("name")),
  says: ["MISSING_BEAN", 'Register it, or write @Inject("name", { optional: true }).'],
  mended: [
    () => injected(Inject("name"), withName()),
    () => injected(Inject("name", { optional: true })),
  ],
  each: ["ada", undefined],
});

followWith((name) => injected(Inject(name), withName()), {
  wrong: "nmae",
  says: ['Did you mean "name"?'],
  right: ["name"],
  gives: "ada",
});

const PORT = token("PORT");
followWith((key) => injected(Inject(key), app().register(PORT, { useValue: 80 })), {
  wrong: token("PORT"),
  says: ["Another token has the same name."],
  right: [PORT],
  gives: 80,
});

@Bean({ profile: "prod" })
class Smtp {
  host = "smtp";
}
follow({
  mistake: () => injected(Inject(Smtp), app().register(Smtp)),
  says: [
    "It needs the profile prod. Change the container's profiles, or write @Inject(Smtp, { optional: true }).",
  ],
  mended: [
    () => injected(Inject(Smtp), app({ profiles: ["prod"] }).register(Smtp)).host,
    () => injected(Inject(Smtp, { optional: true }), app().register(Smtp)),
  ],
  each: ["smtp", undefined],
});

const request = () => app().register("user", { fromScope: true }).createScope();
follow({
  mistake: () => request().resolve("user"),
  says: ["comes from a scope", "Register it on the scope."],
  mended: [() => request().register("user", { useValue: "ada" }).resolve("user")],
  gives: "ada",
});

class Audit {
  @Inject("user") user;
}
followWith(
  (root) => {
    root.register(Audit, { scope: "scoped" }).validate();
    return root.createScope().register("user", { useValue: "ada" }).resolve(Audit).user;
  },
  {
    wrong: app(),
    says: ["Declare a token that each scope registers with { fromScope: true }."],
    right: [app().register("user", { fromScope: true })],
    gives: "ada",
  },
);

followWith(
  (scope) => {
    const root = app().register("user", { fromScope: true }).register(Audit, { scope });
    return root.createScope().register("user", { useValue: "ada" }).resolve(Audit).user;
  },
  {
    wrong: "singleton",
    says: ["SCOPE_MISMATCH", "Make Audit scoped or transient, or on a server use currentOf."],
    right: ["scoped", "transient"],
    gives: "ada",
  },
);

follow({
  mistake: () => createBean(Audit, {}),
  says: ["Use container.create(), or pass { container } to createBean or to the decorator's"],
  mended: [
    (container) => container.create(Audit),
    (container) => createBean(Audit, {}, { container }),
    (container) => defineValue("InjectAudit", { type: Audit }).create({}, { container }),
  ].map((make) => () => make(app().register("user", { useValue: "ada" })).user),
  gives: "ada",
});

function inCycle([decorator, scope = "transient"]) {
  class A {
    @decorator b;
  }
  @Bean({ scope: "transient", args: ["a"] })
  class B {
    constructor(readonly a) {}
  }
  const container = app().register("a", { useClass: A, scope } as never);
  const { b } = container.register("b", { useClass: B }).resolve<A>("a");
  return (typeof b === "function" ? b() : b).a instanceof A;
}
followWith(inCycle, {
  wrong: [Inject("b")],
  says: [
    "CIRCULAR_DEPENDENCY",
    "Make one a singleton and inject one",
    "or use lazy or providerOf.",
  ],
  right: [[Inject("b"), "singleton"], [Inject("b", { lazy: true })], [Inject(providerOf("b"))]],
  gives: true,
});

class Users {
  find = () => "ada";
}
class LoudUsers {
  @Inject(Users) inner;
  find = () => this.inner.find().toUpperCase();
}
followWith((root) => root.register(Users, { useClass: LoudUsers }).resolve(Users).find(), {
  wrong: app(),
  says: ["Users → Users", "If it is a wrapper, register the original first."],
  right: [app().register(Users)],
  gives: "ADA",
});

followWith(
  (root) => root.register("loud", { useFactory: String, args: ["name"] }).resolve("loud"),
  {
    wrong: app(),
    says: ['No bean is registered for "name"', "\nRegister it."],
    right: [withName()],
    gives: "ada",
  },
);

followWith(
  (options) => {
    const container = app().register("bean 1100", { useValue: "last" });
    for (let at = 0; at < 1100; at++) {
      class Step {
        @Inject(`bean ${at + 1}`, at % 100 === 0 ? options : {}) next;
      }
      container.register(`bean ${at}`, { useClass: Step });
    }
    let bean: any = container.resolve("bean 0");
    while (bean.next) bean = bean.next;
    return bean;
  },
  {
    wrong: {},
    says: ["LIMIT_EXCEEDED", "Look for endless recursion, or break the chain with lazy."],
    right: [{ lazy: true }],
    gives: "last",
  },
);

class Plain {
  zone = "UTC";
}
followWith((key) => injected(Inject(key)).zone, {
  wrong: () => undefined,
  says: ["is undefined", "If a circular import hides class B, write () => B."],
  right: [() => Plain],
  gives: "UTC",
});

follow({
  mistake: () => injected(Inject()),
  says: ["UNKNOWN_TYPE", "Name it, as in @Inject(", "or generate a binder"],
  mended: [() => injected(Inject(Plain)).zone],
  gives: "UTC",
});

class Greeter {
  constructor(readonly name) {}
}
@Bean({ args: ["name"] })
class ListedGreeter extends Greeter {}
follow({
  mistake: () => withName().resolve(Greeter),
  says: ["is its provider, module or { fromScope: true } missing?", "@Bean({ args: [A, B] })"],
  mended: [
    () =>
      withName()
        .register(Greeter, { useClass: Greeter, args: ["name"] })
        .resolve(Greeter).name,
    () => {
      const scope = app().register(Greeter, { fromScope: true }).createScope();
      return scope.register(Greeter, { useValue: new Greeter("ada") }).resolve(Greeter).name;
    },
    () => withName().resolve(ListedGreeter).name,
  ],
  gives: "ada",
});

follow({
  mistake: () => injected(Inject(["name", "name"]), withName()),
  says: ["takes one bean", "Use a list only on a method."],
  mended: [
    () => {
      class Pair {
        names;
        @Inject(["name", "name"]) init(first, second) {
          this.names = [first, second];
        }
      }
      return withName().resolve(Pair).names;
    },
  ],
  gives: ["ada", "ada"],
});

follow({
  mistake() {
    class Host {
      @Inject("name", { lazy: true }) setName(_) {}
    }
    return withName().resolve(Host);
  },
  says: ["cannot be lazy", "Use a field or accessor that is not #private, sealed or observable."],
  mended: [
    () => injected(Inject("name", { lazy: true }), withName()),
    () => {
      class Host {
        @Inject("name", { lazy: true }) accessor name;
      }
      return withName().resolve(Host).name;
    },
  ],
  gives: "ada",
});

followWith((reference) => injected(Inject(reference), withName())(), {
  wrong: factoryOf("name" as never),
  says: ["names no class", "Use providerOf."],
  right: [providerOf("name")],
  gives: "ada",
});

followWith(([call, subject]) => app()[call](subject).zone, {
  wrong: ["inject", Plain],
  says: ["Pass a class to create(), and an instance to inject()."],
  right: [
    ["create", Plain],
    ["inject", new Plain()],
  ],
  gives: "UTC",
});

followWith((extraArgs) => app().create(Greeter, { extraArgs }).name, {
  wrong: "ada",
  says: ["create() was not given a list as extraArgs", "Write extraArgs: [value]."],
  right: [["ada"]],
  gives: "ada",
});

follow({
  async mistake() {
    const container = withName();
    await container.dispose();
    return container.resolve("name");
  },
  says: ["DISPOSED", "or use a new container."],
  mended: [() => withName().resolve("name")],
  gives: "ada",
});

followWith(
  async (hook) => {
    const container = withName();
    @Bean()
    class Queue {
      last;
      @hook flush() {
        this.last = container.resolve("name");
      }
    }
    const queue = container.resolve(Queue);
    await container.dispose();
    return queue.last;
  },
  {
    wrong: PreDestroy(),
    says: ["DISPOSE_FAILED", "Finish the work first, as in a @PreStop"],
    right: [PreStop()],
    gives: "ada",
  },
);

followWith(
  async (end) => {
    const clock = sinon.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const container = app().register("job", {
      useFactory: () => Promise.resolve(container).then(end),
      scope: "singleton",
    });
    container.resolveAsync("job").catch(() => {});
    let isDisposed = false;
    void container.dispose().then(() => (isDisposed = true));
    await clock.tickAsync(10_000);
    clock.restore();
    return isDisposed;
  },
  {
    wrong: (container) => container.dispose(),
    says: ["is still waiting", "Look there for a promise that never settles."],
    right: [(container) => void container.dispose()],
    gives: true,
  },
);

const InjectPlain: any = defineValue("InjectPlain", { type: Plain });
const cyclic = { children: [] };
cyclic.children.push(cyclic);
followWith(
  (zone) =>
    InjectPlain.create({ zone }, { container: app().register("top", { useValue: cyclic }) }).zone,
  {
    wrong: cyclic,
    says: ["form a cycle", "Flatten them, or use ref()."],
    right: [{ children: [] }, ref("top")],
    each: [{ children: [] }, cyclic],
  },
);

followWith(
  ([args, extraArgs]) => {
    @Bean({ scope: "transient", args })
    class Letter {
      constructor(
        readonly from,
        readonly to,
      ) {}
    }
    return Object.values(withName().create(Letter, { extraArgs }));
  },
  {
    wrong: [["name", "name"], ["bob"]],
    says: ["Pass fewer arguments, or take the caller's out of its args."],
    right: [
      [["name", "name"], []],
      [["name"], ["bob"]],
    ],
    each: [
      ["ada", "ada"],
      ["ada", "bob"],
    ],
  },
);

followWith(
  (decorator) => {
    class Host {
      zones;
      @decorator init(first, second) {
        this.zones = [first.zone, second.zone];
      }
    }
    return app().resolve(Host).zones;
  },
  {
    wrong: Inject(),
    says: [
      "The class of Host.init(#0) is not known",
      "run time.\nName it, as in @Inject(Type) or @Inject([A, B])",
    ],
    right: [Inject([Plain, Plain])],
    gives: ["UTC", "UTC"],
  },
);

class Clocked {
  @Inject(Plain) clock;
}
followWith((container) => container.create(Clocked).clock.zone, {
  wrong: app({ strict: true }),
  says: ["No bean is registered for Plain", "Register it"],
  right: [app({ strict: true }).register(Plain)],
  gives: "UTC",
});
