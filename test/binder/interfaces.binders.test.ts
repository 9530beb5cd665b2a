import test from "ava";
import { Bean, Container, Inject } from "beanwire";
import { hosts } from "../support/hosts.js";

interface Rule {
  name: string;
}

interface Unused {
  never: true;
}

@Bean()
class First implements Rule {
  name = "first";
}

@Bean({ scope: "transient" })
class Second implements Rule {
  name = "second";
}

@Bean({ profile: "rare" })
class Third implements Rule {
  name = "third";
}

const names = (rules: readonly Rule[]) => rules.map(({ name }) => name).join();

test("`all` of an interface is each of its beans whose profile is on", (t) => {
  class Host {
    @Inject({ all: true }) rules!: Rule[];
    @Inject({ all: true, lazy: true }) later!: Rule[];
    @Inject({ all: true }) none!: Unused[];
    given = "";
    @Inject({ all: true }) take(rules: Rule[]) {
      this.given = names(rules);
    }
  }
  const container = new Container();
  for (const { rules, later, none, given } of hosts(Host, container)) {
    t.deepEqual([names(rules), names(later), given], Array(3).fill("first,second"));
    t.is(rules[0], container.resolve(First));
    t.true(rules[1] instanceof Second);
    t.deepEqual(none, []);
  }
  t.true(new Container({ profiles: ["rare"] }).resolve(Host).rules[2] instanceof Third);
});

test("`optional` leaves the member as it is if the interface has no bean", (t) => {
  class Host {
    @Inject({ optional: true }) unused: Unused | null = null;
  }
  for (const { unused } of hosts(Host)) t.is(unused, null);
});

class User {
  user = true;
}

class Order {
  order = true;
}

interface Repo<T> {
  find(): T;
}

@Bean()
class Users implements Repo<User> {
  find = () => new User();
}

@Bean()
class Orders implements Repo<Order> {
  find = () => new Order();
}

test("a generic base's constructor gets the bean for each subclass", (t) => {
  abstract class Service<T> {
    constructor(readonly repo: Repo<T>) {}
  }
  @Bean({ scope: "transient" })
  class UserService extends Service<User> {}
  @Bean({ scope: "transient" })
  class OrderService extends Service<Order> {}
  t.true(hosts(UserService).every(({ repo }) => repo instanceof Users));
  t.true(hosts(OrderService).every(({ repo }) => repo instanceof Orders));
});

test("each subclass of a generic base gets the beans for its own type arguments", (t) => {
  abstract class Service<T> {
    @Inject() repo!: Repo<T>;
    @Inject() sample!: T;
    given: unknown;
    @Inject() take(repo: Repo<T>) {
      this.given = repo;
    }
  }
  class UserService extends Service<User> {}
  class OrderService extends Service<Order> {}
  class Special extends OrderService {}
  for (const [type, bean, entity] of [
    [UserService, Users, User],
    [OrderService, Orders, Order],
    [Special, Orders, Order],
  ]) {
    for (const { repo, given, sample } of hosts(type)) {
      t.true(repo instanceof bean && given === repo && sample instanceof entity);
    }
  }
});
