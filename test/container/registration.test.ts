import test from "ava";
import { Bean, Container, Inject, token } from "beanwire";
import { fails } from "../support/failure.js";

abstract class Mailer {}
class SmtpMailer extends Mailer {}

test("each of the four providers gives its bean", (t) => {
  const URL = token<string>("URL");
  const key = Symbol("key");
  const container = new Container()
    .register(Mailer, { useClass: SmtpMailer })
    .register(URL, { useValue: "https://example.test" })
    .register(key, { useFactory: (c) => `${c.resolve(URL)}/api` })
    .register("mailer", { useToken: Mailer });
  for (let round = 0; round < 3; round++) {
    t.true(container.resolve("mailer") instanceof SmtpMailer);
    t.is(container.resolve(key), "https://example.test/api");
  }
});

test("a class is transient, unless it is a @Bean or registered as a singleton", (t) => {
  class Plain {}
  class Listed {}
  @Bean()
  class Marked {}
  class Heir extends Marked {}
  @Bean({ scope: "transient" })
  class Fresh {}
  const container = new Container().register(Listed, { scope: "singleton" });
  const shared = (type) => new Set([1, 2, 3].map(() => container.resolve(type))).size === 1;
  t.deepEqual([Plain, Listed, Marked, Heir, Fresh].map(shared), [false, true, true, false, false]);
});

test("a singleton whose factory returns 0 or undefined runs once", (t) => {
  for (const value of [0, undefined, null, false]) {
    let runs = 0;
    const useFactory = () => (runs++, value);
    const container = new Container().register("x", { useFactory, scope: "singleton" });
    t.deepEqual(
      [1, 2, 3].map(() => container.resolve("x")),
      [value, value, value],
    );
    t.is(runs, 1);
  }
});

test("a value is handed out as it is, a promise or undefined too", (t) => {
  const promise = Promise.resolve(1);
  const container = new Container().register("p", { useValue: promise });
  t.is(container.resolve("p"), promise);
  t.is(container.register("u", { useValue: undefined }).resolve("u"), undefined);
});

test("the last registration wins resolve, and resolveAll gives all, a parent's first", (t) => {
  const root = new Container().register("n", { useValue: 1 }).register("n", { useValue: 2 });
  const scope = root.createScope().register("n", { useFactory: () => 3 });
  t.deepEqual([root.resolve("n"), scope.resolve("n")], [2, 3]);
  t.deepEqual(
    [root.resolveAll("n"), scope.resolveAll("n")],
    [
      [1, 2],
      [1, 2, 3],
    ],
  );
  t.deepEqual(root.resolveAll("none"), []);
});

test("has knows registrations and @Bean classes", (t) => {
  @Bean()
  class Marked {}
  const container = new Container().register("x", { useValue: 1 });
  t.deepEqual(
    ["x", Marked, Container, "y", SmtpMailer].map((one) => container.createScope().has(one)),
    [true, true, true, false, false],
  );
});

test("two containers share no instance and no registration", (t) => {
  @Bean()
  class Marked {}
  const [one, other] = [new Container().register("x", { useValue: 1 }), new Container()];
  t.not(one.resolve(Marked), other.resolve(Marked));
  t.false(other.has("x"));
});

test("two tokens with one name stay apart, and the error says so", (t) => {
  const container = new Container().register(token<number>("PORT"), { useValue: 1 });
  fails(t, () => container.resolve(token("PORT")), "MISSING_BEAN", "same name");
});

test("a strict container builds only what is registered", (t) => {
  @Bean()
  class Marked {}
  class Host {
    @Inject(Marked) marked!: Marked;
  }
  const container = new Container({ strict: true });
  fails(t, () => container.create(Host), "MISSING_BEAN", "Marked", "Host.marked");
  fails(t, () => container.resolve(Host), "MISSING_BEAN", "Host");
  t.true(container.register(Marked).create(Host).marked instanceof Marked);
});

test("@Bean({ as }) answers to more tokens with one instance", (t) => {
  @Bean({ as: [Mailer, "mailer"] })
  class Local extends Mailer {}
  const container = new Container().register(Local);
  t.is(new Set([Local, Mailer, "mailer"].map((one) => container.resolve(one))).size, 1);
});

