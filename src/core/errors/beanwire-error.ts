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

/** @internal Where in a class a problem lies. */
export interface ErrorPlace {
  readonly kind: "constructor" | "member";
}

/** What a {@link BeanwireError} carries beside its text. */
export interface ErrorDetails {
  readonly cause?: unknown;
  readonly path?: readonly string[];
  readonly errors?: readonly BeanwireError[];
  /** What the message lists in place of `errors`. */
  readonly listed?: readonly BeanwireError[];
  /** @internal */
  readonly label?: string | undefined;
  /** @internal */
  readonly userMessage?: string | undefined;
  /** @internal */
  readonly place?: ErrorPlace | undefined;
  /** @internal */
  readonly suggestion?: string | undefined;
}

/** The facts that Beanwire's own code reads. They are left out when an error is printed. */
const FACTS = ["label", "userMessage", "place", "suggestion"] as const;

/** How many steps of a path, and how many errors, a message shows. */
export const MAX_LISTED = 30;

/** Each step of a path makes a new error, so an endless path would cost its length squared. */
const MAX_PATH = 1024;

function listOf<T>(items: readonly T[], lineOf: (item: T) => string): string[] {
  const lines = items.slice(0, MAX_LISTED).map(lineOf);
  return items.length > MAX_LISTED ? [...lines, "  …"] : lines;
}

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
  /** @internal The code or member that failed, such as `Mailer.connect`. */
  declare readonly label: string | undefined;
  /** @internal The message of what the user's code threw, if it had one. */
  declare readonly userMessage: string | undefined;
  /** @internal */
  declare readonly place: ErrorPlace | undefined;
  /** @internal The name that the fix offers in place of a mistyped one. */
  declare readonly suggestion: string | undefined;

  constructor(code: ErrorCode, problem: string, fix: string, details: ErrorDetails = {}) {
    const { path = [], errors = [], listed = errors } = details;
    const lines = listOf(path, (label) => `  needed by ${label}`);
    const parts = listOf(listed, ({ message }) => `- ${message.replaceAll("\n", "\n  ")}`);
    super([problem, ...lines, ...parts, fix].join("\n"), details);
    Object.assign(this, { code, problem, fix, errors, path });
    for (const fact of FACTS) Object.defineProperty(this, fact, { value: details[fact] });
  }

  /** An error from another copy of Beanwire is an instance too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // Asking a revoked Proxy for its prototype throws, so that is done only if its name can be
    // read.
    const name = textOf(value, "name");
    const isCopy = this === BeanwireError && name === "BeanwireError";
    return isCopy || (name !== undefined && super[Symbol.hasInstance](value));
  }
}

/** The name or message of an error. What was thrown may be anything, even a revoked Proxy. */
function textOf(thrown: unknown, key: "name" | "message"): string | undefined {
  try {
    return thrown instanceof Error ? String(thrown[key]) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The error with some parts changed. It is a copy, since all who wait for one bean share its error.
 */
export function amended(
  error: BeanwireError,
  changes: ErrorDetails & { readonly problem?: string; readonly fix?: string },
): BeanwireError {
  const { code, errors, path, cause, label, userMessage, place, suggestion } = error;
  const { problem = error.problem, fix = error.fix } = changes;
  const kept = { errors, path, label, userMessage, place, suggestion };
  const details = { ...kept, ...("cause" in error && { cause }), ...changes };
  return new BeanwireError(code, problem, fix, details);
}

/** The error to pass on when `label` failed. */
export function failureAt(label: string, error: unknown): BeanwireError {
  if (!(error instanceof BeanwireError)) {
    return userFailure("INJECTION_FAILED", label, error);
  }
  const { code, path } = error;
  // A cycle may be noticed only on its second round, and its path is not to show a step twice.
  const isRepeat = code === "CIRCULAR_DEPENDENCY" && path.includes(label);
  return isRepeat || path.length >= MAX_PATH ? error : amended(error, { path: [...path, label] });
}

/** Node refuses a connection to `localhost` with an `AggregateError` that has no message itself. */
function messageOf(thrown: unknown): string | undefined {
  const own = textOf(thrown, "message");
  const isAggregate = own === "" && thrown instanceof AggregateError;
  return own || (isAggregate ? textOf(thrown.errors[0], "message") : undefined);
}

/** The problem of an error that the user's own code caused. */
export function userProblem(label: string, userMessage: string | undefined): string {
  return userMessage === undefined ? `${label} threw.` : `${label} threw: ${userMessage}`;
}

/** Wraps what the user's own code threw. */
export function userFailure(code: ErrorCode, label: string, cause: unknown): BeanwireError {
  const userMessage = messageOf(cause);
  const details = { cause, label, userMessage };
  return new BeanwireError(
    code,
    userProblem(label, userMessage),
    "See this error's cause.",
    details,
  );
}
