// @own-process: it watches the heap.
// Work that goes on after whoever asked for it has ended, and what is left of it afterwards.
import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import test from "ava";
import { release } from "beanwire";
import fc from "fast-check";
import { KINDS, check, checkOutcome, models } from "./model.js";
import { buildWorld, checkCleanups, turns } from "./world.js";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

const settled = () => new Promise(setImmediate);
const failureOf = (work) =>
  Promise.resolve()
    .then(work)
    .then(
      () => undefined,
      (error) => error,
    );
const entries = (size) => ({ entry: fc.nat(size - 1), after: fc.constantFrom(0, 0, 1, 3, 20) });

/** Graphs that only point down, are mostly scoped or transient, and so mostly can be built. */
function buildable(extra, kinds) {
  return models(extra, kinds)
    .filter(({ isLayered }) => isLayered)
    .map((model) => ({
      ...model,
      failing: null,
      entry: model.beans.length - 1,
      beans: model.beans.map((bean, id) =>
        id > 1 && bean.scope === "singleton" && bean.kind !== "value"
          ? { ...bean, scope: "scoped" }
          : bean,
      ),
    }));
}

/** The beans throw only "failing", so any other cause is a fault of the container. */
function checkNoInternalError(errors) {
  for (const error of errors.filter((one) => one instanceof Error)) {
    assert.equal(error.name, "BeanwireError", error.message);
    assert.equal(error.cause?.message ?? "failing", "failing");
  }
}

async function disposeAndCheck(world) {
  await world.root.dispose();
  await settled();
  checkNoInternalError([...world.reported, ...(await Promise.all(world.kept))]);
  checkCleanups(world);
}

test("resolveAsync gives what the model says after a resolve that came too early", (t) =>
  check(t, fc.oneof(models(entries), buildable(entries)), async (model) => {
    const world = buildWorld(model, true);
    const scope = world.supply(world.root.createScope());
    const early = await failureOf(() => scope.resolve(`${model.entry}`));
    await turns(model.after);
    const error = await failureOf(() => scope.resolveAsync(`${model.entry}`));
    checkNoInternalError([early, error]);
    const hasFactory = model.beans.some(({ kind }) => kind === "factory");
    checkOutcome(model, model.entry, error, hasFactory ? ["ASYNC_BEAN"] : []);
    await disposeAndCheck(world);
  }));

const withoutAsking = KINDS.filter((kind) => kind !== "factory");

test("nothing that an abandoned bean was given is cleaned up before its code has ended", (t) =>
  check(t, buildable(entries, withoutAsking), async (given) => {
    // The bean that is asked for is slow, and those below it are ready at once.
    const paced = (bean, id) =>
      id === given.entry && ["class", "declared"].includes(bean.kind)
        ? { ...bean, scope: "transient", delay: 100 }
        : { ...bean, delay: 0 };
    const world = buildWorld({ ...given, beans: given.beans.map(paced) }, true);
    await failureOf(() => world.supply(world.root.createScope()).resolve(`${given.entry}`));
    await turns(given.after);
    await disposeAndCheck(world);
    assert.deepEqual(world.lostInUse, []);
  }));

const withKeepers = [...KINDS, "keeper", "keeper", "keeper"];

test("a factory may keep the promise of a bean, and return before that is ready", (t) =>
  check(t, buildable(entries, withKeepers), async (given) => {
    const pointDown = (bean, id) => ({ ...bean, asks: bean.asks.filter((other) => other < id) });
    const below = given.beans.map(pointDown);
    const keeper = {
      kind: "keeper",
      scope: "transient",
      args: [],
      asks: [...below.keys()].reverse(),
    };
    const world = buildWorld({ ...given, beans: [...below, keeper] }, true);
    const scope = world.supply(world.root.createScope());
    checkNoInternalError([await failureOf(() => scope.resolve(`${below.length}`))]);
    await turns(given.after * 5);
    await disposeAndCheck(world);
  }));

const starts = () => ({
  starts: fc.array(fc.record({ inScope: fc.boolean(), after: fc.nat(12) }), {
    minLength: 2,
    maxLength: 4,
  }),
});

test("of overlapping starts, one that resolves leaves every singleton running", (t) =>
  check(t, models(starts), async (given) => {
    const world = buildWorld({ ...given, failsOnce: true }, true);
    const scope = world.root.createScope();
    const singletons = [...given.beans.keys()].filter(
      (id) => given.beans[id].scope === "singleton",
    );
    const started = [];
    const outcomes = given.starts.map(({ inScope, after }) =>
      failureOf(async () => {
        await turns(after);
        await (inScope ? scope : world.root).start();
        started.push(...singletons.map((id) => world.root.resolve(`${id}`)));
      }),
    );
    checkNoInternalError(await Promise.all(outcomes));
    assert.deepEqual(
      started.filter(({ cleanups }) => cleanups).map(({ id }) => id),
      [],
    );
    await disposeAndCheck(world);
  }));

/** Uses the beans by builds and by links, lets go of them all, and gives weak references to them. */
async function useAndLetGo(world) {
  const { root, model } = world;
  for (let round = 0; round < 3; round++) {
    const scope = world.supply(root.createScope());
    await failureOf(() => scope.resolve(`${model.entry}`).readLazy?.());
    await failureOf(() => root.resolve(`${model.entry}`));
    await scope.dispose();
  }
  for (const bean of world.made) if (bean.model.scope === "transient") await release(bean);
  for (const id of model.beans.keys()) await root.unregister(`${id}`);
  world.reported = [];
  return world.made.splice(0).map((bean) => new WeakRef(bean));
}

test("what was released or unregistered can be collected while its container lives on", async (t) => {
  const worlds = [];
  const references = [];
  await check(t, fc.oneof(models(entries), buildable(entries)), async (model) => {
    worlds.push(buildWorld(model, false));
    references.push(...(await useAndLetGo(worlds.at(-1))));
  });
  await settled();
  gc();
  t.true(references.length > worlds.length);
  t.deepEqual(
    references.flatMap((reference) => reference.deref()?.model ?? []),
    [],
  );
});
