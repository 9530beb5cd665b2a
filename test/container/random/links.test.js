import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import { check, checkOutcome, models } from "./model.js";
import { buildWorld, checkCleanups } from "./world.js";

const extra = (size) => ({
  entry: fc.nat(size - 1),
  removed: fc.nat(size - 1),
  turnsAsync: fc.boolean(),
});
// A link makes a scoped bean only from plain classes, so half of the cases have little else.
const plainCases = models(extra, [
  "plain",
  "plain",
  "plain",
  "plain",
  "alias",
  "value",
  "request",
]).map((model) => ({
  ...model,
  entry: model.beans.length - 1,
  beans: model.beans.map((bean, id) =>
    id > 0 && bean.kind === "plain" && bean.scope === "singleton"
      ? { ...bean, scope: "scoped" }
      : bean,
  ),
}));
const cases = fc.oneof(models(extra), plainCases);

/** All that one resolve in a new scope does, and what it ends in. */
async function trace(world, entry) {
  const scope = world.supply(world.root.createScope());
  world.log = [];
  world.reported = [];
  let error;
  try {
    scope.resolve(`${entry}`);
  } catch (thrown) {
    error = thrown;
  }
  const log = world.log.splice(0);
  await new Promise(setImmediate);
  await scope.dispose();
  const reported = world.reported.map(({ message }) => message);
  return { error, seen: { log, later: world.log.splice(0), reported, message: error?.message } };
}

test("a later resolve does what a first one does, in the same order and with the same error", (t) =>
  check(t, cases, async (given) => {
    const model = { ...given, failing: null };
    const world = buildWorld(model, false);
    for (let round = 0; round < 3; round++) {
      const { error } = await trace(world, model.entry);
      checkOutcome(model, model.entry, error);
    }
    // The singletons are there by now, so only what is built for each request can differ.
    model.failing = given.failing;
    world.isAsync = given.turnsAsync;
    await trace(world, model.entry);
    const later = await trace(world, model.entry);
    // A registration outdates all that the container has prepared.
    world.root.register("unrelated", { useValue: 1 });
    const first = await trace(world, model.entry);
    assert.deepEqual(later.seen, first.seen);
    await world.root.dispose();
    checkCleanups(world);
  }));

/** What is cleaned up when a registration goes, after a resolve by links or by builds. */
async function endOfHolders(model, byLinks) {
  const world = buildWorld(model, false);
  for (let round = 0; round < 3; round++) await trace(world, model.entry);
  if (!byLinks) world.root.register("unrelated", { useValue: 1 });
  const scope = world.supply(world.root.createScope());
  try {
    scope.resolve(`${model.entry}`);
  } catch {
    // What a failure does is compared above.
  }
  world.log = [];
  await scope.unregister(`${model.removed}`);
  await world.root.unregister(`${model.removed}`);
  world.log.push("dispose");
  await world.root.dispose();
  checkCleanups(world);
  return world.log;
}

test("a bean that a link has made holds what a built one holds", (t) =>
  check(t, plainCases, async (given) => {
    const model = { ...given, failing: null };
    assert.deepEqual(await endOfHolders(model, true), await endOfHolders(model, false));
  }));
