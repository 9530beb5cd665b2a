// A function's `length` is the same for `f()`, `f(a = 1)` and `f(...all)`. Its parameter list tells
// them apart, and no minifier or coverage tool changes what it says.
import {
  type Code,
  after,
  inside,
  isClass,
  items,
  outermost,
  sourceOf,
  tokenize,
  usesOf,
} from "./code.js";

/** A function, method or arrow in its two parts. */
export interface FunctionCode {
  readonly parameters: readonly Code[];
  readonly body: Code;
}

/** The keywords whose parentheses are no list of parameters, and no call. */
export const CONTROL_KEYWORDS = ["if", "for", "while", "switch", "catch", "with"];

/** The parts of the function that the code begins with. Empty code has none. */
export function splitFunction(code: Code): FunctionCode | undefined {
  const start = outermost(code).find((at) => code[at] === "(" || code[at] === "=>");
  if (start === undefined) return undefined;
  const parameters = code[start] === "(" ? items(inside(code, start)) : [[code[start - 1]!]];
  let body = after(code, start);
  if (code[body] === "=>") body++;
  return { parameters, body: code[body] === "{" ? inside(code, body) : code.slice(body) };
}

/** The parts of the function, unless its source is hidden. */
export function readFunction(callable: object): FunctionCode | undefined {
  return splitFunction(tokenize(sourceOf(callable)));
}

/** The same, but a wrapper may answer with the source of what it wraps, as MobX's actions do. */
export function readWrapped(callable: unknown): FunctionCode | undefined {
  return typeof callable === "function" ? splitFunction(tokenize(String(callable))) : undefined;
}

/** Whether the parameter has no default value, and is no rest. */
export function isRequired(parameter: Code): boolean {
  return !parameter.includes("=") && !parameter.includes("...");
}

/** The body without those of the functions and methods inside it. Arrows stay. */
export function withoutInnerFunctions(body: Code): Code {
  const own: string[] = [];
  for (let at = 0; at < body.length; at++) {
    const before = body[at - 1]!;
    // Compilers move the body of an async function into a generator.
    const mayListParameters = body[at] === "(" && ![...CONTROL_KEYWORDS, "*"].includes(before);
    if (mayListParameters && body[after(body, at)] === "{") at = after(body, after(body, at)) - 1;
    else own.push(body[at]!);
  }
  return own;
}

/** Whether the function reads the arguments that it has no parameters for. */
export function usesArguments({ body }: FunctionCode): boolean {
  return usesOf(withoutInnerFunctions(body), "arguments").length > 0;
}

/** Whether no argument can reach the function. */
export function takesNothing(code: FunctionCode): boolean {
  return code.parameters.length === 0 && !usesArguments(code);
}

/** Whether the function takes whatever arguments it is given, as a wrapper does. */
export function takesAnyArguments(callable: object): boolean {
  const code = isClass(callable) ? undefined : readFunction(callable);
  return !!code && (code.parameters[0]?.[0] === "..." || usesArguments(code));
}

/** A guess: the function is `function () { return … }`, as a compiler for ES5 writes an arrow. */
export function seemsLoweredArrow(callable: object): boolean {
  if (!/^function\s*\(/.test(sourceOf(callable))) return false;
  const code = readFunction(callable);
  return code?.parameters.length === 0 && code.body[0] === "return";
}
