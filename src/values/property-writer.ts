import { classOf } from "../core/annotation/class.js";
import { recordsOf } from "../core/annotation/records.js";
import { descriptorOf } from "../core/descriptors.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { didYouMean } from "../core/errors/nearest-name.js";
import { isThenable } from "../core/injection/read-safely.js";
import { isUnsafeName, setterOfProperty } from "../core/property-names.js";
import { describeBean } from "./describe-bean.js";
import { setterMethodOf, warnOfGuess } from "./setter-method.js";

/** What happens to a member that matches no writable property. */
export type Unmatched = "error" | "skip" | "assign";

/** Writes one property of any bean of one class. Returns the promise of an async setter. */
export type Writer = (bean: object, value: unknown) => PromiseLike<unknown> | undefined;

type Bean = Record<string, unknown>;

/** The writer for a member that is passed over. */
export const skip: Writer = () => undefined;

function assigning(name: string): Writer {
  return (bean, value) => {
    (bean as Bean)[name] = value;
    return undefined;
  };
}

/** Refuses the setter of an immutable class, which gives the value to a copy of the bean. */
function checkNotCopied(bean: object, result: object, name: string, value: unknown): void {
  const holds = (one: object): boolean => Reflect.get(one, name) === value;
  if (!(result instanceof classOf(bean)) || !holds(result) || holds(bean)) return;
  throw new BeanwireError(
    "UNMATCHED_MEMBER",
    `${classOf(bean).name}.${setterOfProperty(name)}() returns a copy, so the member "${name}" cannot be written.`,
    "Have it change the bean, or rename it.",
  );
}

function calling(method: string, name: string): Writer {
  return (bean, value) => {
    const result = (bean as Record<string, (value: unknown) => unknown>)[method]!(value);
    // A setter may return its bean or its value. Either may have a `then`, and is not to be
    // awaited.
    if (!result || result === bean || result === value) return undefined;
    if (isThenable(result)) return result;
    checkNotCopied(bean, result, name, value);
    return undefined;
  };
}

function unmatchedMember(bean: object, name: string): BeanwireError {
  const found = descriptorOf(bean, name);
  const obstacle = found?.isMethod ? "is a method" : "is read-only";
  const state = found ? obstacle : "does not exist";
  const writable = describeBean(bean).flatMap((other) => (other.writable ? other.name : []));
  const method = setterOfProperty(name);
  const fix =
    method && method in bean
      ? `Give ${method}() one parameter, and any other a default value`
      : `${didYouMean(name, writable)}Add a setter${found ? "" : " or an initialized field"}`;
  return new BeanwireError(
    "UNMATCHED_MEMBER",
    `${classOf(bean).name}.${name} ${state}, so the member "${name}" cannot be written.`,
    `${fix}, or pass unmatched: "skip".`,
  );
}

/** How to write `name` on beans like this one: by accessor, by setter method, or as a field. */
export function writerOf(bean: object, name: string, unmatched: Unmatched = "error"): Writer {
  if (isUnsafeName(name)) return skip;
  const found = descriptorOf(bean, name);
  // An instance's own accessor is a field that a library such as MobX has made observable.
  if (found?.set && !Object.hasOwn(bean, name)) return assigning(name);
  const isField = !!found?.set || (found?.writable && !found.isMethod);
  const method = setterMethodOf(bean, name, !isField && unmatched === "assign");
  const canAssign = isField || (!found && unmatched === "assign");
  if (!method?.fits && !canAssign && unmatched !== "skip") throw unmatchedMember(bean, name);
  if (method?.isGuess) warnOfGuess(bean, name, method);
  if (method?.fits) return calling(method.name, name);
  if (!canAssign) return skip;
  const type = classOf(bean);
  for (const { site, definition, members } of recordsOf(type)) {
    if (site.name === name) definition.onWrite?.(site, members, type);
  }
  return assigning(name);
}
