// Hands a file's values to the code that applies `@Type` and `@Transform` for value decorators.
import type { Members } from "../../core/annotation/annotation-types.js";
import { classOf } from "../../core/annotation/class.js";
import { BeanwireError, failureAt } from "../../core/errors/beanwire-error.js";
import type { MemberWriter } from "../../values/write-members.js";
import type { FileRoute } from "./file-route.js";
import { factsOf } from "./member-facts.js";
import { Misfit } from "./misfit.js";
import { tryProduce } from "./produce.js";

/**
 * What the conversion is given, or sees in `obj`, for a route whose value in the property's type is
 * `typed`. A `@Transform` gets the text itself, unless the file or a `@Type` names a type.
 */
export function inputOf(
  bean: object,
  { member, spec, conversion }: FileRoute,
  typed: unknown,
  needs: readonly unknown[],
): unknown {
  const { decorated } = factsOf(classOf(bean), member);
  if (spec.kind === "text") return spec.type || decorated ? typed : (spec.literal ?? spec.text);
  const mayConvert = conversion && (!decorated || conversion.transforms.length > 0);
  // A collection that does not fit is passed on untyped, since the conversion may make it fit.
  return typed instanceof Misfit && mayConvert ? tryProduce(spec, {}, needs) : typed;
}

/** The route's value after its conversion, or a {@link Misfit}. */
export function converted(
  bean: object,
  route: FileRoute,
  typed: unknown,
  inputs: Members,
  writer: MemberWriter,
): unknown {
  const { member, property, spec, conversion } = route;
  if (!conversion || !(member in inputs)) return typed;
  let value;
  try {
    value = writer.convert(bean, conversion, inputs);
  } catch (cause) {
    if (cause instanceof BeanwireError) {
      if (typed instanceof Misfit && cause.code === "INVALID_VALUE") return typed;
      throw failureAt(route.label, cause);
    }
    const { problem, fix } = failureAt(`${classOf(bean).name}.${property}`, cause);
    return new Misfit(spec.place, `the conversion of ${problem}`, fix, { cause });
  }
  if (Object.is(value, inputs[member])) return typed;
  if (!Number.isNaN(value instanceof Date ? +value : value)) return value;
  const problem = "its @Transform makes no number or date of this value.";
  return new Misfit(spec.place, problem, "Correct the value.");
}
