import { didYouMean } from "../errors/nearest-name.js";
import { classOf } from "./class.js";
import { invalidAnnotation } from "./create-annotation.js";
import { labelOf } from "./decorator-modes.js";
import { recordsOf } from "./records.js";
import { isVisible } from "./reflection.js";

/**
 * Calls a method with the members of its annotation, in the order of the annotation's `parameters`.
 *
 * @example
 * const Operands = defineAnnotation<{ a: number; b: number }>("Operands", { parameters: ["a", "b"] });
 * class Sum { @Operands({ a: 1, b: 2 }) add(a: number, b: number) { return a + b; } }
 * invoke(new Sum(), "add"); // 3
 */
export function invoke<Host extends object, Name extends keyof Host>(
  host: Host,
  method: Name,
): Host[Name] extends (...args: never[]) => infer Result ? Result : never;
/** Calls a private method with the members of its annotation. */
export function invoke(host: object, method: string | symbol): unknown;
export function invoke(host: object, method: string | symbol): unknown {
  const type = classOf(host);
  const invocable = recordsOf(type).filter(
    ({ site, definition }) =>
      site.kind === "method" &&
      site.isStatic === (host === type) &&
      definition.parameters &&
      isVisible(definition),
  );
  const found = invocable.findLast(({ site }) => site.name === method);
  if (!found) {
    const names = invocable.map(({ site }) => String(site.name));
    throw invalidAnnotation(
      `${labelOf(type.name, method)} is not a method with an annotation that has parameters.`,
      `${didYouMean(String(method), names)}Annotate it with one defined with { parameters: […] }.`,
    );
  }
  const { site, definition, members } = found;
  const target = (site.access?.get?.(host) ?? Reflect.get(host, method)) as () => unknown;
  return Reflect.apply(
    target,
    host,
    definition.parameters!.map((name) => members[name]),
  );
}