test("profiles pick the bean", (t) => {
  @Bean({ as: "mailer", profile: "!test" })
  class Real {}
  @Bean({ as: "mailer", profile: ["test", "demo"] })
  class Fake {}
  @Bean({ profile: "default" })
  class Fallback {}
  const withProfiles = (...profiles) => new Container({ profiles }).register(Fake).register(Real);
  t.true(withProfiles().resolve("mailer") instanceof Real);
  t.true(withProfiles("test").resolve("mailer") instanceof Fake);
  t.is(withProfiles("demo").resolveAll("mailer").length, 2);
  t.deepEqual([withProfiles().has(Fallback), withProfiles("x").has(Fallback)], [true, false]);
  fails(t, () => withProfiles().resolve(Fake), "MISSING_BEAN", "profile test,demo");
});

test("a missing bean is reported with its path and the nearest name", (t) => {
  class Signup {
    @Inject("mailer") mailer: unknown;
  }
  class SignupScreen {
    @Inject(Signup) signup!: Signup;
  }
  const container = new Container().register(Mailer, { useClass: SmtpMailer });
  const error = fails(t, () => container.resolve(SignupScreen), "MISSING_BEAN");
  t.deepEqual(error.message.split("\n"), [
    'No bean is registered for "mailer".',
    "  needed by Signup.mailer",
    "  needed by SignupScreen.signup",
    'Did you mean "Mailer"? Register it, or write @Inject("mailer", { optional: true }).',
  ]);
  t.deepEqual(error.path, ["Signup.mailer", "SignupScreen.signup"]);
});

test("a provider that makes no sense is refused, and registers nothing", (t) => {
  const container: any = new Container();
  const refuses = (provider, ...parts) =>
    fails(t, () => container.register("x", provider), "INVALID_PROVIDER", '"x"', ...parts);
  refuses(undefined, "useValue");
  refuses(SmtpMailer, "useClass");
  refuses({ useclass: SmtpMailer }, 'Did you mean "useClass"?');
  refuses({ useClass: undefined }, "circular import");
  refuses({ useClass: () => 1 }, "no class");
  refuses({ useFactory: 1 }, "no function");
  refuses({ useValue: 1, useClass: SmtpMailer }, "both");
  refuses({ useClass: SmtpMailer, scope: "prototype" }, '"prototype"', "singleton");
  refuses({ useClass: SmtpMailer, dispose() {} }, "transient");
  t.false(container.has("x"));
});

test("what is no token, class or host is refused", (t) => {
  const container: any = new Container();
  for (const wrong of [undefined, null, 5, {}, () => 1]) {
    fails(t, () => container.register(wrong, { useValue: 1 }), "INVALID_ANNOTATION", "register()");
    fails(t, () => container.resolve(wrong), "INVALID_ANNOTATION", "resolve()");
    fails(t, () => container.create(wrong), "INVALID_VALUE", "create()");
  }
  for (const wrong of [undefined, 5, SmtpMailer]) {
    fails(t, () => container.inject(wrong), "INVALID_VALUE", "inject()");
  }
});

test("a later registration reaches dependents and scopes that were already linked", (t) => {
  class Host {
    @Inject("n") n!: number;
  }
  const root = new Container().register("n", { useValue: 1 });
  const plain = root.createScope();
  const configured = plain.createScope().register("other", { useFactory: () => 0 });
  const read = () =>
    [root, plain, configured].map((c) => [1, 2, 3].map(() => c.resolve(Host).n).join(""));
  t.deepEqual(read(), ["111", "111", "111"]);
  root.register("n", { useValue: 2 });
  t.deepEqual(read(), ["222", "222", "222"]);
  plain.register("n", { useValue: 3 });
  t.deepEqual(read(), ["222", "333", "333"]);
  plain.register("n", { useFactory: () => 4 });
  t.deepEqual(read(), ["222", "444", "444"]);
});

test("a later registration that closes a cycle is reported as one", (t) => {
  class Host {
    @Inject("part") part: unknown;
  }
  const container = new Container().register("part", { useValue: 1 });
  [1, 2].forEach(() => container.resolve(Host));
  container.register("part", { useToken: Host });
  fails(t, () => container.resolve(Host), "CIRCULAR_DEPENDENCY", "Host.part");
});

test("the Container token gives the scope that builds the bean", (t) => {
  class Host {
    @Inject(Container) container!: Container;
  }
  const root = new Container({ strict: true });
  const scope = root.createScope();
  for (const c of [root, scope, root, scope]) t.is(c.create(Host).container, c);
});
