// Each function takes the subject that measure.js prepares, and returns one figure.
import { checkerFor, singletonChecker } from "./check.js";
import { bystanders, services } from "./programs.js";
import { liveHeap, meanTime, timePerOperation } from "./timing.js";

async function open({ program, load, register }, others = 0) {
  const classes = await load();
  const crowd = bystanders(others);
  const wiring = await register([...crowd.beans, ...program.beans], {
    ...crowd.classes,
    ...classes,
  });
  return { ...wiring, classes, tokens: program.roots.map(wiring.tokenOf) };
}

/** Checks a batch, and lets go of it. */
function checkAll(results, size, check, requests) {
  for (let index = 0; index < size; index++) {
    check(results[index], index > 0 ? results[index - 1] : undefined, requests?.[index]);
  }
  results.fill(null);
}

async function transientBatch(subject, capacity) {
  const { resolve, resolveTransient, tokens, classes } = await open(subject);
  const [token] = tokens;
  const check = checkerFor(subject.program.roots[0], classes);
  const results = new Array(capacity).fill(null);
  function run(size) {
    for (let index = 0; index < size; index++) results[index] = resolve(token);
  }
  async function runAwaiting(size) {
    for (let index = 0; index < size; index++) {
      const result = resolveTransient(token);
      results[index] = result instanceof Promise ? await result : result;
    }
  }
  return {
    capacity,
    run: resolveTransient ? runAwaiting : run,
    check: (size) => checkAll(results, size, check),
  };
}

async function requestBatch(subject, capacity, others) {
  const { request, tokens, classes } = await open(subject, others);
  const [token] = tokens;
  const check = checkerFor(subject.program.roots[0], classes);
  const results = new Array(capacity).fill(null);
  const values = results.slice();
  return {
    capacity,
    async run(size) {
      for (let index = 0; index < size; index++) {
        const result = request(token, (values[index] = { id: index }));
        results[index] = result instanceof Promise ? await result : result;
      }
    },
    check: (size) => checkAll(results, size, check, values),
  };
}

/** Asks for the program's singletons in turn. */
export async function singletonTime(subject) {
  const capacity = 16_384;
  const { resolve, tokens, classes } = await open(subject);
  const checks = subject.program.roots.map((bean) => singletonChecker(bean, classes));
  const results = new Array(capacity).fill(null);
  function run(size) {
    for (let index = 0; index < size;) {
      for (let turn = 0; turn < tokens.length; turn++) results[index++] = resolve(tokens[turn]);
    }
  }
  function check(size) {
    for (let index = 0; index < size; index++) checks[index % checks.length](results[index]);
    results.fill(null);
  }
  return timePerOperation({ run, check, capacity }, subject.observe);
}

export async function transientTime(subject) {
  return timePerOperation(await transientBatch(subject, 1024), subject.observe);
}

export async function requestTime(subject, others) {
  return timePerOperation(await requestBatch(subject, 1024, others), subject.observe);
}

/** Asks one scope again and again for a scoped bean that it has. */
export async function scopedTime(subject) {
  const capacity = 16_384;
  const { enter, tokens, classes } = await open(subject);
  const resolve = enter(tokens[0]);
  const first = await resolve();
  checkerFor(subject.program.roots[0], classes)(first);
  const results = new Array(capacity).fill(null);
  async function run(size) {
    for (let index = 0; index < size; index++) {
      const result = resolve();
      results[index] = result instanceof Promise ? await result : result;
    }
  }
  function check(size) {
    const isSame = results.every((result, index) => index >= size || result === first);
    if (!isSame) throw new Error("Wrong result: a scoped bean was built twice.");
    results.fill(null);
  }
  return timePerOperation({ run, check, capacity }, subject.observe);
}

export async function newScopeTime(subject) {
  const capacity = 1024;
  const { enter, tokens, classes } = await open(subject);
  const check = checkerFor(subject.program.roots[0], classes);
  const results = new Array(capacity).fill(null);
  async function run(size) {
    for (let index = 0; index < size; index++) {
      const result = enter(tokens[0])();
      results[index] = result instanceof Promise ? await result : result;
    }
  }
  const batch = { run, capacity, check: (size) => checkAll(results, size, check) };
  return timePerOperation(batch, subject.observe);
}

export async function firstResolveTime({ program, load, register, observe }) {
  let classes, results;
  await liveHeap();
  async function run() {
    classes = await load();
    const { resolve, tokenOf } = await register(program.beans, classes);
    results = program.roots.map((bean) => resolve(tokenOf(bean)));
  }
  const time = await observe(() => meanTime(run, { iterations: 1 }));
  program.roots.forEach((bean, index) => singletonChecker(bean, classes)(results[index]));
  return time;
}

/** Every batch starts 10,000 new classes, so that both sizes leave as much garbage. */
export async function startTime({ observe }, count) {
  const { Bean, Container } = await import("beanwire");
  let applications, built;
  function define() {
    const beans = services("Service", count);
    const classes = {};
    for (const { name, needs } of beans) {
      classes[name] = class {
        constructor(...dependencies) {
          built++;
          this.dependencies = dependencies;
        }
      };
      Bean({ args: needs.map((need) => classes[need.name]) })(classes[name]);
    }
    return { beans, classes, types: Object.values(classes) };
  }
  function prepare() {
    built = 0;
    applications = Array.from({ length: 10_000 / count }, define);
    globalThis.gc();
  }
  async function run() {
    for (const application of applications) {
      const container = (application.container = new Container());
      for (const type of application.types) container.register(type);
      await container.start();
    }
  }
  function check() {
    if (built !== 10_000) throw new Error(`Wrong result: ${built} beans were started.`);
    for (const { beans, classes, container } of applications) {
      const instanceOf = ({ name }) => container.resolve(classes[name]);
      for (const bean of beans) {
        const { dependencies } = instanceOf(bean);
        if (bean.needs.some((need, index) => dependencies[index] !== instanceOf(need))) {
          throw new Error(`Wrong result: ${bean.name} has a wrong dependency.`);
        }
      }
    }
  }
  prepare();
  await run();
  check();
  const hooks = { beforeEach: prepare, afterEach: check };
  return (await observe(() => meanTime(run, { iterations: 2, ...hooks }))) / applications.length;
}

/** The most that the live heap has grown at any tenth of a million requests. */
export async function heapGrowth(subject) {
  const size = 1000;
  const { run, check } = await requestBatch(subject, size, 10);
  async function heapAfter(requests) {
    for (let done = 0; done < requests; done += size) {
      await run(size);
      check(size);
    }
    return liveHeap();
  }
  const before = await heapAfter(50_000);
  let most = before;
  for (let tenth = 0; tenth < 10; tenth++) most = Math.max(most, await heapAfter(100_000));
  return most - before;
}

export async function heapPerObject(subject, objectsPerResult) {
  const size = 100_000;
  const { run, check } = await transientBatch(subject, size);
  // The first batch pays for plans and compiled code.
  run(size);
  check(size);
  const before = await liveHeap();
  run(size);
  const after = await liveHeap();
  check(size);
  return (after - before) / size / objectsPerResult;
}
