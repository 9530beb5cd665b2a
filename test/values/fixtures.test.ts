import test from "ava";
import {
  Container,
  Inject,
  PreDestroy,
  createBean,
  defineValue,
  ref,
  release,
  sequence,
} from "beanwire";
import { z } from "zod";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Order {
  id = 0;
  released = false;
  @PreDestroy() cancel() {
    this.released = true;
  }
}

class Account {
  id = 0;
  name = "";
  role = "";
  profile: { owner?: number; tags?: string[] } = {};
  orders: Order[] = [];
}

const InjectOrder = defineValue("InjectOrder", { type: Order });
const id = sequence((n) => n);
const InjectAccount = defineValue("InjectAccount", {
  type: Account,
  defaults: { id, role: "guest" },
});
const InjectAdmin = InjectAccount.with({ role: "admin" });

const idsOf = (beans: { id: number }[]) => beans.map((bean) => bean.id);

test.serial("a sequence counts the beans that use it, from 1 and after reset", (t) => {
  id.reset();
  class Host {
    @InjectAccount({ name: "Ada" }) account!: Account;
  }
  const container = new Container().register(Host);
  container.validate();
  container.graph();
  t.deepEqual(idsOf(hosts(Host, container).map(({ account }) => account)), [1, 2, 3]);
  t.deepEqual(idsOf([InjectAccount.create({ id: 9 }), InjectAccount.create()]), [9, 4]);
  id.reset();
  t.is(createBean(Account, { id }).id, 1);
});

test.serial("a sequence stands at any depth, and has one value for each bean", (t) => {
  id.reset();
  const tags = sequence((n) => [`tag${n}`]);
  const accounts = InjectAccount.createList(2, { profile: { owner: id, tags } });
  t.deepEqual(idsOf(accounts), [1, 2]);
  t.deepEqual(accounts[1].profile, { owner: 2, tags: ["tag2"] });
});

test("a schema sees a sequence's value, and defining the class does not count", (t) => {
  const InjectSmall = defineValue("InjectSmall", {
    type: Account,
    defaults: { id: sequence((n) => n) },
    required: ["id"],
    schema: z.object({ id: z.number().max(3) }),
  });
  class Host {
    @InjectSmall({ id: undefined }) account!: Account;
  }
  t.deepEqual(idsOf(hosts(Host, new Container()).map(({ account }) => account)), [1, 2, 3]);
  fails(t, () => new Container().resolve(Host), "INVALID_VALUE", "id");
});

test("a sequence is refused outside members, with no function, or if it gives a description", (t) => {
  const args = [sequence((n) => n)];
  const register = () => new Container().register("n", { useFactory: (n: number) => n, args });
  fails(t, register, "INVALID_VALUE", "no member of a value decorator");
  fails(t, () => sequence(1 as never), "INVALID_VALUE", "not given a function");
  const orders: any = sequence(() => [InjectOrder()]);
  fails(t, () => createBean(Account, { orders }), "INVALID_VALUE", "A sequence returned a value");
});

test.serial("with adds defaults, shares sequences and leaves the original alone", (t) => {
  id.reset();
  const InjectRoot = InjectAdmin.with({ name: "root", role: undefined });
  class Host {
    @InjectRoot() root!: Account;
    @InjectAdmin({ role: "owner" }) owner!: Account;
    @InjectAccount() guest!: Account;
  }
  const { root, owner, guest } = new Container().resolve(Host);
  t.deepEqual(
    [root, owner, guest, InjectAdmin.create()].map((one) => `${one.id} ${one.role} ${one.name}`),
    ["1 admin root", "2 owner ", "3 guest ", "4 admin "],
  );
});

test.serial("a list is a decorator, a member and a provider, of beans made anew", (t) => {
  id.reset();
  class Host {
    @InjectAdmin.list(2, { orders: InjectOrder.list(2, { id: sequence((n) => n * 10) }) })
    admins!: Account[];
    @InjectAccount.list(0) none!: Account[];
  }
  const container = new Container().register("all", { useBean: InjectAccount.list(3) });
  const [first, , third] = hosts(Host, container);
  t.deepEqual([idsOf(first.admins), idsOf(third.admins), third.none], [[1, 2], [5, 6], []]);
  t.deepEqual(idsOf(first.admins[1].orders), [30, 40]);
  t.true(first.admins[0] instanceof Account && first.admins[0].role === "admin");
  t.not(first.none, third.none);
  t.deepEqual(idsOf(container.resolve<Account[]>("all")), [7, 8, 9]);
});

