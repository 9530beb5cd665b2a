import type { AbstractClass } from "../../core/annotation/class.js";
import type { Writer } from "../../values/property-writer.js";
import { type Route, routesOf } from "../../values/routes.js";
import { NONE } from "../model.js";
import type { Place } from "../source.js";
import { Located } from "./located.js";
import type { Target } from "./produce.js";
import type { ValueSpec } from "./value-specs.js";

/** A property that a file sets. */
export interface Assignment {
  readonly name: string;
  readonly place: Place;
  readonly spec: ValueSpec;
}

/** The beans that a `@Type` makes of a file's values take any member, as a typed decorator's do. */
export const WRITE_OPTIONS = { unmatched: "assign" } as const;

/** The route with the property's `@Type` and `@Transform`, unless it has none or is given a bean. */
export function conversionOf(type: AbstractClass, { name, spec }: Assignment): Route | undefined {
  const [route] = routesOf(type, { [name]: true }, WRITE_OPTIONS);
  const converts = route?.member === name && route.converts && spec.kind !== "need";
  return converts ? { ...route, wantsText: true } : undefined;
}

/**
 * The way from an assignment to its property. A file's values are all converted before any is
 * written, so this route converts nothing itself.
 */
export class FileRoute extends Located implements Route {
  readonly member: string;
  readonly spec: ValueSpec;
  readonly converts = false;
  readonly transforms = NONE;
  readonly isDecorated = false;
  readonly conversion: Route | undefined;

  constructor(
    type: AbstractClass,
    assignment: Assignment,
    readonly property: string,
    readonly write: Writer,
    readonly target: Target,
  ) {
    super(`${type.name}.${assignment.name}`, assignment.place);
    this.member = assignment.name;
    this.spec = assignment.spec;
    this.conversion = conversionOf(type, assignment);
  }
}
