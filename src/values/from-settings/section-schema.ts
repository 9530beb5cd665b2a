// A schema does not tell its types, so it is tried with each thing that a setting's text can mean.
import type { Members } from "../../core/annotation/annotation-types.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { type Schema, askSchema, issuePath } from "../../core/annotation/schema.js";
import { copyValue } from "../../core/copy-value.js";
import { readingsOf } from "../../settings/schema-setting.js";
import { TEXT_TYPES } from "../../settings/text-types.js";

function withValueAt(members: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const others = isPlainObject(members) ? members : {};
  return { ...others, [key]: withValueAt(others[key], rest, value) };
}

/** Asks a schema about one member at a time. */
export class SchemaTrial {
  constructor(
    private readonly schema: Schema,
    private readonly members: Members,
  ) {}

  /** Whether the schema checks the member at the path, as shown by its refusing a symbol there. */
  covers(path: readonly string[]): boolean {
    return !this.accepts(path, Symbol());
  }

  /**
   * The first value that the schema accepts: one of `expected`, the text, or a conversion of it.
   */
  reading(path: readonly string[], text: string, expected: readonly unknown[] = []): unknown {
    const others = [Date, BigInt].map((type) => TEXT_TYPES.get(type)!.parse(text));
    return [...expected, text, ...readingsOf(text), ...others].find(
      (value) => value !== undefined && this.accepts(path, value),
    );
  }

  private accepts(path: readonly string[], value: unknown): boolean {
    const members = copyValue(withValueAt(this.members, path, value)) as Members;
    try {
      const { issues = [] } = askSchema(this.schema, members, "");
      return !issues.map(issuePath).some((at) => path.every((key, index) => at[index] === key));
    } catch {
      return false;
    }
  }
}
