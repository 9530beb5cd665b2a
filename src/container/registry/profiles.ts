import { warnOnce } from "../../core/errors/warn-once.js";

// As in Spring, & and | have no precedence: mixing them needs parentheses.
const INNERMOST = /![01]|\([01]((&[01])*|(\|[01])*)\)/g;
const SPACE_OR_NAME = /\s+|([^\s,;!&|()]+)/g;
const ALTERNATIVE = /[01]((&[01])+|(\|[01])*)/g;

/** Whether `!0`, `1&0` or `1|0` is true. */
function isTrue(term: string): boolean {
  return /^!0|^[^!0]+$|1\||\|1/.test(term);
}

/**
 * Whether an expression such as `dev, test`, `!prod` or `prod & (eu | us)` holds, or `undefined` if
 * it is malformed. `default` is on if no profile is.
 */
export function profileHolds(expression: string, active: readonly string[]): boolean | undefined {
  const on = active.length > 0 ? active : ["default"];
  // Each name becomes 1 or 0. Then negations and parentheses are reduced, the innermost first.
  let rest = expression.replace(SPACE_OR_NAME, (_, name?: string) =>
    name ? `${+on.includes(name)}` : "",
  );
  for (let last; last !== rest;) {
    last = rest;
    rest = rest.replace(INNERMOST, (term) => `${+isTrue(term)}`);
  }
  const isMalformed = /[^,;]/.test(rest.replace(ALTERNATIVE, ""));
  return isMalformed ? undefined : rest.match(ALTERNATIVE)?.some(isTrue);
}

/** The names of the profiles that an expression mentions. */
export function profilesIn(expression: string): string[] {
  return [...expression.matchAll(SPACE_OR_NAME)].flatMap(([, name]) => name ?? []);
}

function matchesProfile(expression: string, active: readonly string[]): boolean {
  // An active profile may have a name that reads as an expression, such as "R&D".
  const name = expression.replace(/^!/, "");
  if (active.includes(name)) return name === expression;
  const holds = profileHolds(expression, active);
  if (holds === undefined) {
    warnOnce(`The profile "${expression}" is malformed. Write it like "prod & (eu | !us)".`);
  }
  return holds ?? name !== expression;
}

/** Whether any of the wanted profile expressions holds. A malformed one is taken for a name. */
export function matchesProfiles(
  wanted: string | readonly string[] | undefined,
  active: readonly string[],
): boolean {
  return wanted === undefined || [wanted].flat().some((each) => matchesProfile(each, active));
}
