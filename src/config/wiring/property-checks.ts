import type { AbstractClass } from "../../core/annotation/class.js";
import { descriptorOf } from "../../core/descriptors.js";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { isUnsafeName } from "../../core/property-names.js";
import { mayBeListText } from "../../settings/text-types.js";
import { describeBean } from "../../values/describe-bean.js";
import { hasTransform } from "../../values/routes.js";
import { problemAt, quote } from "../problems.js";
import type { Context } from "./context.js";
import { type Assignment, conversionOf } from "./file-route.js";
import { factsOf } from "./member-facts.js";
import { misfitOf } from "./produce.js";

const ADD_IT = 'Give the class a setter or an initialized field, or pass unmatched: "assign".';

/** The error for a property that the bean, or any bean of the class, cannot be given. */
export function unwritable(
  { name, place }: Assignment,
  type: AbstractClass,
  bean?: object,
): BeanwireError {
  const subject = `The property ${quote(name)} of ${type.name}`;
  if (factsOf(type, name).property === undefined) {
    const fix = "Use @Exclude({ toPlainOnly: true }) to hide it from output only.";
    return problemAt(place, `${subject} is kept out by @Exclude.`, fix);
  }
  const found = descriptorOf(bean ?? (type.prototype as object), name);
  if (found) {
    const state = typeof found.value === "function" ? "a method" : "read-only";
    return problemAt(place, `${subject} is ${state}.`, "Give the class a setter for it.");
  }
  const names = describeBean(bean ?? type).flatMap((each) => (each.writable ? each.name : []));
  const hint = didYouMean(name, names);
  return problemAt(place, `${subject} is unknown.`, hint + ADD_IT);
}

function checkName({ name, place }: Assignment, { problems }: Context): boolean {
  if (isUnsafeName(name)) {
    problems.add(place, `The property ${quote(name)} is never written.`, "Remove it.");
  } else if (name.includes(".") || name.includes("[")) {
    const fix = "Set the whole property, to an inner bean or a collection.";
    problems.add(place, `A path such as ${quote(name)} is not supported.`, fix);
  } else {
    return true;
  }
  return false;
}

/** Reports the mistakes that show without an instance. */
export function checkAssignment(
  assignment: Assignment,
  type: AbstractClass | undefined,
  bean: string,
  context: Context,
): void {
  if (!checkName(assignment, context) || !type) return;
  const { problems } = context;
  const { name, place, spec } = assignment;
  const facts = factsOf(type, name);
  if (facts.property === undefined) {
    return problems.addError(place, unwritable(assignment, type));
  }
  const kind = facts.decorated ?? facts.declared;
  // Only the instance tells whether @Type is about items, and what the items of an array are.
  const isUntyped = spec.kind === "text" ? !spec.type : spec.kind === "setting" && !spec.named;
  if (!isUntyped || !kind || kind === Array || kind === Set) return;
  const mayBeList = !facts.declared || facts.declared === Array || facts.declared === Set;
  if (facts.decorated && mayBeList && (spec.kind !== "text" || mayBeListText(spec.text.trim()))) {
    return;
  }
  const misfit = misfitOf(spec, { kind });
  // What a `@Transform`, or a `@Type` with a class, makes of the value shows only with a bean.
  if (misfit && !facts.makesInstances && !hasTransform(conversionOf(type, assignment))) {
    problems.addError(misfit.place, misfit.errorFor(`${bean}.${name}`));
  }
}
