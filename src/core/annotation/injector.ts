import type { Dependency } from "../dependency.js";
import type { Token } from "../token-types.js";
import type { AbstractClass } from "./class.js";

/** The phases of an injection, in order. `destroy` steps only leave an undo, once all else held. */
export const PHASES = ["beans", "layout", "views", "events", "ready", "destroy"] as const;

/** When an injector runs, after the constructor. */
export type Phase = (typeof PHASES)[number];

/**
 * A phase, or `built` for a built-in step that takes note of a host whose injection has
 * held, and leaves nothing to undo.
 */
export type StepPhase = Phase | "built";

/** @internal The phase's place in a plan. `built` shares the last one with `destroy`. */
export function rankOfPhase(phase: StepPhase = "beans"): number {
  return phase === "built" ? PHASES.length - 1 : PHASES.indexOf(phase);
}

/** The kinds of element that can carry an annotation. Getters and `accessor` fields are setters. */
export type ElementKind = "class" | "field" | "setter" | "method" | "parameter";

/** One annotation on one element of a class. */
export interface InjectionPoint<M extends object> {
  /** The class being injected, which may have inherited the element. */
  readonly owner: AbstractClass;
  readonly kind: ElementKind;
  /** The member's name; `undefined` for a class and its constructor's parameters. */
  readonly name: string | symbol | undefined;
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly members: Readonly<M>;
  /** The declared type of a field or setter, or of each parameter of a method, where known. */
  readonly declaredTypes: () => readonly unknown[];
  /** Reads the member. */
  readonly read: (host: object) => unknown;
  /** Sets the field or setter, or calls the method with the value. */
  readonly assign: (host: object, value: unknown) => void;
  /** Calls the method and returns its result. */
  readonly call: (host: object, args: readonly unknown[]) => unknown;
}

/** What one host's steps share. */
export interface InjectionContext {
  /** The root that the host was given, if any. A layout step may replace it for the later steps. */
  root: object | undefined;
  /** The container that injects the host; `undefined` under `bind` and `createBean`. */
  readonly container: { resolve<T>(token: Token<T>): T } | undefined;
}

/** Takes back what a step did. It runs on `release`, and with `true` when a later step fails. */
export type Undo = (failed?: boolean) => unknown;

/** A step's work for one host. `values` answer the step's `needs`. A promise is awaited. */
export type RunStep = (
  host: object,
  context: InjectionContext,
  values: readonly unknown[],
) => Undo | PromiseLike<Undo | void> | void;

/** What an injector prepared for one injection point. */
export interface InjectionStep {
  /** Beans, as `{ token }`, and settings, as `{ setting }`. `run` gets their values in order. */
  readonly needs?: readonly Dependency[];
  /** If left out, the values are handed to the member. */
  readonly run?: RunStep;
  /** An undo that needs no state, and so costs no memory per host. It must be safe to run twice. */
  readonly clear?: (host: object) => void;
}

/** What an annotation does to the objects whose class carries it. */
export interface Injector<M extends object> {
  /** `beans` if left out. */
  readonly phase?: Phase;
  /** Runs once per injection point, when the class is first used. */
  prepare(point: InjectionPoint<M>): InjectionStep | RunStep;
}
