import type { DefinitionModel } from "./model.js";

/** What sets a kind of annotation apart from one that is defined with no options. */
export type Traits = Partial<
  Pick<
    DefinitionModel,
    "target" | "retention" | "inherited" | "repeatable" | "documented" | "positional" | "phase"
  >
>;

const member = ["field", "setter", "method"] as const;

/** What `defineValue` makes. */
export const VALUE_TRAITS: Traits = { target: member, phase: "beans", positional: [] };

/** What `defineEvent` makes. */
export const EVENT_TRAITS: Traits = { target: ["method"], phase: "events", repeatable: true };

/** Beanwire's own annotations, by exported name. Their declarations show only their types. */
export const BUILT_INS: ReadonlyMap<string, Traits> = new Map<string, Traits>([
  ["Bean", { target: ["class"] }],
  ["Inject", { target: [...member, "parameter"], phase: "beans" }],
  ["Value", { target: [...member, "parameter"], phase: "beans" }],
  ["PostConstruct", { target: ["method"], phase: "ready" }],
  ["PreDestroy", { target: ["method"], phase: "destroy" }],
  ["ContentView", { target: ["class"], phase: "layout", inherited: true }],
  ["InjectView", { target: member, phase: "views" }],
  ["InjectViews", { target: member, phase: "views" }],
  ["On", { ...EVENT_TRAITS, positional: ["event", "value"] }],
  ["OnClick", EVENT_TRAITS],
  ["EventType", { target: ["annotation"] }],
  ["Deprecated", { target: ["class", ...member, "annotation"], documented: true }],
  ["Override", { target: ["method", "setter"] }],
  ["SuppressWarnings", { target: ["class", ...member, "parameter"], retention: "source" }],
]);
