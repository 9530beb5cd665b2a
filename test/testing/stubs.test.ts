import { mock } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Inject, token } from "beanwire";
import { isolate } from "beanwire/testing";
import sinon from "sinon";

interface Shop {
  get(key: string): string;
  name(): string;
  call(method: string): string;
  returns(order: number): void;
}
const SHOP = token<Shop>("SHOP");
const NOTIFY = token<(text: string) => number>("NOTIFY");

function realCode(): never {
  throw new Error("Real code ran.");
}

class Transport {
  async open(): Promise<string> {
    return realCode();
  }
}

class Mailer extends Transport {
  get host(): string {
    return realCode();
  }
  send(to: string): string {
    return realCode();
  }
  override toString(): string {
    return realCode();
  }
}

class Order {
  @Inject(NOTIFY) notify!: (text: string) => number;
  @Inject(SHOP) shop!: Shop;
  @Inject(Mailer) mailer!: Mailer;
}

test("the stub for a function records its calls, and can be told what to return", (t) => {
  const { unit, stubOf } = isolate(Order);
  t.is(unit.notify("placed"), undefined);
  stubOf(NOTIFY).returns(3);
  t.is(unit.notify("shipped"), 3);
  stubOf(NOTIFY).does((text) => text.length);
  t.is(unit.notify("paid"), 4);
  t.deepEqual(stubOf(NOTIFY).calls, [["placed"], ["shipped"], ["paid"]]);
});

test("the stub for a function can be Sinon's or node:test's", (t) => {
  const bySinon = isolate(Order, { stub: () => sinon.stub() });
  t.true(bySinon.stubOf(NOTIFY).notCalled);
  bySinon.stubOf(NOTIFY).returns(3);
  t.is(bySinon.unit.notify("placed"), 3);
  t.true(bySinon.stubOf(NOTIFY).calledOnceWithExactly("placed"));
  const byNode = isolate(Order, { stub: () => mock.fn() });
  byNode.unit.notify("placed");
  t.deepEqual(byNode.stubOf(NOTIFY).mock.calls[0].arguments, ["placed"]);
});

test("an interface's methods may have the names that functions and mocks have", (t) => {
  const { unit, stubOf } = isolate(Order);
  stubOf(SHOP).name.returns("corner shop");
  stubOf(SHOP).call.returns("called");
  unit.shop.returns(7);
  t.deepEqual([unit.shop.name(), unit.shop.call("list")], ["corner shop", "called"]);
  t.deepEqual(stubOf(SHOP).returns.calls, [[7]]);
  const bySinon = isolate(Order, { stub: () => sinon.stub() });
  bySinon.stubOf(SHOP).get.returns("tea");
  t.is(bySinon.unit.shop.get("drink"), "tea");
});

test("a stub resolves or rejects, and a rejection that is never called for is silent", async (t) => {
  const { unit, stubOf } = isolate(Order);
  stubOf(Mailer).open.resolves("open");
  t.is(await unit.mailer.open().then((state) => state), "open");
  const error = new Error("The host is down.");
  stubOf(Mailer).open.rejects(error);
  await tick();
  await t.throwsAsync(unit.mailer.open(), { is: error });
});

const spies = {
  "node:test": (stub, name) => {
    const spy = mock.method(stub, name);
    return { count: () => spy.mock.callCount(), restore: () => spy.mock.restore() };
  },
  Sinon: (stub, name) => {
    const spy = sinon.spy(stub, name);
    return { count: () => spy.callCount, restore: () => spy.restore() };
  },
};

for (const [runner, spyOn] of Object.entries(spies)) {
  test(`a spy of ${runner} calls through to the stub, and never to the class`, (t) => {
    const { unit, stubOf } = isolate(Order);
    for (const [stub, name, result] of [
      [unit.mailer, "send", undefined],
      [unit.mailer, "open", undefined],
      [unit.mailer, "toString", "[object Object]"],
      [unit.shop, "get", undefined],
    ] as const) {
      const spy = spyOn(stub, name);
      t.deepEqual([stub[name]("ada"), spy.count()], [result, 1]);
      spy.restore();
      t.is(stub[name]("grace"), result);
    }
    t.deepEqual(stubOf(Mailer).send.calls, [["ada"], ["grace"]]);
  });
}

test("a spy on a stub's getter runs no real code", (t) => {
  const { mailer } = isolate(Order).unit;
  const spy = mock.getter(mailer, "host");
  t.deepEqual([mailer.host, spy.mock.callCount()], [undefined, 1]);
});
