import type { Members } from "../core/annotation/annotation-types.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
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

/** Refuses an instance in place of the members. A primitive stands for the member `value`. */
export function withoutArgument(
  { [ARGUMENT]: value, ...members }: Members,
  where: string,
): Members {
  if (value === undefined) return members;
  if (Object(value) !== value) return { value, ...members };
  throw new BeanwireError(
    "INVALID_VALUE",
    `${where} is given an instance in place of its members.`,
    "Write them in an object literal.",
  );
}
