// Making a fixture, against Fishery: a user with a sequence, a nested address and three orders.
import assert from "node:assert/strict";
import { defineValue, sequence } from "beanwire";
import { Factory } from "fishery";
import { median, timePerOperation } from "../container/timing.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
/** How many times Fishery's time `create` may take. */
const TARGET = 2;

class Address {
  street = "";
  city = "";
}
class Order {
  id = 0;
  total = 0;
}
class User {
  email = "";
  name = "";
  role = "";
  address = null;
  orders = [];
}

const emailOf = (n) => `user${n}@shop.test`;

/** `makerOf` gives the option of `defineValue` that makes a bean of the class. */
function beanwire(makerOf) {
  const define = (type, defaults) => defineValue(type.name, { ...makerOf(type), defaults });
  const InjectAddress = define(Address, { street: "Main Street", city: "Oslo" });
  const InjectOrder = define(Order, { id: sequence((n) => n), total: 10 });
  const InjectUser = define(User, {
    email: sequence(emailOf),
    name: "Kai",
    role: "guest",
    address: InjectAddress(),
    orders: InjectOrder.list(3),
  });
  return (members) => InjectUser.create(members);
}

/** Fishery makes plain objects here, which is the least that it can do. */
function fishery() {
  const addresses = Factory.define(() => ({ street: "Main Street", city: "Oslo" }));
  const orders = Factory.define(({ sequence }) => ({ id: sequence, total: 10 }));
  const users = Factory.define(({ sequence }) => ({
    email: emailOf(sequence),
    name: "Kai",
    role: "guest",
    address: addresses.build(),
    orders: orders.buildList(3),
  }));
  return (members) => users.build(members);
}

const contenders = {
  Fishery: fishery(),
  "Beanwire, type": beanwire((type) => ({ type })),
  "Beanwire, factory": beanwire(() => ({ factory: (members) => members })),
};

const counts = new Map();

function timeOf(create) {
  let user;
  function run(size) {
    for (let index = 0; index < size; index++) user = create({ name: "Ada" });
  }
  function check(size) {
    const count = (counts.get(create) ?? 0) + size;
    counts.set(create, count);
    assert.deepEqual(structuredClone(user), {
      email: emailOf(count),
      name: "Ada",
      role: "guest",
      address: { street: "Main Street", city: "Oslo" },
      orders: [2, 1, 0].map((back) => ({ id: count * 3 - back, total: 10 })),
    });
  }
  return timePerOperation({ run, check, capacity: 4096 }, (measure) => measure());
}

const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, create] of Object.entries(contenders)) times[name].push(await timeOf(create));
}

console.log(`CPU time for one user, the median of ${ROUNDS} rounds:`);
for (const [name, own] of Object.entries(times)) {
  const ratio = median(own.map((time, round) => time / times.Fishery[round]));
  const verdict = name === "Fishery" ? "" : `, ${ratio <= TARGET ? "within" : "over"} ${TARGET}x`;
  console.log(
    `${name.padEnd(18)} ${(median(own) / 1000).toFixed(2)} µs, ${ratio.toFixed(2)}x${verdict}`,
  );
}
