// What src/interop/tsyringe relies on beyond tsyringe's documented API.
import "reflect-metadata";
import test from "ava";
import { Lifecycle, container, delay, inject, injectAll, injectable } from "tsyringe";

test("a container keeps its parent, and its registrations by token", (t) => {
  const child = container.createChildContainer().register("x", { useValue: 1 });
  t.is(child.parent, container);
  t.deepEqual(child._registry._registryMap.get("x"), [
    { provider: { useValue: 1 }, options: { lifecycle: Lifecycle.Transient } },
  ]);
});

test("a class given as a provider is stored as useClass, and every shorthand calls register", (t) => {
  class Bean {}
  const child = container.createChildContainer().register("x", Bean);
  t.deepEqual(child._registry._registryMap.get("x")[0].provider, { useClass: Bean });
  const tokens = [];
  child.register = (token) => tokens.push(token);
  child.registerInstance("a", 1);
  child.registerType("b", Bean);
  child.registerSingleton("c", Bean);
  t.deepEqual(tokens, ["a", "b", "c"]);
});

test("a singleton lives in its registration's instance", (t) => {
  class Bean {}
  const child = container.createChildContainer().registerSingleton(Bean);
  const [registration] = child._registry._registryMap.get(Bean);
  t.is(child.resolve(Bean), registration.instance);
  registration.instance = "replaced";
  t.is(child.resolve(Bean), "replaced");
});

test("resolve and resolveAll ask getRegistration and getAllRegistrations, a child's too", (t) => {
  const registration = { provider: { useFactory: () => "ours" }, options: {} };
  const patched = container.createChildContainer();
  t.false(Object.hasOwn(patched, "getAllRegistrations"));
  patched.getRegistration = () => registration;
  patched.getAllRegistrations = () => [registration, registration];
  for (const asked of [patched, patched.createChildContainer()]) {
    t.deepEqual([asked.resolve("x"), asked.resolveAll("x")], ["ours", ["ours", "ours"]]);
  }
});

test("parameter decorators record descriptors under injectionTokens", (t) => {
  class Bean {}
  inject("a", { isOptional: true })(Bean, undefined, 0);
  injectAll("b")(Bean, undefined, 1);
  t.deepEqual(Reflect.getOwnMetadata("injectionTokens", Bean), {
    0: { token: "a", multiple: false, isOptional: true },
    1: { token: "b", multiple: true, isOptional: undefined },
  });
});

test("construct resolves the parameters, and notes a disposable in disposables", (t) => {
  class Bean {
    constructor(value) {
      this.value = value;
    }
    dispose() {}
  }
  inject("x")(Bean, undefined, 0);
  injectable()(Bean);
  const child = container.createChildContainer().register("x", { useValue: 1 });
  const bean = child.construct(Bean);
  t.deepEqual([bean.value, child.disposables.has(bean)], [1, true]);
  t.is(child.construct(delay(() => Bean)).value, 1);
});

test("construct gets each argument from the function that resolveParams gives", (t) => {
  class Bean {
    constructor(value) {
      this.value = value;
    }
  }
  inject("value")(Bean, undefined, 0);
  injectable()(Bean);
  const child = container.createChildContainer();
  child.resolveParams = () => (parameter, index) => [parameter.token, index];
  t.deepEqual(child.construct(Bean).value, ["value", 0]);
});

test("a child can be constructed directly, and asks ensureNotDisposed before it acts", (t) => {
  const parent = container.createChildContainer().register("x", { useValue: 1 });
  const child = new container.constructor(parent);
  t.is(child.resolve("x"), 1);
  child.ensureNotDisposed = () => {
    throw new RangeError("closed");
  };
  for (const method of ["resolve", "resolveAll", "register", "reset", "clearInstances"]) {
    t.throws(() => child[method]("x"), { instanceOf: RangeError });
  }
});

test("a container disposes what is put into its disposables", async (t) => {
  const child = container.createChildContainer();
  child.disposables.add({ dispose: () => t.pass() });
  await child.dispose();
});
