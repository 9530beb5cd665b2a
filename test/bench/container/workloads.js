import { interceptedCallTime, routesAmongBeans } from "./applications.js";
import { addingTime, settingTime } from "./crowds.js";
import { factoryChain, failingChain, growthTime, hubOfPlugins, missingToken } from "./growth.js";
import {
  firstResolveTime,
  heapGrowth,
  heapPerObject,
  newScopeTime,
  requestTime,
  scopedTime,
  singletonTime,
  startTime,
  transientTime,
} from "./measurements.js";
import { concurrentRequestTime, disposingRequestTime } from "./scoped-requests.js";

const ours = ["beanwire", "binders"];
const byFields = ["beanwire-fields", "binders-fields"];
const peers = [
  "tsyringe",
  "inversify",
  "inversify-jit",
  "typedi",
  "awilix",
  "typed-inject",
  "nestjs",
  "needle-di",
];
const everyone = [...ours, ...peers, "hand-written"];

/** How far apart two timings may be and still count as the same. */
const NOISE = 1.1;

/** Two workloads, of which the one with ten times the beans may take twelve times as long. */
function growth(name, title, shape, largest) {
  const at = (size) => ({
    title: `${title}, ${size.toLocaleString("en")} beans`,
    measure: (subject) => growthTime(subject, shape, size, largest),
    contenders: ["beanwire"],
  });
  return {
    [name]: { ...at(largest / 10), targets: [] },
    [`${name}-${largest}`]: {
      ...at(largest),
      comparedWith: name,
      targets: [{ of: "beanwire", overWorkload: true, atMost: 12 }],
    },
  };
}

/** Two workloads, whose time must not depend on how many `others` there are. */
function sameCost(name, title, others, measure, [few, many]) {
  const at = (count) => ({
    title: `${title}, among ${count.toLocaleString("en")} ${others}`,
    measure: (subject) => measure(subject, count),
    contenders: ["beanwire"],
  });
  return {
    [name]: { ...at(few), targets: [] },
    [`${name}-${many}`]: {
      ...at(many),
      comparedWith: name,
      targets: [{ of: "beanwire", overWorkload: true, atMost: 2 }],
    },
  };
}

/**
 * A target bounds the figure `of` one contender: alone, `over` that of another, or `minus` it.
 * `overWorkload` takes the other figure from the same contender on the workload `comparedWith`.
 * `ofFastest` stands for the fastest of several. A figure is a time unless a `unit` is given.
 * A `script` is run in place of measure.js.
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
      { of: "tsyringe", over: "beanwire-fields", atLeast: 4 },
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
  "converted-bean": {
    title: "Bean with a nested bean, a date and a @Transform, in a new host",
    program: "converted-bean",
    measure: transientTime,
    contenders: [...ours, "createBean", "plainToInstance"],
    targets: [...ours, "createBean"].map((over) => ({ of: "plainToInstance", over, atLeast: 1 })),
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
  scoped: {
    title: "A scoped bean that exists",
    program: "scoped",
    measure: scopedTime,
    contenders: [...ours, ...peers],
    targets: [{ of: "tsyringe", over: "beanwire", atLeast: 1.5 }],
  },
  factory: {
    title: "A transient factory, which needs one singleton",
    program: "factory",
    measure: transientTime,
    contenders: ["beanwire", ...peers.filter((peer) => peer !== "needle-di")],
    targets: [{ of: "tsyringe", over: "beanwire", atLeast: 2 }],
  },
  "new-scope": {
    title: "A new scope, and three scoped beans in it",
    program: "scoped",
    measure: newScopeTime,
    // The others keep each scope until it is ended, as the next workload does.
    contenders: [...ours, "tsyringe", "awilix", "nestjs", "needle-di"],
    targets: [{ of: "tsyringe", over: "beanwire", atLeast: 1.25 }],
  },
  "scoped-request": {
    title: "Request with three scoped beans, and 10 other beans registered",
    program: "scoped-request",
    measure: (subject) => requestTime(subject, 10),
    contenders: [...ours, ...peers],
    targets: [],
  },
  "disposing-request": {
    title: "Request with two disposable scoped beans, among 10 built singletons",
    measure: (subject) => disposingRequestTime(subject, 10),
    contenders: ["beanwire"],
    targets: [],
  },
  "disposing-request-10000": {
    title: "Request with two disposable scoped beans, among 10,000 built singletons",
    measure: (subject) => disposingRequestTime(subject, 10_000),
    contenders: ["beanwire"],
    comparedWith: "disposing-request",
    targets: [{ of: "beanwire", overWorkload: true, atMost: NOISE }],
  },
  "concurrent-requests": {
    title: "One of 20,000 concurrent async requests, all of which must succeed",
    measure: (subject) => concurrentRequestTime(subject, 20_000),
    contenders: ["beanwire"],
    targets: [],
  },
  "cold-process": {
    title: "A new process: import, define, register and first resolve 1,000 beans",
    program: "application",
    script: "cold-process.js",
    contenders: [...everyone, "beanwire-standard"],
    targets: [
      { of: "beanwire", over: "tsyringe", atMost: 1.25 },
      { of: "beanwire-standard", over: "tsyringe", atMost: 2.2 },
    ],
  },
  "cold-process-100": {
    title: "The same with 100 beans",
    program: "small-application",
    script: "cold-process.js",
    contenders: [...everyone, "beanwire-standard"],
    targets: [],
  },
  "first-resolve": {
    title: "Define, register and first resolve 1,000 beans",
    program: "application",
    measure: firstResolveTime,
    contenders: everyone,
    targets: [
      { of: "beanwire", over: "tsyringe", atMost: 1.25 },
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
  interceptor: {
    title: "A call through one interceptor with one need",
    measure: interceptedCallTime,
    contenders: ["beanwire", "proxy", "tailored-proxy", "hand-written"],
    targets: ["proxy", "tailored-proxy"].map((of) => ({ of, over: "beanwire", atLeast: 1 })),
  },
  ...growth("annotated", "annotatedWith, where one bean in ten has it", routesAmongBeans, 10_000),
  ...growth("missing-token", "Validate beans that all miss one token", missingToken, 10_000),
  ...growth("hub", "Start a hub whose plug-ins point back", hubOfPlugins, 10_000),
  ...growth("failing-chain", "Start a chain whose bottom fails", failingChain, 10_000),
  ...growth(
    "factories-up",
    "Start a chain of factories, registered from the bottom",
    factoryChain("bottom first"),
    1000,
  ),
  ...growth(
    "factories-down",
    "Start a chain of factories, registered from the top",
    factoryChain("top first"),
    1000,
  ),
  ...sameCost(
    "add-singleton",
    "Add and resolve a disposable singleton",
    "beans",
    addingTime,
    [200, 10_000],
  ),
  ...sameCost(
    "setting",
    "Resolve a @Value from the defaults",
    "variables",
    settingTime,
    [30, 3000],
  ),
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
