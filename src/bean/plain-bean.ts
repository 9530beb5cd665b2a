import type { Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import { useOf } from "../annotation/definitions.js";
import { failureAt } from "../errors/beanwire-error.js";
import { planOf } from "../injection/plan.js";
import { copyValue } from "./copy-value.js";
import { type Unmatched, type Writer, writerOf } from "./property-writer.js";
import { Reference } from "./references.js";
import { mayConvert } from "./transformer-metadata.js";

/** The writers found so far for each class, or `false` for one that needs more than writing. */
const classes = new WeakMap<Class, Map<string, Writer> | false>();

function writersOf(type: Class): Map<string, Writer> | false {
  let writers = classes.get(type);
  if (writers === undefined) {
    writers = planOf(type).length === 0 && !mayConvert(type) && new Map();
    classes.set(type, writers);
  }
  return writers;
}

/**
 * `createBean` for a class with no annotations and members with no references. Unlike a value
 * decorator, it has no injection point to keep a recipe in, so this spares it making one each time.
 */
export function createPlainBean(
  type: Class,
  members: Members,
  unmatched: Unmatched = "error",
): object | undefined {
  const writers = writersOf(type);
  if (!writers) return undefined;
  let isPlain = true;
  const note = (instance: object): object => {
    isPlain &&= !(instance instanceof Reference) && !useOf(instance);
    return instance;
  };
  const names = Object.keys(members);
  const values = Object.values(members).map((value) => copyValue(value, note));
  if (!isPlain) return undefined;
  let at = -1;
  try {
    const bean = new type();
    while (++at < names.length) {
      if (values[at] === undefined) continue;
      const name = names[at]!;
      let write = writers.get(name);
      if (!write) {
        write = writerOf(bean, name, unmatched);
        // A name that was skipped or assigned would be an error for the next caller.
        if (unmatched === "error") writers.set(name, write);
      }
      write(bean, values[at]);
    }
    return bean;
  } catch (error) {
    throw failureAt(at < 0 ? type.name : `${type.name}.${names[at]}`, error);
  }
}
