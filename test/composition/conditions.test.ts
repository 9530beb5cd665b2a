import test from "ava";
import { Bean, Container, Module, Provides } from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails } from "../support/failure.js";

@Bean({ as: "mailer", fallback: true })
class LogMailer {}

@Bean({ as: "mailer", when: { setting: "mail.kind", equals: "smtp" } })
class SmtpMailer {}

@Module({ beans: [SmtpMailer, LogMailer] })
class Mail {}

const mailerOf = (container: Container) => container.resolve<object>("mailer").constructor;

function isOn(when, settings) {
  return new Container({ settings }).register("flag", { useValue: 1, when }).has("flag");
}

test("without equals the setting is a boolean, and a missing one is off", (t) => {
  const when = { setting: "beta.search" };
  const sources = [{ beta: { search: true } }, { BETA_SEARCH: "on" }, { BETA_SEARCH: "false" }, {}];
  t.deepEqual(
    sources.map((settings) => isOn(when, settings)),
    [true, true, false, false],
  );
  t.true(isOn({ ...when, default: true }, {}));
  t.false(isOn({ ...when, default: true }, { BETA_SEARCH: "0" }));
});

test("with equals the setting is read in that type", (t) => {
  t.true(isOn({ setting: "level", equals: 2 }, { LEVEL: "2" }));
  t.true(isOn({ setting: "level", equals: "2" }, { level: 2 }));
  t.false(isOn({ setting: "level", equals: "high" }, { level: "HIGH" }));
  t.true(isOn({ setting: "cache", equals: false }, { CACHE: "no" }));
  t.false(isOn({ setting: "cache", equals: false }, {}));
  t.true(isOn({ setting: "level", equals: "low", default: "low" }, {}));
});

test("it is read at registration, and holds for a class that nobody registers", (t) => {
  const settings = { MAIL_KIND: "smtp" };
  const app = new Container({ settings }).install(Mail);
  settings.MAIL_KIND = "log";
  t.is(mailerOf(app), SmtpMailer);
  const other = new Container({ settings }).install(Mail);
  t.is(mailerOf(other), LogMailer);
  t.false(other.has(SmtpMailer));
  fails(t, () => other.resolve(SmtpMailer), "MISSING_BEAN", 'Change the setting "mail.kind"');
});

test("a module that is off is left out whole, and a method that is off alone", (t) => {
  @Module({ imports: [Mail], when: { setting: "alerts" } })
  class Alerts {
    @Provides("pager", { when: { setting: "pager" } }) pager() {
      return "beep";
    }
  }
  const has = (settings) => {
    const app = new Container({ settings }).install(Alerts);
    return [app.has("mailer"), app.has("pager")];
  };
  t.deepEqual(has({ pager: true }), [false, false]);
  t.deepEqual(has({ alerts: true }), [true, false]);
  t.deepEqual(has({ alerts: true, pager: true }), [true, true]);
});

test("a setting that is no boolean is refused by name, with nothing registered", (t) => {
  @Bean({ when: { setting: "beta" } })
  class Search {}
  @Module({ imports: [Mail], beans: [Search] })
  class Site {}
  for (const beta of ["maybe", "", 2, {}, null]) {
    const app = new Container({ settings: { beta } });
    const error = fails(t, () => app.install(Site), "INVALID_VALUE", "Search", '"beta"', "boolean");
    t.false(error.message.includes("maybe") || app.has("mailer"));
  }
});

test("a when that names no setting is refused", (t) => {
  for (const when of ["beta", true, null, { name: "beta" }, { setting: "beta", equals: ["a"] }]) {
    fails(t, () => isOn(when, {}), "INVALID_PROVIDER", '"flag"', "Write when: { setting:");
  }
});

test("a test's container decides anew with its own settings, both ways", (t) => {
  const [smtp, log] = ["smtp", "log"].map((kind) => ({ settings: { mail: { kind } } }));
  const fills = [
    (app) => app.install(Mail),
    (app) => app.register(SmtpMailer).register(LogMailer),
    (app) => testContainer(app.install(Mail).createScope(), t),
  ];
  for (const fill of fills) {
    const [live, local] = [fill(new Container(smtp)), fill(new Container(log))];
    t.is(mailerOf(testContainer(live, t, log)), LogMailer);
    t.is(mailerOf(testContainer(local, t, smtp)), SmtpMailer);
    t.deepEqual([mailerOf(live), mailerOf(testContainer(local, t))], [SmtpMailer, LogMailer]);
  }
});

test("it takes profiles too, as isolate does", (t) => {
  @Bean({ as: "mailer", profile: "test" })
  class Outbox {}
  @Bean({ as: "mailer", profile: "!test" })
  class Live {}
  const app = new Container().register(Outbox).register(Live);
  t.deepEqual(testContainer(app, t, { profiles: ["test"] }).resolveAll("mailer"), [new Outbox()]);
  t.is(mailerOf(isolate(class {}, { app, profiles: ["test"] }).container), Outbox);
});

test("deciding anew keeps the order, what was unregistered, and the app's values", async (t) => {
  const when = { setting: "on" };
  const dispose = () => t.fail("The application's value was disposed.");
  const app = new Container()
    .register("step", { useValue: 1 })
    .register("step", { useValue: 2, when, dispose })
    .register("step", { useValue: 3 })
    .install(Mail);
  await app.unregister(LogMailer);
  app.register("other", { useValue: 0 });
  const copy = testContainer(app, undefined, { settings: { on: true } });
  t.deepEqual([copy.resolveAll("step"), copy.has("mailer")], [[1, 2, 3], false]);
  await copy.dispose();
});

test("a module that two bring stays when one of them goes off in a test", (t) => {
  @Module({ imports: [Mail], when: { setting: "alerts" } })
  class Alerts {}
  const app = new Container({ settings: { alerts: true } }).install(Alerts).install(Mail);
  const copy = testContainer(app, t, { settings: { alerts: false } });
  t.deepEqual(copy.resolveAll("mailer"), [new LogMailer()]);
});
