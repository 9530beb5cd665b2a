import { setImmediate } from "node:timers/promises";
import { Bench } from "tinybench";

/** V8 optimises by the count of calls, so slow code needs longer to get warm. */
const WARM_UP = { leastOperations: 30_000, leastWindows: 6, mostWindows: 40 };
const WINDOW_MS = 50;
const MEASURED_WINDOWS = 7;
const BATCH_MS = 1;

/** The process's CPU time in milliseconds, which other programs disturb less than the clock. */
function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The mean time of `run` in nanoseconds. The median would leave out the collection of garbage. */
export async function meanTime(run, { iterations, ...hooks }) {
  const bench = new Bench({ now: cpuTime, iterations, time: 0, warmup: false, throws: true });
  bench.add("work", run, { async: true, ...hooks });
  const [task] = await bench.run();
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
  const { leastOperations, leastWindows, mostWindows } = WARM_UP;
  let operations = 0;
  let iterations;
  for (
    let window = 0;
    window < (operations < leastOperations ? mostWindows : leastWindows);
    window++
  ) {
    const end = cpuTime() + WINDOW_MS;
    for (iterations = 0; cpuTime() < end; iterations++) {
      const start = cpuTime();
      await run(size);
      const isShort = cpuTime() - start < BATCH_MS;
      await afterEach();
      operations += size;
      if (isShort && size * 2 <= capacity) size *= 2;
    }
  }
  const means = [];
  await observe(async () => {
    while (means.length < MEASURED_WINDOWS) {
      means.push(await meanTime(() => run(size), { iterations, afterEach }));
    }
  });
  // Late visits of the optimiser, to the harness too, spoil a window or two, not the figure.
  return median(means) / size;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/** The bytes of heap that are still reachable. */
export async function liveHeap() {
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}
