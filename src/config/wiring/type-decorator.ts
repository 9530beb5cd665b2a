// class-transformer keeps its records to itself, and its own conversions are lax: it reads "false"
// as true and "34x" as NaN. So the class behind a @Type is learned from what it does to a probe.
import { plainToClassFromExist } from "class-transformer";
import type { AbstractClass } from "../../annotation/class.js";
import type { Kind } from "../../settings/text-types.js";

const KIND_BY_HINT: Readonly<Record<string, Kind>> = {
  number: Number,
  string: String,
  default: Date,
};

/** What the member's `@Type` names: `String`, `Number`, `Boolean`, `Date`, or `Object` for a class. */
export function kindOfTypeDecorator(type: AbstractClass, member: string): Kind | undefined {
  let found: Kind | undefined;
  // Each way out throws, so that none of the user's @Transform functions sees the probe.
  const stop = (kind: Kind | undefined): never => {
    found = kind;
    throw new Error("Found");
  };
  const probe = new Proxy(
    {},
    {
      get(_, name) {
        if (name === Symbol.toPrimitive) return (hint: string) => stop(KIND_BY_HINT[hint]);
        if (name === "then") return undefined;
        // The probe's own class is asked for only where no @Type names one.
        return stop(name === "constructor" ? undefined : Object);
      },
      ownKeys: () => stop(Object),
    },
  );
  // Only Boolean() gets past the first item without looking at it.
  const items = Object.defineProperty([probe], 1, { get: () => stop(Boolean) });
  const input = Object.assign(Object.create({ constructor: type }) as object, { [member]: items });
  try {
    plainToClassFromExist({}, input, { exposeDefaultValues: true });
  } catch {
    // See above.
  }
  return found;
}
