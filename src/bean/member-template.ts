import type { Members } from "../annotation/annotation-types.js";
import { type Use, useOf } from "../annotation/definitions.js";
import { copyValue } from "./copy-value.js";
import { isUnsafeName } from "./property-names.js";
import type { Need } from "./recipe.js";
import { Reference } from "./references.js";

/** The place in a member where the value of one need goes. */
class Slot {
  constructor(
    readonly index: number,
    readonly isSetting: boolean,
  ) {}
}

/** Members with a slot wherever the container supplies a value. */
export interface MemberTemplate {
  readonly members: Members;
  readonly needs: readonly Need[];
  /** The members that hold a setting. */
  readonly secrets: readonly string[];
  /** The members that hold a bean. */
  readonly withBeans: readonly string[];
}

/** Turns a reference or a nested annotation into a need. `direct` if it is the member itself. */
export type NeedOf = (source: Reference | Use, member: string, direct: boolean) => Need | undefined;

/** Finds what the members need from a container. */
export function templateOf(given: Members, needOf: NeedOf): MemberTemplate {
  const members: Record<string, unknown> = {};
  const [needs, secrets, withBeans]: [Need[], string[], string[]] = [[], [], []];
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || isUnsafeName(name)) continue;
    members[name] = copyValue(value, (instance) => {
      const source = instance instanceof Reference ? (instance as Reference) : useOf(instance);
      const need = source && needOf(source, name, instance === value);
      if (!need) return instance;
      ("setting" in need ? secrets : withBeans).push(name);
      return new Slot(needs.push(need) - 1, "setting" in need);
    });
  }
  return { members, needs, secrets, withBeans };
}

/** A copy of a template's value with its slots filled: all of them, or only those of settings. */
export function fillSlots(value: unknown, values: readonly unknown[], beans = true): unknown {
  return copyValue(value, (slot) => {
    if (!(slot instanceof Slot)) return slot;
    return slot.isSetting ? copyValue(values[slot.index]) : beans ? values[slot.index] : slot;
  });
}

/** Whether any member holds a reference or a nested annotation. */
export function needsContainer(members: Members): boolean {
  return templateOf(members, () => ({ setting: "" })).needs.length > 0;
}
