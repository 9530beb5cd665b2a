import type { DependencyContainer } from "tsyringe";
import { addTo } from "../../core/group-by.js";
import type { Token } from "../../core/token-types.js";
import type { Binding, Decision } from "./binding.js";
import type { Family } from "./family.js";
import type { ScopeContainer } from "./scope-container.js";
import type { Substitutes } from "./substitutes.js";

/**
 * The types of what `making/` and `owning/` keep on a scope. Each of them declares its own here, by
 * interface merging, so that the slots are typed although this layer imports neither.
 */
export interface Slots {
  readonly [layer: string]: unknown;
}

/** Something that was worked out from a scope's registrations. */
export interface Derived {
  /** Called when they change. */
  outdate(): void;
}

/** One container's state. A scope per request must be cheap, so its parts are made on first use. */
export class Scope {
  readonly root: Scope;
  container!: ScopeContainer;
  bindings: Map<Token, Binding[]> | undefined;
  /** The decisions that registered nothing, each with its place among the bindings. */
  declare emptyDecisions?: { readonly order: number; readonly decision: Decision }[];
  substitutes: Substitutes | undefined;
  making: (Slots["making"] & Derived) | undefined;
  owning: Slots["owning"] | undefined;
  /** Grows with each change that outdates what was derived from the registrations. */
  version = 0;
  /** It is a root or has more than values registered, so its lookups differ from its siblings'. */
  hasOwnRecipes: boolean;
  /** This scope as a tsyringe container, once somebody has asked for that. */
  bridge: DependencyContainer | undefined;
  /** A scope that is closing serves only the lazy members of its beans. */
  state: "open" | "closing" | "closed" = "open";
  disposal: Promise<void> | undefined;
  #values: Set<unknown> | undefined;

  constructor(
    readonly family: Family,
    readonly parent?: Scope,
  ) {
    this.root = parent?.root ?? this;
    this.hasOwnRecipes = !parent;
    // A root may have thousands of registrations, too many to search for values later.
    if (!parent) this.#values = new Set();
  }

  get isOpen(): boolean {
    return this.state === "open" && (!this.parent || this.parent.isOpen);
  }

  /**
   * Its disposal, or that of an ancestor, has begun. It stays open while `@PreStop` methods run.
   */
  get isStopping(): boolean {
    return this.ancestry.some(({ disposal }) => !!disposal);
  }

  /** It belongs to a test's container. */
  get isTest(): boolean {
    return !!this.root.substitutes?.isTest;
  }

  /** The scope and its ancestors, the root first. */
  get ancestry(): Scope[] {
    return [...(this.parent?.ancestry ?? []), this];
  }

  /** Its own registrations, for every token. */
  get ownBindings(): Binding[] {
    return [...(this.bindings?.values() ?? [])].flat();
  }

  /** Makes the binding the last one for its token. */
  add(binding: Binding): void {
    this.bindings ??= new Map();
    addTo(this.bindings, binding.token, binding);
    if (binding.isFallback) this.family.hasFallbacks = true;
    if (binding.recipe || binding.isFallback) this.hasOwnRecipes = true;
    if (binding.instance) this.#values?.add(binding.instance);
    this.changed();
  }

  /** Takes the binding out of the registrations. Its bean stays. */
  withdraw(binding: Binding): void {
    const { token } = binding;
    const left = this.bindings?.get(token)?.filter((other) => other !== binding) ?? [];
    if (left.length > 0) this.bindings!.set(token, left);
    else this.bindings?.delete(token);
    this.#values = undefined;
  }

  /** Whether the object is registered here as a value. */
  hasValue(value: object): boolean {
    this.#values ??= new Set(this.ownBindings.map(({ instance }) => instance));
    return this.#values.has(value);
  }

  /** Outdates what this scope, and those below it, have derived from its registrations. */
  changed(): void {
    this.version++;
    this.making?.outdate();
  }
}
