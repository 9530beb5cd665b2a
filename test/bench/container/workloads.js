import {
  firstResolveTime,
  heapGrowth,
  heapPerObject,
  requestTime,
  singletonTime,
  startTime,
  transientTime,
} from "./measurements.js";

const ours = ["beanwire", "binders"];
const byFields = ["beanwire-fields", "binders-fields"];
const peers = ["tsyringe", "inversify", "inversify-jit", "typedi", "awilix", "typed-inject"];
const everyone = [...ours, ...peers, "hand-written"];

/** How far apart two timings may be and still count as the same. */
const NOISE = 1.1;

/**
 * A target bounds the figure `of` one contender: alone, `over` that of another, or `minus` it.
 * `overWorkload` takes the other figure from the same contender on the workload `comparedWith`.
 * `ofFastest` stands for the fastest of several. A figure is a time unless a `unit` is given.
 */
export const workloads = {
  singleton: {
    title: "Cached singleton",
    program: "singletons",
    measure: singletonTime,
    contenders: everyone,
    targets: ours.flatMap((over) => [
      { of: "tsyringe", over, atLeast: 3 },
      { ofFastest: peers, over, atLeast: 1 / NOISE },
    ]),
  },
  graph: {
    title: "Transient graph of 13 objects",
    program: "graph",
    measure: transientTime,
    contenders: [...ours, ...byFields, ...peers, "hand-written"],
    targets: [
      { of: "tsyringe", over: "beanwire", atLeast: 4 },
      { of: "inversify", over: "beanwire", atLeast: 2 },
      { of: "tsyringe", over: "binders", atLeast: 20 },
      { of: "inversify-jit", over: "binders", atLeast: 5 },
      { of: "binders", over: "hand-written", atMost: 2 },
    ],
  },
  bean: {
    title: "Five-member bean in a new host",
    program: "bean",
    measure: transientTime,
    contenders: [...ours, "createBean", "plainToInstance", "hand-written"],
    targets: [
      { of: "plainToInstance", over: "beanwire", atLeast: 8 },
      { of: "binders", over: "hand-written", atMost: 2 },
    ],
  },
  request: {
    title: "Request, with 10 other beans registered",
    program: "request",
    measure: (subject) => requestTime(subject, 10),
    contenders: everyone,
    targets: ours.map((over) => ({ ofFastest: peers, over, atLeast: 1 })),
  },
  "request-10000": {
    title: "Request, with 10,000 other beans registered",
    program: "request",
    measure: (subject) => requestTime(subject, 10_000),
    contenders: ours,
    comparedWith: "request",
    targets: ours.map((of) => ({ of, overWorkload: true, atMost: NOISE })),
  },
  "first-resolve": {
    title: "Define, register and first resolve 1,000 beans",
    program: "application",
    measure: firstResolveTime,
    contenders: everyone,
    targets: [
      { of: "beanwire", over: "inversify", atMost: 1 },
      { of: "binders", over: "beanwire", atMost: 1 },
    ],
  },
  start: {
    title: "Register and start 1,000 beans",
    measure: (subject) => startTime(subject, 1000),
    contenders: ["beanwire"],
    targets: [],
  },
  "start-10000": {
    title: "Register and start 10,000 beans",
    measure: (subject) => startTime(subject, 10_000),
    contenders: ["beanwire"],
    comparedWith: "start",
    targets: [{ of: "beanwire", overWorkload: true, atMost: 12 }],
  },
  "heap-requests": {
    title: "Growth of the heap over a million requests",
    unit: "bytes",
    program: "request",
    measure: heapGrowth,
    contenders: ours,
    // One pointer kept for every 30 requests would be more.
    targets: ours.map((of) => ({ of, atMost: 250_000 })),
  },
  "heap-graph": {
    title: "Heap per object of the graph",
    unit: "bytes",
    program: "graph",
    measure: (subject) => heapPerObject(subject, 13),
    contenders: [...ours, ...byFields, "hand-written"],
    targets: [...ours, ...byFields].map((of) => ({ of, minus: "hand-written", atMost: 1 })),
  },
  "heap-bean": {
    title: "Heap per host with its five-member bean",
    unit: "bytes",
    program: "bean",
    measure: (subject) => heapPerObject(subject, 1),
    contenders: [...ours, "hand-written"],
    targets: ours.map((of) => ({ of, minus: "hand-written", atMost: 1 })),
  },
};
