import type { Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import type { RunStep } from "../annotation/injector.js";
import type { Schema } from "../annotation/schema.js";
import { failureAt } from "../errors/beanwire-error.js";
import { convertMembers, isUnchanged } from "./conversion.js";
import { isObject } from "./copy-value.js";
import { applySchemaQuietly } from "./member-rules.js";
import { type MemberTemplate, fillSlots } from "./member-template.js";
import { type Unmatched, type Writer, writerOf } from "./property-writer.js";

/** What is known about a bean's members before there is a bean. */
export interface MemberWork {
  readonly type: Class;
  readonly template: MemberTemplate;
  /** The property that each member goes to. */
  readonly properties: ReadonlyMap<string, string>;
  readonly unmatched: Unmatched;
  readonly schema: Schema | undefined;
  readonly where: string;
}

interface Write {
  readonly property: string;
  readonly write: Writer;
  readonly value: unknown;
  /** The value is a template, of which each bean gets a copy. */
  readonly copied: boolean;
}

function checkedMembers(
  { template, schema, where }: MemberWork,
  values: readonly unknown[],
): Members {
  const members = fillSlots(template.members, values, false) as Members;
  if (!schema) return members;
  const filled = fillSlots(members, values) as Members;
  const checked = { ...applySchemaQuietly(schema, filled, template.secrets, where) };
  // A schema's output is a copy, which must not take a bean's place.
  for (const name of template.withBeans) checked[name] = members[name];
  return checked;
}

/** The writes to repeat for later beans, unless a conversion made an object and must run again. */
function repeatable(
  writes: readonly Write[],
  members: Members,
  properties: MemberWork["properties"],
): Write[] | undefined {
  const given = new Map([...properties].map(([name, property]) => [property, members[name]]));
  const repeats: Write[] = [];
  for (const write of writes) {
    const value = given.get(write.property);
    if (isUnchanged(value, write.value)) repeats.push({ ...write, value, copied: isObject(value) });
    else if (isObject(write.value)) return undefined;
    else repeats.push(write);
  }
  return repeats;
}

/** The step that converts the members and writes them, deciding what it can only once. */
export function writeMembers(work: MemberWork): RunStep {
  const { type, template, properties, unmatched } = work;
  const secret = template.secrets.length > 0;
  const varies = secret || !!work.schema;
  const writers = new Map<string, Writer>();
  let repeated: readonly Write[] | undefined;

  function prepare(bean: object, values: readonly unknown[]): Write[] {
    const members = checkedMembers(work, values);
    const fill = (value: unknown): unknown => fillSlots(value, values);
    const converted = convertMembers(type, members, properties, fill, secret);
    const writes: Write[] = [];
    for (const [property, value] of converted) {
      if (value === undefined) continue;
      if (!writers.has(property)) writers.set(property, writerOf(bean, property, unmatched));
      writes.push({ property, write: writers.get(property)!, value, copied: false });
    }
    if (!varies) repeated = repeatable(writes, members, properties);
    return writes;
  }

  return (bean, _, values) => {
    const writes = repeated ?? prepare(bean, values);
    let index = 0;
    try {
      for (; index < writes.length; index++) {
        const { write, value, copied } = writes[index]!;
        write(bean, copied ? fillSlots(value, values) : value);
      }
    } catch (error) {
      throw failureAt(`${type.name}.${writes[index]!.property}`, error, secret);
    }
  };
}
