import { classOf } from "../annotation/class.js";
import { warnIfDeprecatedField } from "../annotation/deprecated.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { didYouMean } from "../errors/nearest-name.js";
import { describeBean } from "./describe-bean.js";
import { descriptorOf, takesAtMost } from "./descriptors.js";
import { isUnsafeName, setterOfProperty } from "./property-names.js";

/** What happens to a member that matches no writable property. */
export type Unmatched = "error" | "skip" | "assign";

/** Writes one property of any bean of one class. */
export type Writer = (bean: object, value: unknown) => void;

type Bean = Record<string, unknown>;

const skip: Writer = () => {};

function assigning(name: string): Writer {
  return (bean, value) => {
    (bean as Bean)[name] = value;
  };
}

function accessorWriter(bean: object, name: string): Writer | undefined {
  return descriptorOf(bean, name)?.set && assigning(name);
}

/** Calls the property's `setName` method, if the bean has one. */
export function setterMethodWriter(bean: object, name: string): Writer | undefined {
  const method = setterOfProperty(name);
  if (!method || !takesAtMost(1, descriptorOf(bean, method))) return undefined;
  return (target, value) => void (target as Record<string, (v: unknown) => void>)[method]!(value);
}

function fieldWriter(bean: object, name: string, unmatched: Unmatched): Writer | undefined {
  const found = descriptorOf(bean, name);
  const writable = found ? found.writable && !found.isMethod : unmatched === "assign";
  if (!writable) return undefined;
  warnIfDeprecatedField(classOf(bean), name);
  return assigning(name);
}

function unmatchedMember(bean: object, name: string): BeanwireError {
  const found = descriptorOf(bean, name);
  const state = !found ? "does not exist" : found.isMethod ? "is a method" : "is read-only";
  const writable = describeBean(bean).flatMap((other) => (other.writable ? other.name : []));
  return new BeanwireError(
    "UNMATCHED_MEMBER",
    `${classOf(bean).name}.${name} ${state}, so the member "${name}" cannot be written.`,
    `${didYouMean(name, writable)}Add a setter${found ? "" : " or an initialized field"}, ` +
      'or pass unmatched: "skip".',
  );
}

/** How to write `name` on beans like this one: by accessor, by setter method, or as a field. */
export function writerOf(bean: object, name: string, unmatched: Unmatched = "error"): Writer {
  if (isUnsafeName(name)) return skip;
  const writer =
    accessorWriter(bean, name) ??
    setterMethodWriter(bean, name) ??
    fieldWriter(bean, name, unmatched);
  if (writer || unmatched === "skip") return writer ?? skip;
  throw unmatchedMember(bean, name);
}
