import type { AbstractClass } from "../../core/annotation/class.js";
import { copyValue } from "../../core/copy-value.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Place } from "../source.js";
import { convertMembers, isUnchanged } from "./convert-members.js";
import { factsOf } from "./member-facts.js";
import { Misfit } from "./misfit.js";
import { tryProduce } from "./produce.js";
import type { ValueSpec } from "./value-specs.js";

/** A property that a file sets. */
export interface Assignment {
  readonly name: string;
  readonly place: Place;
  readonly spec: ValueSpec;
}

/** Carries a bean through class-transformer, which would clone one that is plain data. */
class BoxedBean {
  constructor(readonly bean: unknown) {}
}

function unbox(value: unknown): unknown {
  return copyValue(value, (instance) => (instance instanceof BoxedBean ? instance.bean : instance));
}

/** What class-transformer is given for the assignment. A @Transform expects the text itself. */
function inputOf(type: AbstractClass, { name, spec }: Assignment, typed: unknown): unknown {
  if (spec.kind !== "text" || spec.type || factsOf(type, name).decorated) return typed;
  return spec.literal ?? spec.text;
}

function misfitFor(
  error: unknown,
  type: AbstractClass,
  all: readonly Assignment[],
): [number, Misfit] {
  const startOf = ({ name }: Assignment): string => `${type.name}.${factsOf(type, name).property} `;
  if (!(error instanceof BeanwireError)) throw error;
  const index = all.findIndex((each) => error.problem.startsWith(startOf(each)));
  if (index < 0) throw error;
  const problem = `the conversion of ${error.problem}`;
  return [index, new Misfit(all[index]!.spec.place, problem, error.fix, { cause: error.cause })];
}

/**
 * What the class's `@Type` and `@Transform` decorators make of the assignments, by index: a value
 * or a {@link Misfit}. One that they leave as it is has no entry. `typed` makes an assignment's
 * value from the given needs.
 */
export function transformed(
  type: AbstractClass,
  assignments: readonly Assignment[],
  typed: (index: number, needs: readonly unknown[]) => unknown,
  needs: readonly unknown[],
): Map<number, unknown> {
  const boxed = needs.map((bean) => new BoxedBean(bean));
  const members: Record<string, unknown> = {};
  const properties = new Map<string, string>();
  assignments.forEach((assignment, index) => {
    const { name, spec } = assignment;
    let input = inputOf(type, assignment, typed(index, boxed));
    // A collection that does not fit is passed on untyped, since a @Transform may convert it.
    if (input instanceof Misfit && spec.kind !== "text") input = tryProduce(spec, {}, boxed);
    if (input instanceof Misfit) return;
    members[name] = input;
    properties.set(name, factsOf(type, name).property!);
  });
  let converted;
  try {
    converted = convertMembers(type, members, properties, unbox);
  } catch (error) {
    return new Map([misfitFor(error, type, assignments)]);
  }
  const results = new Map<number, unknown>();
  assignments.forEach(({ name, spec }, index) => {
    if (!properties.has(name)) return;
    const value = converted.get(properties.get(name)!);
    if (isUnchanged(members[name], value)) return;
    const isBad = Number.isNaN(value instanceof Date ? +value : value);
    const problem = "its @Transform makes no number or date of this value.";
    results.set(index, isBad ? new Misfit(spec.place, problem, "Correct the value.") : value);
  });
  return results;
}
