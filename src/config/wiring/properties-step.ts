import { type AbstractClass, classOf } from "../../core/annotation/class.js";
import type { RunStep } from "../../core/annotation/injector.js";
import { BeanwireError, failureAt } from "../../core/errors/beanwire-error.js";
import type { Step, WaitingContext } from "../../core/injection/plan.js";
import type { Need } from "../../core/recipe.js";
import { leaveRunning } from "../../values/async-setter.js";
import { type Writer, writerOf } from "../../values/property-writer.js";
import { type Place, locate } from "../source.js";
import { Located } from "./located.js";
import { factsOf, targetOf } from "./member-facts.js";
import { Misfit } from "./misfit.js";
import { type Target, tryProduce } from "./produce.js";
import { unwritable } from "./property-checks.js";
import { type Assignment, transformed } from "./transforms.js";

/** How to write the assignments on beans of one class. It is worked out on the first bean. */
interface Prepared {
  readonly type: AbstractClass;
  readonly writers: readonly Writer[];
  readonly targets: readonly Target[];
  /** Cleared once class-transformer is seen to change nothing. */
  transforms: boolean;
}

/** Writes the properties that a file gives a bean: none of them, unless all of them fit. */
export class PropertiesStep extends Located implements Step {
  readonly phase = "beans";
  #prepared: Prepared | undefined;

  constructor(
    bean: string,
    place: Place,
    private readonly assignments: readonly Assignment[],
    readonly needs: readonly Need[],
    private readonly assignsUnmatched: boolean,
  ) {
    super(bean, place);
  }

  readonly run: RunStep = (bean, context, needs) => {
    if (this.#prepared?.type !== classOf(bean)) this.#prepared = this.#prepare(bean);
    return this.#write(bean, this.#values(this.#prepared, needs), this.#prepared, context);
  };

  /** An async setter is awaited before the next property is written, if the caller can wait. */
  #write(
    bean: object,
    values: readonly unknown[],
    prepared: Prepared,
    context: WaitingContext,
    start = 0,
  ): PromiseLike<void> | undefined {
    let index = start;
    const member = (): string => `${prepared.type.name}.${this.assignments[index]!.name}`;
    const fail = (error: unknown): never => {
      throw failureAt(`${member()} (${locate(this.assignments[index]!.place)})`, error);
    };
    for (; index < values.length; index++) {
      if (values[index] === undefined) continue;
      try {
        const pending = prepared.writers[index]!(bean, values[index]);
        if (!pending) continue;
        if (context.canWait) {
          return pending.then(() => this.#write(bean, values, prepared, context, index + 1), fail);
        }
        leaveRunning(pending, member(), context.container);
      } catch (error) {
        fail(error);
      }
    }
    return undefined;
  }

  #prepare(bean: object): Prepared {
    const type = classOf(bean);
    const [writers, targets, errors]: [Writer[], Target[], BeanwireError[]] = [[], [], []];
    for (const assignment of this.assignments) {
      const facts = factsOf(type, assignment.name);
      const writer = facts.property && this.#writerOf(bean, facts.property, facts.isDecorated);
      if (!writer) {
        errors.push(unwritable(assignment, type, bean));
        continue;
      }
      writers.push(writer);
      targets.push(targetOf(facts, bean, assignment.spec));
    }
    this.#throwIfAny(errors);
    return { type, writers, targets, transforms: true };
  }

  #writerOf(bean: object, property: string, isDecorated: boolean): Writer | undefined {
    try {
      return writerOf(bean, property, isDecorated || this.assignsUnmatched ? "assign" : "error");
    } catch (error) {
      if (error instanceof BeanwireError && error.code === "UNMATCHED_MEMBER") return undefined;
      throw error;
    }
  }

  #values(prepared: Prepared, needs: readonly unknown[]): unknown[] {
    const { assignments } = this;
    const typed = (index: number, beans: readonly unknown[]): unknown =>
      tryProduce(assignments[index]!.spec, prepared.targets[index]!, beans);
    const changed = prepared.transforms
      ? transformed(prepared.type, assignments, typed, needs)
      : undefined;
    prepared.transforms = !!changed?.size;
    const values = assignments.map((_, i) => (changed?.has(i) ? changed.get(i) : typed(i, needs)));
    if (values.some((value) => value instanceof Misfit)) this.#throwMisfits(values);
    return values;
  }

  #throwMisfits(values: readonly unknown[]): void {
    const errors = this.assignments.flatMap(({ name }, index) => {
      const value = values[index];
      return value instanceof Misfit ? value.errorFor(`${this.name}.${name}`) : [];
    });
    this.#throwIfAny(errors);
  }

  #throwIfAny(errors: readonly BeanwireError[]): void {
    if (errors.length === 0) return;
    if (errors.length === 1) throw errors[0]!;
    const problem = `${errors.length} properties of ${this.name} cannot be set:`;
    throw new BeanwireError("INVALID_CONFIG", problem, "Correct each of them.", { errors });
  }
}
