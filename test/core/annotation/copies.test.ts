// A library that brings a copy of Beanwire of its own, as a linked package does.
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import test from "ava";
import * as ours from "beanwire";
import * as ourViews from "beanwire/view";
import { Window } from "happy-dom";
import { fails } from "../../support/failure.js";

const { Container, createBean, getAnnotation, release } = ours;
const home = dirname(fileURLToPath(import.meta.resolve("beanwire/package.json")));
const { version } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
const folder = mkdtempSync(join(tmpdir(), "beanwire-"));
symlinkSync(join(home, "node_modules"), join(folder, "node_modules"), "junction");

async function loadCopy(name, edit = (code) => code) {
  const copy = join(folder, name);
  const filter = (path) => !/\.(map|ts)$|dist.(compiler|cli)$/.test(path);
  for (const part of ["dist", "package.json"]) {
    cpSync(join(home, part), join(copy, part), { recursive: true, filter });
  }
  for (const file of readdirSync(join(copy, "dist"), { recursive: true }) as string[]) {
    if (!file.endsWith(".js")) continue;
    const path = join(copy, "dist", file);
    writeFileSync(path, edit(readFileSync(path, "utf8")));
  }
  const load = (entry) => import(pathToFileURL(join(copy, "dist", entry)).href);
  const entries = ["index.js", "view/index.js", "binder/index.js", "config/index.js"];
  entries.push("node/index.js", "testing/index.js");
  return Object.assign({}, ...(await Promise.all(entries.map(load))));
}

const asVersion = (other) => (code) => code.replace(`"${version}"`, `"${other}"`);
const theirs = await loadCopy("compatible", asVersion("0.99.0"));
const future = await loadCopy("incompatible", (code) =>
  asVersion("99.0.0")(code).replace(/\bFORMAT = \d+/, "FORMAT = 99"),
);
const { Bean, Inject, PostConstruct, PreDestroy, Value } = theirs;

test.after.always(() => rmSync(folder, { recursive: true }));

class Clock {}
class Person {
  name = "";
  clock = undefined;
  friend = undefined;
}

test("a bean of another copy has its scope, arguments, members and life cycle", async (t) => {
  const log = [];
  @Bean({ as: "service", args: [Clock, theirs.providerOf(Clock), theirs.setting("port", Number)] })
  class Service {
    @Inject(Clock) clock;
    @Inject(Clock, { lazy: true }) later;
    @Value("port", { type: Number }) port;
    constructor(first, make, port) {
      log.push(first.constructor, make().constructor, port);
    }
    @PostConstruct() start() {
      log.push("start");
    }
    @PreDestroy() stop() {
      log.push("stop");
    }
  }
  const container = new Container({ settings: { port: "80" } }).register(Service);
  const service = container.resolve(Service);
  t.is(container.resolve("service"), service);
  t.deepEqual([service.clock, service.later, service.port], [new Clock(), new Clock(), 80]);
  await container.dispose();
  t.deepEqual(log, [Clock, Clock, 80, "start", "stop"]);
});

test("a class of another copy that asks for its Container gets the one that builds it", (t) => {
  class Service {
    @Inject(theirs.Container) container;
  }
  const scope = new Container({ strict: true }).createScope();
  t.is(scope.create(Service).container, scope);
});

test("the binder that a library registered with its own copy supplies declared types", (t) => {
  class Service {
    @Inject() clock;
  }
  const annotations = [{ annotation: "Inject", property: "clock", types: () => [Clock] }];
  theirs.registerBinder(() => Service, { format: 1, annotations });
  t.true(new Container().resolve(Service).clock instanceof Clock);
});

test("a module of another copy is installed", (t) => {
  @Bean()
  class Service {}
  @theirs.Module({ beans: [Service] })
  class Library {
    @theirs.Provides("zone", { args: [Service] }) zone(service) {
      return service instanceof Service && "UTC";
    }
  }
  t.is(new Container({ strict: true }).install(Library).resolve("zone"), "UTC");
});

test("wiring files refuse the container of another copy by name", async (t) => {
  const load = async () =>
    theirs.loadBeans(new Container(), "<beans/>", { classes: {}, format: "xml" });
  await t.throwsAsync(load, { code: "INVALID_VALUE", message: /another copy of Beanwire/ });
});

test("validate sees what a class of another copy needs", (t) => {
  class Service {
    @Inject("mailer") mailer;
  }
  const error = t.throws(() => new Container().register(Service).validate());
  t.regex(error.message, /"mailer"/);
});

