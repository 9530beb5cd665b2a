import type { SourceLocation } from "./diagnostic.js";

/** A place that made the check give up on something. */
export interface Unseen extends SourceLocation {
  /** A stable name for the cause, such as `computed-token`. */
  readonly code: string;
  /** What could not be seen. */
  readonly message: string;
  /** How to let the check see it. */
  readonly fix: string;
}

/** How much of the program the check could see. */
export interface Coverage {
  /** The places that take something: members, parameters, items of `args`, selectors. */
  readonly injectionPoints: number;
  /** How many of them it could decide. */
  readonly checked: number;
  /** By file and then in source order. */
  readonly unseen: readonly Unseen[];
  /** Those that a `beanwire-accept` comment takes out of `unseen`. */
  readonly accepted: readonly Unseen[];
}
