import test from "ava";
import { Container, Inject, PostConstruct, defineValue } from "beanwire";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Person {
  username = "";
}
const InjectPerson = defineValue("InjectPerson", { type: Person });

test("#private members are injected, and a subclass's of the same name stay apart", (t) => {
  class Base {
    log: string[] = [];
    @InjectPerson({ username: "base" }) #person!: Person;
    @PostConstruct() #ready() {
      this.log.push(this.#person.username);
    }
  }
  class Host extends Base {
    @InjectPerson({ username: "own" }) accessor #person!: Person;
    @PostConstruct() #ready() {
      this.log.push(this.#person.username);
    }
  }
  for (const { log } of hosts(Host)) t.deepEqual(log, ["base", "own"]);
});

test("a failed inject puts a #private field back", (t) => {
  class Host {
    @Inject("n") #n = 0;
    @Inject("missing") other: unknown;
    get n() {
      return this.#n;
    }
  }
  const host = new Host();
  fails(t, () => new Container().register("n", { useValue: 1 }).inject(host), "MISSING_BEAN");
  t.is(host.n, 0);
});