test("value decorators and references of two copies can be mixed", (t) => {
  const TheirPerson = theirs.defineValue("TheirPerson", { type: Person });
  const OurPerson: any = ours.defineValue("OurPerson", { type: Person });
  class Team {
    @TheirPerson({ clock: ours.ref(Clock), friend: OurPerson({ name: "ada" }) }) first;
    @OurPerson({ clock: theirs.ref(Clock), friend: TheirPerson({ name: "ada" }) }) second;
  }
  const container = new Container();
  const { first, second } = container.create(Team);
  const made = theirs.createBean(
    Person,
    { clock: ours.ref(Clock), friend: OurPerson({ name: "ada" }) },
    { container },
  );
  for (const person of [first, second, made]) {
    t.true(person.clock instanceof Clock);
    t.deepEqual(person.friend, createBean(Person, { name: "ada" }));
  }
});

test("one copy releases what another injected", (t) => {
  const document = new Window().document as any;
  document.body.innerHTML = "<button></button>";
  class Screen {
    stops = 0;
    @theirs.InjectView("button") button;
    @PreDestroy() stop() {
      this.stops++;
    }
  }
  const screen = new theirs.Container().create(Screen, { root: document.body });
  t.is(screen.button.tagName, "BUTTON");
  release(screen);
  t.deepEqual([screen.stops, screen.button], [1, undefined]);
});

test("the built-in annotations of two copies are the same annotations", (t) => {
  @Bean({ scope: "scoped" })
  @theirs.ContentView({ html: "<p>base</p>" })
  class Base {
    @Inject(Clock) clock;
  }
  @ourViews.ContentView({ html: "<p>own</p>" })
  class Screen extends Base {}
  t.deepEqual(getAnnotation(Base, ours.Bean), { scope: "scoped" });
  t.deepEqual(getAnnotation(Screen, ours.Inject, "clock"), { token: Clock });
  t.deepEqual(ours.getAnnotations(Screen, ourViews.ContentView), [{ html: "<p>own</p>" }]);
});

test("an error of another copy is a BeanwireError, and keeps its code on the way up", (t) => {
  class Service {
    @Inject() clock;
  }
  class Special extends ours.BeanwireError {}
  const error = fails(t, () => new Container().resolve(Service), "UNKNOWN_TYPE", "Service.clock");
  t.true(error instanceof theirs.BeanwireError);
  t.false(error instanceof Special);
  t.false(new Error("other") instanceof ours.BeanwireError);
});

test("a class of a copy that does not fit is refused, with both versions", (t) => {
  class Service {
    @future.Inject(Clock) clock;
  }
  class Subclass extends Service {}
  const both = ["Beanwire 99.0.0", "one copy", version];
  fails(t, () => new Container().resolve(Service), "INVALID_ANNOTATION", ...both);
  fails(t, () => new Container().inject(new Subclass()), "INVALID_ANNOTATION", ...both);
  const friend = future.defineValue("FuturePerson", { type: Person })();
  fails(t, () => createBean(Person, { friend }), "INVALID_ANNOTATION", ...both);
});

test("copies that do not fit both work, as long as each keeps to its own classes", (t) => {
  class Theirs {
    @future.Inject(Clock) clock;
  }
  class Ours {
    @ours.Inject(Clock) clock;
  }
  t.true(new future.Container().resolve(Theirs).clock instanceof Clock);
  t.true(new Container().resolve(Ours).clock instanceof Clock);
});

test("another copy's scopePerRequest gives a failure to the container's onError", async (t) => {
  const errors = [];
  const middleware = theirs.scopePerRequest(
    new Container({ onError: (error) => errors.push(error.message) }),
    () => Promise.reject(new Error("no user")),
  );
  const server = createServer((request, response) => middleware(request, response, () => {}));
  t.teardown(() => server.close());
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { status } = await fetch(`http://127.0.0.1:${(server.address() as any).port}`);
  t.is(status, 500);
  t.is(errors.length, 1);
  t.regex(errors[0], /no user/);
});

test("another copy's testContainer and isolate name the copy as the cause", (t) => {
  const app = new Container();
  fails(t, () => theirs.testContainer(app), "INVALID_VALUE", "another copy", "beanwire/testing");
  fails(t, () => theirs.isolate(Clock, { app }), "INVALID_VALUE", "another copy");
});
