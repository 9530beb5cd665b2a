import { setImmediate } from "node:timers/promises";
import { Bench } from "tinybench";

const WARM_UP_MS = 200;
const LEAST_BATCHES = 3;

/** The process's CPU time in milliseconds, which other programs disturb less than the clock. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * The mean time of `run` in nanoseconds, once it is warm. The mean, unlike the median, includes
 * the collection of its garbage. `prepare` and `check` surround each call, and are not timed.
 */
export async function timeBatches({ prepare, run, check }, observe) {
  async function afterEach() {
    check();
    // What a WeakRef points to is kept until the event loop turns.
    await setImmediate();
  }
  let iterations = 0;
  for (const end = cpuTime() + WARM_UP_MS; cpuTime() < end || iterations < LEAST_BATCHES;) {
    prepare?.();
    await run();
    await afterEach();
    iterations++;
  }
  const bench = new Bench({ now: cpuTime, iterations, time: 0, warmup: false, throws: true });
  bench.add("batch", run, { async: true, beforeEach: prepare, afterEach });
  const [task] = await observe(() => bench.run());
  return task.result.latency.mean * 1e6;
}

/** The time of something that happens once in a program's life, in nanoseconds. */
export async function timeOnce(run, observe) {
  const bench = new Bench({ now: cpuTime, iterations: 1, time: 0, warmup: false, throws: true });
  bench.add("once", run, { async: true });
  const [task] = await observe(() => bench.run());
  return task.result.latency.mean * 1e6;
}

/** The bytes of heap that are still reachable. */
export async function liveHeap() {
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}
