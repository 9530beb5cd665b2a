// Guesses from the body of a `@Transform` whether it parses text or computes with a number.
import { COMPARISONS, type Code, isName, isText } from "./code.js";
import { CONTROL_KEYWORDS, readWrapped } from "./functions.js";

const CONSTANTS = ["true", "false", "null", "undefined", "void"];
/** Parentheses after these are no call, or one that takes no text. */
const NO_TEXT_CALLS = [...CONTROL_KEYWORDS, "return", "typeof", "Boolean", "toFixed"];

function isCall(body: Code, at: number): boolean {
  const callee = body[at - 1];
  if (callee === ")") return true;
  return isName(callee) && !NO_TEXT_CALLS.includes(callee!) && body[at - 3] !== "Math";
}

/** Whether both sides of the comparison may be text, as in `value === YES`. */
function comparesVariables(body: Code, at: number): boolean {
  const [left, right] = [body[at - 1]!, body[at + 1]!];
  const isVariable = (token: string): boolean => isName(token) && !CONSTANTS.includes(token);
  return (isVariable(left) || left === ")") && isVariable(right);
}

function mayWorkOnText(token: string, at: number, body: Code): boolean {
  if (token === "(") return isCall(body, at);
  if (COMPARISONS.includes(token)) return comparesVariables(body, at);
  return isText(token) || ["[", "in", "length"].includes(token);
}

/** Whether the function has no string, and no lookup, comparison or call that could work on one. */
export function seemsOnlyToCompute(transform: unknown): boolean {
  const code = readWrapped(transform);
  return !!code && !code.body.some(mayWorkOnText);
}
