// Advice that takes legacy decorators: parameters, metadata, tsyringe and class-transformer.
import { Bean, Inject, Value, createBean, defineValue, setting } from "beanwire";
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { container as globalContainer, inject, injectable, Lifecycle } from "tsyringe";
import { z } from "zod";
import { app, follow, followWith } from "./follow.js";

const withName = () => app().register("name", { useValue: "ada" });

class Clock {
  zone = "UTC";
}
class Vague {
  @Inject() clock: { zone: string };
}
class Declared {
  @Inject() clock: Clock;
}
followWith((type) => app().resolve<any>(type).clock.zone, {
  wrong: Vague,
  says: ["declare a class type and compile legacy decorators with emitDecoratorMetadata."],
  right: [Declared],
  gives: "UTC",
});

followWith(
  (decorator) => {
    class Host {
      name;
      @decorator init(@Inject("name") name) {
        this.name = name;
      }
    }
    return withName().resolve(Host).name;
  },
  {
    wrong: () => {},
    says: ["Nothing calls Host.init", "Add @Inject() to the method."],
    right: [Inject()],
    gives: "ada",
  },
);

class Zone {
  constructor(readonly name: string) {}
}
class Unparsed {
  @Value("zone") zone: Zone;
}
class WithSchema {
  @Value("zone", { type: z.string().transform((name) => new Zone(name)) }) zone: Zone;
}
class WithSetter {
  zone: Zone;
  @Value("zone") set zoneName(name: string) {
    this.zone = new Zone(name);
  }
}
const withZone = (zone: unknown = "UTC") => app({ settings: { zone } });
followWith((type) => withZone().resolve<any>(type).zone, {
  wrong: Unparsed,
  says: ["where Zone is declared", "Give it a schema, or parse it in a setter."],
  right: [WithSchema, WithSetter],
  gives: new Zone("UTC"),
});

class Typed {
  @Type(() => Clock) clock;
}
class Transformed {
  @Type(() => Clock) @Transform(({ value }) => ({ zone: value })) clock;
}
followWith(
  ([type, zone]) =>
    createBean<any>(type, { clock: setting("zone") }, { container: withZone(zone) }).clock.zone,
  {
    wrong: [Typed, "CET"],
    says: ["where @Type names Clock", "Give it an object, or add a @Transform."],
    right: [
      [Typed, { zone: "CET" }],
      [Transformed, "CET"],
    ],
    gives: "CET",
  },
);

followWith(
  (transform) => {
    class Page {
      @Transform(transform) url;
    }
    return createBean(Page, { url: new URL("https://a.test/") }).url.href;
  },
  {
    wrong: ({ value }) => new URL(value.trim()),
    says: ["cannot take an instance", "Have it return one unchanged."],
    right: [({ value }) => (value instanceof URL ? value : new URL(value.trim()))],
    gives: "https://a.test/",
  },
);

followWith(
  ([decorator, groups]) => {
    class Account {
      @decorator role = "";
    }
    const options = { type: Account, required: ["role"], groups } as never;
    return (defineValue("InjectAccount", options) as any).create({ role: "root" }).role;
  },
  {
    wrong: [Exclude()],
    says: ["Expose it, or name its group in groups."],
    right: [[Expose()], [Expose({ groups: ["admin"] }), ["admin"]]],
    gives: "root",
  },
);

function greeter(first, second) {
  @injectable()
  class Greeter {
    constructor(
      @first readonly name,
      @second readonly other,
      readonly mark: any = "",
    ) {}
  }
  return Greeter;
}
function pair(first, second) {
  class Pair {
    constructor(
      @first readonly name,
      @second readonly other,
    ) {}
  }
  return Pair;
}
const [ours, theirs] = [Inject("name"), inject("name")];

followWith((type) => Object.values(withName().resolve(type)), {
  wrong: pair(ours, theirs),
  says: ["both tsyringe's and Beanwire's decorators", "Use one kind for all its parameters."],
  right: [pair(ours, ours), pair(theirs, theirs)],
  gives: ["ada", "ada"],
});

followWith((type) => Object.values(withName().create(type, { extraArgs: ["!"] })), {
  wrong: greeter(theirs, theirs),
  says: ["cannot add arguments", "Use Beanwire's @Inject on its parameters."],
  right: [greeter(ours, ours)],
  gives: ["ada", "ada", "!"],
});

const withSlowName = (scope) => app().register("name", { useFactory: async () => "ada", scope });
follow({
  title: "tsyringe's constructor with an async transient",
  mistake: () => withSlowName("transient").resolveAsync(pair(theirs, theirs)),
  says: ['register it with scope: "singleton" and await start() first.'],
  mended: [
    async () => {
      const container = withSlowName("singleton");
      await container.start();
      return container.resolve(pair(theirs, theirs)).name;
    },
  ],
  gives: "ada",
});

follow({
  mistake: () => app({ parent: withName() }),
  says: ["is not a tsyringe container", "For a child of a Container, call its createScope()."],
  mended: [() => withName().createScope().resolve("name")],
  gives: "ada",
});

function withSingleton() {
  const parent = globalContainer.createChildContainer();
  return app({ parent: parent.register(Clock, Clock, { lifecycle: Lifecycle.Singleton }) });
}
followWith((container) => container().resolve(Clock).zone, {
  wrong: () => withSingleton().register(Clock),
  says: ["hides its registration with tsyringe", "Keep one of the two, or name a scope."],
  right: [
    withSingleton,
    () => app().register(Clock),
    () => withSingleton().register(Clock, { scope: "singleton" }),
  ],
  gives: "UTC",
});
