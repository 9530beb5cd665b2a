// Where `beanwire/binder` plugs in. A program without binders carries no more of it than this.
import type { AbstractClass } from "../annotation/class.js";
import type { InjectionContext, InjectionStep, RunStep } from "../annotation/injector.js";
import { shared } from "../annotation/shared.js";
import type { Dependency } from "../dependency.js";
import { plugPoint } from "../plug-point.js";
import type { Point } from "./injection-point.js";
import type { Step } from "./plan.js";

/** What a link needs of the scope that asks. */
export interface LinkScope {
  readonly container: InjectionContext["container"];
}

/** Gives one dependency's value for the scope that asks. */
export type Link<Scope = LinkScope> = (scope: Scope) => unknown;

/** A class whose dependencies are linked, and how the container reports its failures. */
export interface LinkedClass<Scope = LinkScope> {
  /** How the bean is made. Only that of a value decorator has `steps` of its own. */
  readonly recipe: {
    readonly label: string;
    readonly type?: AbstractClass | undefined;
    readonly args?: unknown;
    readonly steps: readonly Step[];
  };
  /** What the constructor receives. */
  readonly needs: readonly (Dependency & { readonly label?: string })[];
  readonly links: readonly Link<Scope>[];
  readonly steps: readonly {
    readonly step: Step;
    readonly links: readonly Link<Scope>[];
    /** Gets the step's values, runs it and keeps its undo. */
    readonly run: (host: object, context: InjectionContext, scope: Scope) => void;
  }[];
  /** The error to throw when `label` failed. */
  readonly failure: (label: string, error: unknown) => Error;
  /**
   * The error for a failure at a position. `at` counts the arguments, the constructor, then the
   * steps.
   */
  readonly failureAt: (error: unknown, at: number, host?: object) => unknown;
}

const unfinished = /* @__PURE__ */ shared("unfinished", () => new WeakSet<object>());

/** Thrown through a link by a step that returned a promise, which no link waits for. */
export class Unfinished extends Error {
  constructor(
    readonly promise: PromiseLike<unknown>,
    readonly context?: InjectionContext,
  ) {
    super();
    unfinished.add(this);
  }

  /** Unlike `instanceof`, this cannot be made to throw by what a user's code threw. */
  static is(thrown: unknown): thrown is Unfinished {
    return unfinished.has(thrown as object);
  }
}

interface BinderSupport {
  /** Replaces the injector's own `prepare`. */
  prepare: (point: Point) => InjectionStep | RunStep;
  /** The declared types of a constructor's parameters, given what metadata says. */
  parameters: (
    owner: AbstractClass,
    recorded: readonly unknown[],
    constructed?: AbstractClass,
  ) => readonly unknown[];
  /** The link that makes an instance, if a binder has one. */
  link: <Scope extends LinkScope>(linked: LinkedClass<Scope>) => Link<Scope> | undefined;
}

/** Each is set once a binder is registered, with this copy of Beanwire or a library's. */
export const binderSupport = /* @__PURE__ */ plugPoint<BinderSupport>("binderHooks");
