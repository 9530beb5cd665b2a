import { BeanwireError } from "../errors/beanwire-error.js";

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
  const result = schema["~standard"].validate(members);
  if ("then" in result) {
    throw new BeanwireError(
      "INVALID_ANNOTATION",
      `${where} has an async schema.`,
      "Use a sync one.",
    );
  }
  if (!result.issues) return { ...members, ...(result.value as object) };
  const issues = result.issues.map(
    (issue) => `\n  ${issuePath(issue).join(".")}: ${issue.message}`,
  );
  throw new BeanwireError("INVALID_VALUE", `${where} is invalid:${issues.join("")}`, "Correct it.");
}
