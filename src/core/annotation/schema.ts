import { BeanwireError, type ErrorCode, userFailure } from "../errors/beanwire-error.js";

/** One complaint of a schema. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a schema answers. */
export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** The part of Standard Schema that Beanwire uses; zod, valibot and ArkType schemas fit it. */
export interface Schema {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

/** The keys that lead to the member of an issue. */
export function issuePath({ path = [] }: SchemaIssue): string[] {
  return path.map((part) => String(typeof part === "object" ? part.key : part));
}

function asyncSchema(result: Promise<SchemaResult>, code: ErrorCode, where: string): BeanwireError {
  // zod answers with a rejected promise when a transform throws.
  result.then(undefined, () => {});
  const problem = `The schema of ${where} is async, or it threw.`;
  return new BeanwireError(code, problem, "Use a sync one that reports issues.");
}

/**
 * What the schema answers for a value that may hold a setting. An error that the schema throws may
 * quote that setting, so it is only the cause, and not part of the message.
 */
export function askSchema(schema: Schema, value: unknown, where: string): SchemaResult {
  let result;
  try {
    result = schema["~standard"].validate(value);
  } catch (cause) {
    const problem = `The schema of ${where} threw.`;
    throw new BeanwireError("INVALID_VALUE", problem, "See this error's cause.", { cause });
  }
  if ("then" in result) throw asyncSchema(result, "INVALID_VALUE", where);
  return result;
}

/** The error for members that a schema has refused. */
export function schemaFailure(issues: readonly SchemaIssue[], where: string): BeanwireError {
  const lines = issues.map((issue) => `\n  ${issuePath(issue).join(".")}: ${issue.message}`);
  return new BeanwireError("INVALID_VALUE", `${where} is invalid:${lines.join("")}`, "Correct it.");
}

/** An annotation's members with the schema's output laid over them, so that none is dropped. */
export function applySchema(
  schema: Schema,
  members: object,
  where: string,
): Record<string, unknown> {
  let result;
  try {
    result = schema["~standard"].validate(members);
  } catch (error) {
    throw error instanceof BeanwireError
      ? error
      : userFailure("INVALID_VALUE", `The schema of ${where}`, error);
  }
  if ("then" in result) throw asyncSchema(result, "INVALID_ANNOTATION", where);
  if (result.issues) throw schemaFailure(result.issues, where);
  return { ...members, ...(result.value as object) };
}
