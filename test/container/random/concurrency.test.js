import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import { check, checkOutcome, models, reached } from "./model.js";
import { buildWorld, caller, checkCleanups, turns, withTransients } from "./world.js";

/** Each action starts after some turns, on the root (0), a scope (1, 2) or a scope in a scope (3). */
function withActions(...names) {
  return models((size) => ({
    actions: fc.array(
      fc.record({
        name: fc.constantFrom(...names),
        on: fc.nat(3),
        entry: fc.nat(size - 1),
        after: fc.constantFrom(0, 0, 0, 1, 2, 4, 9, 20, 60),
        readsLazy: fc.boolean(),
      }),
      { minLength: 1, maxLength: 8 },
    ),
  }));
}

function containersOf({ root, supply }) {
  const outer = supply(root.createScope());
  return [root, outer, supply(root.createScope()), supply(outer.createScope())];
}

/** Every promise here settles within microtasks, so one that outlasts a timer never will. */
async function unlessStuck(promise) {
  const stuck = new Promise((resolve) => setImmediate(resolve, "stuck"));
  const outcome = await Promise.race([promise, stuck]);
  assert.notEqual(outcome, "stuck");
  return outcome;
}

function readLazyMembers(bean) {
  for (const one of [bean, ...reached(bean, ({ given }) => given)]) {
    try {
      one.readLazy?.();
    } catch (error) {
      assert.equal(error.name, "BeanwireError");
    }
  }
}

/** Runs the actions concurrently, each as a caller of its own, and gives what came of each. */
function perform(world, containers) {
  const run = async (action, index) => {
    const { name, on, entry, after, readsLazy } = action;
    await turns(after);
    try {
      const bean = await containers[on][name](`${entry}`);
      if (bean?.given && readsLazy) caller.run(index, () => readLazyMembers(bean));
      return { ...action, index, bean: bean?.given && bean };
    } catch (error) {
      assert.equal(error.name, "BeanwireError", error.stack);
      return { ...action, index, error };
    }
  };
  const all = world.model.actions.map((action, index) => caller.run(index, run, action, index));
  return unlessStuck(Promise.all(all));
}

/** The codes that a model brings about beside those of its graph. */
function otherCodes({ beans }, { name, on }) {
  const has = (kind) => beans.some((bean) => bean.kind === kind);
  const isTooEarly = name === "resolve" || has("factory");
  return [
    ...(isTooEarly ? ["ASYNC_BEAN"] : []),
    ...(on === 0 && has("request") ? ["MISSING_BEAN"] : []),
  ];
}

function checkCallers(outcomes) {
  for (const { bean, index, on } of outcomes.filter(({ bean }) => bean)) {
    if (bean.model.scope === "transient") {
      const own = withTransients(bean).map((one) => one.caller);
      assert.deepEqual([...new Set(own)], [index], "a transient was built for another caller");
    } else if (bean.model.scope === "scoped" && bean.model.kind !== "request") {
      const builder = outcomes[bean.caller];
      assert.ok(
        builder.on === on || builder.readsLazy,
        "a scope's bean was built for another scope",
      );
    }
  }
}

function checkOneInstanceEach(outcomes) {
  const seen = new Map();
  for (const { bean, on } of outcomes.filter(({ bean }) => bean)) {
    for (const one of [bean, ...reached(bean, ({ given }) => given)]) {
      assert.ok(one.isReady && !one.cleanups, `${one.id} is half built, or disposed`);
      if (one.model.scope === "transient") continue;
      const key = one.model.scope === "singleton" ? one.id : `${one.id} in ${on}`;
      assert.equal(seen.get(key) ?? one, one, `two of ${key}`);
      seen.set(key, one);
    }
  }
}

test("concurrent callers get what the model says, each in its own async context", (t) =>
  check(
    t,
    withActions("resolveAsync", "resolveAsync", "resolveAsync", "resolve"),
    async (given) => {
      const actions = given.actions.map((action) => ({ ...action, readsLazy: false }));
      const model = { ...given, actions };
      const world = buildWorld(model, true);
      const outcomes = await perform(world, containersOf(world));
      for (const outcome of outcomes) {
        checkOutcome(model, outcome.entry, outcome.error, otherCodes(model, outcome));
      }
      checkCallers(outcomes);
      checkOneInstanceEach(outcomes);
      await unlessStuck(world.root.dispose());
      await new Promise(setImmediate);
      checkCleanups(world);
    },
  ));

const everything = ["resolveAsync", "resolveAsync", "resolveAsync", "resolve", "start", "dispose"];

test("amid start, dispose and lazy reads, each ready bean is cleaned up once, after its holders", (t) =>
  check(t, withActions(...everything), async (model) => {
    const world = buildWorld(model, true);
    checkCallers(await perform(world, containersOf(world)));
    await unlessStuck(world.root.dispose());
    await new Promise(setImmediate);
    checkCleanups(world);
  }));

test("so it is when registrations are removed meanwhile", (t) =>
  check(t, withActions(...everything, "unregister", "unregister"), async (model) => {
    const world = buildWorld(model, true);
    await perform(world, containersOf(world));
    await unlessStuck(world.root.dispose());
    await new Promise(setImmediate);
    checkCleanups(world);
  }));
