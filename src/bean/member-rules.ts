import type { Members } from "../annotation/annotation-types.js";
import { type Schema, applySchema, issuePath } from "../annotation/schema.js";
import { BeanwireError } from "../errors/beanwire-error.js";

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

/** Checks members that hold settings. A schema's message may quote the value, so it is left out. */
export function applySchemaQuietly(
  schema: Schema,
  members: Members,
  secrets: readonly string[],
  where: string,
): Members {
  const validate: Schema["~standard"]["validate"] = (value) => {
    const result = schema["~standard"].validate(value);
    if ("then" in result || !result.issues) return result;
    const issues = result.issues.map((issue) => {
      const [member] = issuePath(issue);
      const secret = member === undefined ? secrets.length > 0 : secrets.includes(member);
      return secret ? { path: issue.path, message: "its setting does not fit the schema" } : issue;
    });
    return { issues };
  };
  return applySchema({ "~standard": { validate } }, members, where);
}
