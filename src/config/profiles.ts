import { profileHolds } from "../container/registry/profiles.js";
import { MAX_DEPTH, MAX_NAMES, limitExceeded, tooDeep } from "./limits.js";
import type { Block } from "./model.js";
import type { Placeholders } from "./placeholders.js";
import { type Problems, quote } from "./problems.js";

/** Whether parentheses or negations are nested past the limit. The parser calls itself for each. */
function isTooDeep(expression: string): boolean {
  const open: number[] = [];
  let depth = 0;
  for (const [token] of expression.matchAll(/[!()]|[^\s!()]+/g)) {
    if (token === "(") open.push(++depth);
    else if (token === "!") depth++;
    else {
      if (token === ")") open.pop();
      depth = open.at(-1) ?? 0;
    }
    if (depth > MAX_DEPTH) return true;
  }
  return false;
}

/** Whether the block's profile holds, if it has one. */
export function isActive(
  block: Block,
  active: readonly string[],
  placeholders: Placeholders,
  problems: Problems,
): boolean {
  if (!block.profile) return true;
  const profile = placeholders.name(block.profile);
  if (!profile) return false;
  if (profile.text.length > MAX_NAMES) {
    const problem = `Profile expressions have at most ${MAX_NAMES} characters.`;
    throw limitExceeded(profile.place, problem, "Shorten this one.");
  }
  if (isTooDeep(profile.text)) throw tooDeep(profile.place, "Profile expressions");
  const holds = profileHolds(profile.text, active);
  if (holds !== undefined) return holds;
  const fix = 'Write it like "dev, test", "!prod" or "prod & (eu | us)".';
  problems.add(
    profile.place,
    `The profile expression ${quote(profile.written)} is malformed.`,
    fix,
  );
  return false;
}
