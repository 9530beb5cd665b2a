import { setImmediate } from "node:timers/promises";
import { Bench } from "tinybench";

const WARM_UP_MS = 300;
const MEASURE_MS = 200;
const BATCH_MS = 1;

/** The process's CPU time in milliseconds, which other programs disturb less than the clock. */
function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The mean time of `run` in nanoseconds. The median would leave out the collection of garbage. */
export async function meanTime(run, { observe, iterations, ...hooks }) {
  const bench = new Bench({ now: cpuTime, iterations, time: 0, warmup: false, throws: true });
  bench.add("work", run, { async: true, ...hooks });
  const [task] = await observe(() => bench.run());
  return task.result.latency.mean * 1e6;
}

/**
 * The time of one operation in nanoseconds, once it is warm. `run(size)` does `size` of them, at
 * most `capacity`; `check(size)` follows each such batch, and is not timed.
 */
export async function timePerOperation({ run, check, capacity }, observe) {
  let size = 16;
  async function afterEach() {
    check(size);
    // What a WeakRef points to is kept until the event loop turns.
    await setImmediate();
  }
  async function turnsWithin(budget, { grow }) {
    let turns = 0;
    for (const end = cpuTime() + budget; cpuTime() < end; turns++) {
      const start = cpuTime();
      await run(size);
      const isShort = cpuTime() - start < BATCH_MS;
      await afterEach();
      if (grow && isShort && size * 2 <= capacity) size *= 2;
    }
    return turns;
  }
  await turnsWithin(WARM_UP_MS - MEASURE_MS / 2, { grow: true });
  const iterations = 2 * (await turnsWithin(MEASURE_MS / 2, { grow: false }));
  return (await meanTime(() => run(size), { observe, iterations, afterEach })) / size;
}

/** The bytes of heap that are still reachable. */
export async function liveHeap() {
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}
