import type { Members } from "../core/annotation/annotation-types.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { isObject } from "../core/is-object.js";
import { Reference } from "../core/reference.js";
import type { Groups } from "../interop/class-transformer/metadata.js";

/** Refuses members that lack a required one. */
export function checkRequired(members: Members, required: readonly string[], where: string): void {
  const missing = required.filter((name) => members[name] === undefined);
  if (missing.length === 0) return;
  throw new BeanwireError(
    "INVALID_VALUE",
    `${where} lacks the required ${missing.map((name) => `"${name}"`).join(", ")}.`,
    "Give each a value.",
  );
}

/** Refuses `groups` that are no list: text would match any group that is a part of it. */
export function checkedGroups(groups: unknown, where: string): Groups {
  if (groups === undefined || Array.isArray(groups)) return groups as Groups;
  const problem = `The groups of ${where} are not a list.`;
  throw new BeanwireError("INVALID_VALUE", problem, 'Write groups: ["admin"].');
}

/** The member that takes a value decorator's argument, where that is not an object literal. */
export const ARGUMENT = "(argument)";

/** The member that makes a description one of a list, and says how long that is. */
export const COUNT = "(count)";

/** The only member that spreading a description gives. */
export const SPREAD = "(description)";

/** The value of that member. It is refused at any depth, once the bean's needs are listed. */
export function spreadMark(name: string): Reference {
  return new Reference((where) => {
    throw new BeanwireError(
      "INVALID_VALUE",
      `${where} is given a description, ${name}(…), which has no members to spread.`,
      `To vary it, write ${name}.with({ … }).`,
    );
  });
}

/** Refuses a count that is no whole number from 0. */
export function checkedCount(count: unknown, where: string): number {
  if (Number.isInteger(count) && (count as number) >= 0) return count as number;
  throw new BeanwireError(
    "INVALID_VALUE",
    `The count of ${where} is ${typeof count === "number" ? count : "not a number"}.`,
    "Give a whole number, 0 or more.",
  );
}

/**
 * The members of one bean. It refuses an array, an instance or a description in their place. A
 * primitive stands for the member `value`.
 */
export function withoutArgument(given: Members, where: string): Members {
  if (!(ARGUMENT in given || COUNT in given || SPREAD in given)) return given;
  const { [ARGUMENT]: value, ...members }: Record<string, unknown> = given;
  delete members[COUNT];
  const mark = members[SPREAD] ?? (value as Members | undefined)?.[SPREAD];
  // Asking the mark of a spread description for its dependency throws the error that explains it.
  if (mark instanceof Reference) mark.dependency(where);
  if (value === undefined) return members;
  if (!isObject(value)) return { value, ...members };
  const [kind, fix] = Array.isArray(value)
    ? [
        "an array",
        "For several beans, use its list(count, members), with a sequence for what differs.",
      ]
    : ["an instance", "Write them in an object literal."];
  throw new BeanwireError(
    "INVALID_VALUE",
    `${where} is given ${kind} in place of its members.`,
    fix,
  );
}
