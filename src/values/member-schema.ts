import type { Members } from "../core/annotation/annotation-types.js";
import { classOf } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import {
  type Schema,
  type SchemaIssue,
  askSchema,
  issuePath,
  schemaFailure,
} from "../core/annotation/schema.js";
import { copyValue } from "../core/copy-value.js";
import { isObject } from "../core/is-object.js";

/** The issues, with the message replaced in those that may quote one of the `secrets` members. */
export function withoutSecrets(
  issues: readonly SchemaIssue[],
  secrets: readonly string[],
): SchemaIssue[] {
  return issues.map((issue) => {
    const [member] = issuePath(issue);
    const isSecret = member === undefined ? secrets.length > 0 : secrets.includes(member);
    return isSecret ? { path: issue.path, message: "its setting does not fit the schema" } : issue;
  });
}

/** Whether `copy` can be what a schema made of `given`: no primitive that both have differs. */
function mayBeCopy(given: unknown, copy: object): boolean {
  return Object.entries(copy).every(([key, value]) => {
    const original: unknown = Reflect.get(Object(given) as object, key);
    return original === undefined || isObject(value) || Object.is(original, value);
  });
}

/**
 * A copy of a schema's output. Schemas clone objects, so each of the `beans` is put back in place
 * of its clone.
 */
function withOriginalBeans(given: unknown, output: unknown, beans: readonly unknown[]): unknown {
  if (!isObject(output) || beans.includes(output)) return output;
  if (!isObject(given) || beans.length === 0) return copyValue(output);
  const isSameKind = classOf(given) === classOf(output);
  if (beans.includes(given)) return isSameKind || isPlainObject(output) ? given : output;
  if (isPlainObject(output)) {
    const kept = Object.entries(given).filter(([, item]) => isObject(item) && beans.includes(item));
    const entries = Object.entries(output).map(([key, item]) => [
      key,
      withOriginalBeans(Reflect.get(given, key), item, beans),
    ]);
    return Object.fromEntries([...kept, ...entries]);
  }
  const type = classOf(output) as SetConstructor;
  if (!isSameKind || !([Array, Set, Map] as unknown[]).includes(type)) return copyValue(output);
  // The schema may have filtered or sorted the items, so a position is only the last resort.
  const left = [...(given as unknown[])];
  const items = [...(output as unknown[])].map((item) => {
    const index = isObject(item)
      ? left.findIndex((one) => mayBeCopy(one, item))
      : left.indexOf(item);
    return withOriginalBeans(left.splice(Math.max(index, 0), 1)[0], item, beans);
  });
  return Array.isArray(output) ? items : new type(items);
}

/**
 * The members with the schema's output laid over them. `secrets` name those that hold a setting,
 * whose issues may quote it.
 */
export function checkedMembers(
  schema: Schema,
  members: Members,
  where: string,
  secrets: readonly string[] = [],
  beans: readonly unknown[] = [],
): Members {
  const { value, issues } = askSchema(schema, members, where);
  if (issues) throw schemaFailure(withoutSecrets(issues, secrets), where);
  return withOriginalBeans(members, { ...members, ...(value as object) }, beans) as Members;
}
