import { Bean } from "../../container/decorators/bean.js";
import { Deprecated } from "../../container/decorators/deprecated.js";
import { Inject } from "../../container/decorators/inject.js";
import { Module } from "../../container/decorators/module.js";
import { PostStart } from "../../container/decorators/post-start.js";
import { PreStop } from "../../container/decorators/pre-stop.js";
import { Provides } from "../../container/decorators/provides.js";
import { Value } from "../../container/decorators/value.js";
import { definitions } from "../../core/annotation/definitions.js";
import { Override } from "../../core/annotation/override.js";
import { SuppressWarnings } from "../../core/annotation/suppress-warnings.js";
import { PostConstruct } from "../../core/injection/post-construct.js";
import { PreDestroy } from "../../core/injection/pre-destroy.js";
import * as view from "../../view/index.js";
import type { DefinitionModel } from "./model.js";

/** What sets a kind of annotation apart from one that is defined with no options. */
export type Traits = Partial<
  Pick<
    DefinitionModel,
    | "target"
    | "retention"
    | "inherited"
    | "repeatable"
    | "documented"
    | "positional"
    | "phase"
    | "describesBean"
  >
>;

// A declaration file shows only types, so the options are read from the annotations themselves.
function entryOf(exported: object): [string, Traits][] {
  const definition = definitions.get(exported);
  if (!definition) return [];
  const { name, target, inject, retention = "runtime", positional = ["value"] } = definition;
  const { inherited = false, repeatable = false, documented = false } = definition;
  const phase = inject && (inject.phase ?? "beans");
  return [[name, { target, retention, inherited, repeatable, documented, positional, phase }]];
}

const core = [
  Deprecated,
  Override,
  SuppressWarnings,
  Bean,
  Inject,
  Value,
  Module,
  Provides,
  PostConstruct,
  PostStart,
  PreStop,
  PreDestroy,
];

/** Beanwire's own annotations, by name. */
export const BUILT_INS: ReadonlyMap<string, Traits> = new Map(
  [...core, ...Object.values(view)].flatMap(entryOf),
);

/** What `defineValue` makes. */
export const VALUE_TRAITS: Traits = {
  ...BUILT_INS.get("Inject"),
  positional: ["value"],
  describesBean: true,
};

/** What `defineEvent` makes. */
export const EVENT_TRAITS: Traits = { ...BUILT_INS.get("OnClick") };
