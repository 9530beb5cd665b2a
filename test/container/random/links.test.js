import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import { check, checkOutcome, models } from "./model.js";
import { buildWorld, checkCleanups } from "./world.js";

const cases = models((size) => ({ entry: fc.nat(size - 1), turnsAsync: fc.boolean() }));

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