test("a list's beans are injected, validated and released", (t) => {
  class Item {
    @Inject("shop") shop!: string;
    order?: Order = undefined;
    owner = "";
  }
  const InjectItem = defineValue("InjectItem", { type: Item, defaults: { order: InjectOrder() } });
  class Host {
    @InjectItem.list(2, { owner: ref("owner") }) items!: Item[];
  }
  const container = new Container().register(Host).register("shop", { useValue: "corner" });
  fails(t, () => container.validate(), "MISSING_BEAN", '"owner"');
  for (const host of hosts(Host, container.register("owner", { useValue: "Ada" }))) {
    release(host);
    const seen = host.items.map(({ shop, owner, order }) => [shop, owner, order?.released]);
    t.deepEqual(seen, Array(2).fill(["corner", "Ada", true]));
  }
});

test("a count that is no whole number from 0 is refused", (t) => {
  for (const count of [-1, 1.5, NaN, Infinity, "2", undefined, { id: 1 }] as number[]) {
    fails(t, () => InjectOrder.list(count), "INVALID_VALUE", "count of InjectOrder.list()");
    fails(t, () => InjectOrder.createList(count), "INVALID_VALUE", "InjectOrder.createList()");
  }
});

test("a description is refused in place of members, also if it is spread, at any depth", (t) => {
  const order: any = InjectOrder({ id: 1 });
  const attempts = [
    () => InjectOrder.create({ ...order, id: 2 }),
    () => InjectOrder.create(order),
    () => InjectOrder.createList(1, { ...order }),
    () => InjectOrder.with({ ...order }),
    () => InjectOrder({ ...order })(class {}.prototype, "order"),
    () => createBean(Order, { ...order }),
    () => createBean(Account, { orders: [{ ...order }] }),
  ];
  for (const attempt of attempts) fails(t, attempt, "INVALID_VALUE", "InjectOrder.with(");
});

test("two ways to ask for several beans are pointed to list", (t) => {
  const { prototype } = class {};
  fails(t, () => InjectOrder.create([{ id: 1 }] as never), "INVALID_VALUE", "an array", "list(");
  InjectOrder()(prototype, "orders");
  fails(t, () => InjectOrder()(prototype, "orders"), "INVALID_ANNOTATION", "@InjectOrder.list(");
});

test("a nested description follows its decorator's defaults when they change", (t) => {
  const defaults = { id: 1 };
  const InjectFirst = defineValue("InjectFirst", { type: Order, defaults });
  const InjectBuyer = defineValue("InjectBuyer", { type: Account });
  class Shop {
    buyer!: Account;
  }
  const InjectShop = defineValue("InjectShop", { type: Shop });
  const buyer = InjectBuyer({ orders: InjectFirst.list(1) });
  t.deepEqual(idsOf(InjectShop.create({ buyer }).buyer.orders), [1]);
  defaults.id = 2;
  t.deepEqual(idsOf(InjectShop.create({ buyer }).buyer.orders), [2]);
});

test("each fixture has its own members, whatever the one before it was given", (t) => {
  const InjectAny = defineValue("InjectAny", {
    factory: (members: Record<string, any>) => members,
  });
  const [tags, born, seen] = [["a"], new Date(1), new Set([1])];
  for (const members of [{ tags }, { born }, { seen }]) {
    for (const change of [
      () => {},
      () => [tags.push("b"), born.setTime(+born + 1), seen.add(+born)],
    ]) {
      change();
      t.deepEqual(InjectAny.create(members), members);
    }
  }
  const alike = [
    { a: 1 },
    { a: "2" },
    { a: null },
    { a: undefined },
    { b: 1 },
    { b: [] },
    { b: {} },
  ];
  for (const members of alike) t.deepEqual(InjectAny.create(members), members);
});

test("a factory may create a fixture of the decorator that it is a member of", (t) => {
  const InjectNode: any = defineValue("InjectNode", { factory: (members: object) => members });
  let depth = 0;
  const InjectChild = defineValue("InjectChild", {
    factory: () => (depth++ ? null : InjectNode.create({ child: InjectChild(), name: "inner" })),
  });
  t.deepEqual(InjectNode.create({ child: InjectChild(), name: "outer" }), {
    child: { child: null, name: "inner" },
    name: "outer",
  });
});
