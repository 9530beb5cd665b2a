import type { Members } from "../../core/annotation/annotation-types.js";
import { isPlainObject } from "../../core/annotation/members.js";
import {
  type Schema,
  type SchemaResult,
  askSchema,
  issuePath,
} from "../../core/annotation/schema.js";
import { copyValue } from "../../core/copy-value.js";
import { chooseReadings, withReadings } from "../../settings/readings.js";

/** One step from a bean's members to a value inside them. */
export interface PathStep {
  readonly key: string;
  /** What the key is a key of, if not of a plain object. */
  readonly of?: "list" | "map";
}

function withValueAt(
  holder: unknown,
  [step, ...rest]: readonly PathStep[],
  value: unknown,
): unknown {
  if (!step) return value;
  const others = isPlainObject(holder) ? holder : {};
  const inner = withValueAt(others[step.key], rest, value);
  if (step.of === "list") return [inner];
  return step.of === "map" ? new Map([[step.key, inner]]) : { ...others, [step.key]: inner };
}

/** Finds out what a schema checks, by offering it one value at a time. */
export class SchemaProbe {
  constructor(
    private readonly schema: Schema,
    private readonly members: Members,
  ) {}

  /** Whether the schema checks the value at the path, as shown by its refusing a symbol there. */
  covers(path: readonly PathStep[]): boolean {
    return !this.accepts(path, Symbol());
  }

  /**
   * Whether the schema has a member at the path. A strict schema objects to every unknown name too,
   * so there it must also accept the setting's value.
   */
  knows(path: readonly PathStep[], setting: unknown): boolean {
    if (!this.covers(path)) return false;
    if (!this.covers([...path.slice(0, -1), { key: "(any other)" }])) return true;
    if (setting === undefined) return false;
    const ask = (value: unknown): SchemaResult =>
      this.accepts(path, value) ? {} : { issues: [{ message: "" }] };
    return !chooseReadings(withReadings(setting), ask).issues;
  }

  private accepts(path: readonly PathStep[], value: unknown): boolean {
    const members = copyValue(withValueAt(this.members, path, value));
    const keys = path.map(({ key, of }) => (of === "list" ? "0" : key));
    try {
      const { issues = [] } = askSchema(this.schema, members, "");
      return !issues.map(issuePath).some((at) => keys.every((key, index) => at[index] === key));
    } catch {
      return false;
    }
  }
}
