import { BeanwireError, userFailure } from "../errors/beanwire-error.js";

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

/** The members with the schema's output laid over them, so that none is dropped in silence. */
export function applySchema<M extends object>(schema: Schema, members: M, where: string): M {
  let result: SchemaResult | Promise<SchemaResult>;
  try {
    result = schema["~standard"].validate(members);
  } catch (error) {
    throw error instanceof BeanwireError
      ? error
      : userFailure("INVALID_VALUE", `The schema of ${where}`, error);
  }
  if ("then" in result) {
    // zod answers with a rejected promise when a transform throws.
    result.catch(() => {});
    throw new BeanwireError(
      "INVALID_ANNOTATION",
      `${where} has an async schema, or one that threw.`,
      "Use a sync one.",
    );
  }
  if (!result.issues) return { ...members, ...(result.value as object) };
  const issues = result.issues.map(
    (issue) => `\n  ${issuePath(issue).join(".")}: ${issue.message}`,
  );
  throw new BeanwireError("INVALID_VALUE", `${where} is invalid:${issues.join("")}`, "Correct it.");
}
