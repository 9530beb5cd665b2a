import type { Members } from "../annotation/annotation-types.js";
import type { AbstractClass } from "../annotation/class.js";
import { labelOf } from "../annotation/decorator-modes.js";
import type { InjectionPoint } from "../annotation/injector.js";
import type { AnnotationRecord } from "../annotation/records.js";

type Host = Record<string | symbol, unknown>;
type Method = (...args: readonly unknown[]) => unknown;

/** An injection point, with what only Beanwire's own layers use. */
export interface Point<M extends object = Members> extends InjectionPoint<M> {
  readonly record: AnnotationRecord;
}

/** The injection point that an annotation makes on the class `owner`. */
export function pointOf(owner: AbstractClass, record: AnnotationRecord): Point {
  const { site, members } = record;
  const { kind, name, index, access } = site;
  // Looking a method up on the host is what makes an override run in the base member's place.
  const read = access?.get ?? ((host: object): unknown => (host as Host)[name!]);
  const call = (host: object, args: readonly unknown[]): unknown => {
    const method = read(host);
    // If the host is a <form>, an <input> with the method's name hides the method.
    const visible = typeof method === "function" ? method : read(owner.prototype as object);
    return Reflect.apply(visible as Method, host, args);
  };
  const write = (host: object, value: unknown): void => {
    (host as Host)[name!] = value;
  };
  let assign = access?.set ?? write;
  if (kind === "method") {
    assign = (host, value) => {
      call(host, [value]);
    };
  }
  return {
    owner,
    kind,
    name,
    label: labelOf(owner.name, name, index),
    members,
    record,
    declaredTypes: () => record.definition.valueHandling?.declaredTypes(site) ?? [],
    read,
    call,
    assign,
  };
}
