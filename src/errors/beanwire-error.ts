/** What went wrong, as a name that stays the same from release to release. */
export type ErrorCode =
  | "ASYNC_BEAN"
  | "CIRCULAR_DEPENDENCY"
  | "DISPOSED"
  | "DISPOSE_FAILED"
  | "INJECTION_FAILED"
  | "INVALID_ANNOTATION"
  | "INVALID_CONFIG"
  | "INVALID_PROVIDER"
  | "INVALID_VALUE"
  | "LIMIT_EXCEEDED"
  | "MISSING_BEAN"
  | "MISSING_SETTING"
  | "MISSING_VIEW"
  | "SCOPE_MISMATCH"
  | "UNKNOWN_TYPE"
  | "UNMATCHED_MEMBER"
  | "WRONG_VIEW_TYPE";

/** What a {@link BeanwireError} carries beside its text. */
export interface ErrorDetails {
  readonly cause?: unknown;
  readonly path?: readonly string[];
  readonly errors?: readonly BeanwireError[];
}

const PATH_LINES = 30;

/** Every failure that Beanwire reports. The message is the problem, the path and the fix. */
export class BeanwireError extends Error {
  override name = "BeanwireError";
  /** The kind of failure. */
  declare readonly code: ErrorCode;
  /** What failed. */
  declare readonly problem: string;
  /** What to do about it. */
  declare readonly fix: string;
  /** The members through which the failed one was reached, innermost first. */
  declare readonly path: readonly string[];
  /** Each problem, where one call found several. */
  declare readonly errors: readonly BeanwireError[];

  constructor(code: ErrorCode, problem: string, fix: string, details: ErrorDetails = {}) {
    const { path = [], errors = [] } = details;
    const lines = path.slice(0, PATH_LINES).map((label) => `  needed by ${label}`);
    if (path.length > PATH_LINES) lines.push("  …");
    const parts = errors.map((error) => `- ${error.message.replaceAll("\n", "\n  ")}`);
    super([problem, ...lines, ...parts, fix].join("\n"), details);
    Object.assign(this, { code, problem, fix, errors, path });
  }

  /** An error from another copy of Beanwire is an instance too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (super[Symbol.hasInstance](value)) return true;
    return this === BeanwireError && value instanceof Error && value.name === "BeanwireError";
  }
}

/**
 * The error to pass on when `label` failed. A new one is made each time, since callers that wait
 * for the same bean share its error. A `secret` step was given a setting, which the user's own
 * message may quote.
 */
export function failureAt(label: string, error: unknown, secret?: boolean): BeanwireError {
  if (error instanceof BeanwireError) {
    const { code, problem, fix, errors, path, cause } = error;
    const details = { errors, path: [...path, label], ...("cause" in error && { cause }) };
    return new BeanwireError(code, problem, fix, details);
  }
  return userFailure("INJECTION_FAILED", label, error, secret);
}

/** Wraps what the user's own code threw. */
export function userFailure(
  code: ErrorCode,
  label: string,
  cause: unknown,
  secret?: boolean,
): BeanwireError {
  const reason = !secret && cause instanceof Error ? `: ${cause.message}` : ".";
  return new BeanwireError(code, `${label} threw${reason}`, "See this error's cause.", { cause });
}
