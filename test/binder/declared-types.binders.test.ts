import test from "ava";
import { Bean, Container, Inject, Value, defineAnnotation, defineValue, setting } from "beanwire";
import { usesBinder } from "beanwire/binder";
import { hosts } from "../support/hosts.js";

class Repo {}

interface Mailer {
  send(): string;
}

@Bean()
class SmtpMailer implements Mailer {
  send() {
    return "sent";
  }
}

test("@Inject() takes the declared class of a field, setter or method", (t) => {
  const key = Symbol("key");
  class Host {
    @Inject() private readonly field!: Repo;
    @Inject() maybe?: Repo | null;
    @Inject() [key]!: Repo;
    @Inject({ all: true }) all!: SmtpMailer[];
    given: unknown[] = [];
    @Inject() set other(repo: Repo) {
      this.given.push(repo);
    }
    @Inject() setUp(repo: Repo, again: Repo, count = 1) {
      this.given.push(repo, again);
    }
  }
  t.true(usesBinder(Host));
  for (const host of hosts(Host)) {
    const repos = [host.field, host.maybe, host[key], ...host.given];
    t.is(repos.filter((repo) => repo instanceof Repo).length, 6);
    t.deepEqual(host.all, [new SmtpMailer()]);
  }
});

test("an interface stands for the one @Bean that implements it", (t) => {
  @Bean({ scope: "transient" })
  class Host {
    @Inject() field!: Mailer;
    constructor(readonly argument: Mailer) {}
  }
  const container = new Container();
  for (const { field, argument } of hosts(Host, container)) {
    t.is(field, container.resolve(SmtpMailer));
    t.is(argument, field);
  }
});

test("a subclass without annotations gets its base's members and its own arguments", (t) => {
  abstract class Base {
    @Inject() repo!: Repo;
  }
  class Host extends Base {
    constructor(readonly later: Later) {
      super();
    }
  }
  class Later {}
  t.true(hosts(Host).every(({ repo, later }) => repo instanceof Repo && later instanceof Later));
});

test("a value decorator without a type makes the declared class, nested too", (t) => {
  class Address {
    city = "";
  }
  class Person {
    address!: Address;
    age = 0;
  }
  const Described = defineValue<any>("Described", { unmatched: "assign" });
  class Host {
    @Described({ address: Described({ city: "Oslo" }) }) one!: Person;
    @Described({ age: setting("age") }) other!: Person;
  }
  for (const { one, other } of hosts(Host, new Container({ settings: { AGE: "36" } }))) {
    t.true(one instanceof Person && one.address instanceof Address);
    t.deepEqual([one.address.city, other.age], ["Oslo", 36]);
  }
});

test("@Value converts text to the declared type", (t) => {
  class Host {
    @Value("port") port!: number;
    @Value("port") text!: string;
    @Value("on") on!: boolean;
  }
  const container = new Container({ settings: { PORT: "80", ON: "false" } });
  for (const host of hosts(Host, container)) {
    t.deepEqual({ ...host }, { port: 80, text: "80", on: false });
  }
});

test("@Value converts each item of a declared list", (t) => {
  class Host {
    @Value("ports") ports!: number[];
  }
  const container = new Container({ settings: { PORTS: "80,443" } });
  for (const { ports } of hosts(Host, container)) t.deepEqual(ports, [80, 443]);
});

test("a user's injector is told the declared types", (t) => {
  const Types = defineAnnotation("Types", {
    inject: { prepare: (point) => (host) => point.assign(host, point.declaredTypes()) },
  });
  class Host {
    @Types() repo!: Repo;
    @Types() date!: Date;
  }
  for (const host of hosts(Host)) t.deepEqual({ ...host }, { repo: [Repo], date: [Date] });
});

test("a class without annotations has no binder", (t) => {
  t.false(usesBinder(Repo));
});

test("text is converted or refused for a setting that is declared as an array or a date", (t) => {
  class Hosts {
    @Value("text") hosts!: string[];
  }
  class Since {
    @Value("text") since!: Date;
  }
  const container = new Container({ settings: { text: "a,b" } });
  t.deepEqual(container.resolve(Hosts).hosts, ["a", "b"]);
  t.throws(() => container.resolve(Since), { code: "INVALID_VALUE" });
  t.deepEqual(new Container({ settings: { text: ["a"] } }).resolve(Hosts).hosts, ["a"]);
});
