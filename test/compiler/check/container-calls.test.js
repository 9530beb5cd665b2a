// What `check` makes of the state that a container is in when it is asked.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "inject, start and validate are followed in their own container",
  reports,
  `new Container().register("other", { useValue: 1 });
  export class Plain {}
  export class Host {
    // error missing-bean: only another container registers it
    @Inject("other") other: unknown;
  }
  new Container().inject(new Host());
  @Bean() export class Started {
    // error missing-bean: the container is strict
    @Inject(Plain) plain!: Plain;
  }
  await new Container({ strict: true }).register(Started).start();
  @Bean({ profile: "live" }) export class Live {}
  @Bean() export class Validated {
    // error missing-bean: it takes the profile live
    @Inject(Live) live!: Live;
  }
  new Container().register(Validated).register(Live).validate();`,
);

test.serial(
  "a fromScope token passes validate, but only a scope that registers it can give it",
  reports,
  `const container = new Container().register("user", { fromScope: true });
  @Bean({ scope: "scoped" }) export class Profile { @Inject("user") user: unknown; }
  container.register(Profile).validate();
  container.createScope().register("user", { useValue: "ada" }).resolve(Profile);
  // error missing-bean: Resolve from a scope that registers it.
  container.resolve("user");
  // error missing-bean: Register it in this scope first.
  container.createScope().resolve("user");`,
);

test.serial(
  "a registration that comes after the request does not serve it",
  reports,
  `const container = new Container();
  // error missing-bean: it is registered only afterwards
  container.resolve("late");
  export const later = () => container.resolve("late");
  export class Field { late = container.resolve("late"); }
  // warning missing-bean: it is registered only afterwards
  export class Lazy { @Inject("late", { lazy: true }) late: unknown; }
  container.resolve(Lazy);
  container.register("late", { useValue: 1 });`,
);

test.serial(
  "a registration that may be skipped or undone is named",
  reports,
  `declare const flag: boolean;
  const container = new Container().register("gone", { useValue: 1 });
  if (flag) container.register("maybe", { useValue: 1 });
  if (flag) container.register("either", { useValue: 1 });
  else container.register("either", { useValue: 2 });
  if (!container.has("filled")) container.register("filled", { useValue: 1 });
  const called = () => container.register("sure", { useValue: 1 });
  called();
  if (new Set<string>().has("mail")) container.register("feature", { useValue: 1 });
  const app = { has: (name: string) => container.has(name) };
  if (!app.has("wrapped")) container.register("wrapped", { useValue: 1 });
  if (flag) container.register("asking", { useValue: container.has("filled") });
  await container.unregister("gone");
  export class Host {
    @Inject("either") either: unknown;
    @Inject("filled") filled: unknown;
    @Inject("sure") sure: unknown;
    // unseen uncertain-path: registered only on a condition
    @Inject("maybe") maybe: unknown;
    // unseen uncertain-path: registered only on a condition
    @Inject("feature") feature: unknown;
    @Inject("wrapped") wrapped: unknown;
    // unseen uncertain-path: registered only on a condition
    @Inject("asking") asking: unknown;
    // unseen uncertain-path: is passed to unregister
    @Inject("gone") gone: unknown;
  }
  container.resolve(Host);
  if (flag) container.resolve("maybe");`,
);
