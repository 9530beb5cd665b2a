import test from "ava";
import { Bean, Container, Inject, Value, defineValue } from "beanwire";
import { Expose } from "class-transformer";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Address {
  city = "";
}

class Person {
  username = "";
  @Expose() address?: Address;
}

const InjectPerson = defineValue<{ username: string; address?: Address }>("InjectPerson");
const InjectAddress = defineValue<{ city: string }>("InjectAddress");

test("with no type, the bean's class is the one declared by the member", (t) => {
  @Bean({ scope: "transient" })
  class Host {
    @InjectPerson({ username: "field", address: InjectAddress({ city: "Oslo" }) }) field!: Person;
    people: Person[] = [];
    constructor(@InjectPerson({ username: "argument" }) readonly argument: Person) {}
    @InjectPerson({ username: "setter" }) set other(person: Person) {
      this.people.push(person);
    }
    @InjectPerson({ username: "method" }) setReviewer(person: Person) {
      this.people.push(person);
    }
  }
  for (const { field, argument, people } of hosts(Host)) {
    const all = [field, argument, ...people];
    t.true(all.every((person) => person instanceof Person) && field.address instanceof Address);
    t.is(all.map(({ username }) => username).join(), "field,argument,setter,method");
  }
});

test("with no type, a member that the class lacks is UNMATCHED_MEMBER", (t) => {
  class Host {
    @InjectPerson({ username: "ada" }) address!: Address;
  }
  fails(t, () => hosts(Host), "UNMATCHED_MEMBER", "Address.username", "Host.address");
});

test("@Inject() and constructors take their tokens from the declared types", (t) => {
  @Bean({ scope: "transient" })
  class Host {
    @Inject() field!: Person;
    given: unknown[] = [];
    constructor(
      readonly address: Address,
      readonly retries: number = 3,
    ) {}
    @Inject() setUp(person: Person, @Inject("n") n: number, @Value("port") port: number) {
      this.given = [person.constructor, n, port];
    }
  }
  const container = new Container({ settings: { PORT: "80" } }).register("n", { useValue: 1 });
  for (const host of hosts(Host, container)) {
    t.true(host.field instanceof Person && host.address instanceof Address);
    t.deepEqual([host.given, host.retries], [[Person, 1, 80], 3]);
  }
});

test("an optional parameter that is a bigint, symbol or promise is not taken for a bean", (t) => {
  const Entity = (): ClassDecorator => () => {};
  @Entity()
  class Account {
    name = "";
    constructor(id?: bigint, key?: symbol, loaded?: Promise<void>) {}
  }
  const InjectAccount = defineValue("InjectAccount", { type: Account });
  t.is(InjectAccount.create({ name: "ada" }, { container: new Container() }).name, "ada");
});
