// Guesses from the body of a factory method which class it makes.
import { type Code, after, afterPath, inside, items, restOfStatement, usesOf } from "./code.js";
import { readFunction, withoutInnerFunctions } from "./functions.js";

const ASSIGNMENTS = ["=", "??=", "||="];

/** What a callback returns is not the method's result. */
function withoutCallbacks(body: Code): Code {
  const own: string[] = [];
  for (let at = 0; at < body.length; at++) {
    if (body[at] === "=>" && body[at + 1] === "{") at = after(body, at + 1) - 1;
    else own.push(body[at]!);
  }
  return withoutInnerFunctions(own);
}

/** The part of an expression that gives its value: `c` of `a, (b, c)`. */
function valueOf(expression: Code): Code {
  const last = items(expression).at(-1) ?? [];
  const isInParentheses = last[0] === "(" && after(last, 0) === last.length;
  return isInParentheses ? valueOf(inside(last, 0)) : last;
}

/** `Db` of `new lib.Db(url)`, but nothing of `new Builder().build()`. */
function constructedName(value: Code): string[] {
  if (value[0] !== "new") return [];
  const end = afterPath(value, 1);
  const next = value[value[end] === "(" ? after(value, end) : end];
  return next === "." || next === "?." ? [] : [value[end - 1]!];
}

/** The values that the body assigns to a variable or field of this name. */
function valuesAssignedTo(name: string, body: Code): Code[] {
  return body.flatMap((token, at) =>
    token === name && ASSIGNMENTS.includes(body[at + 1]!)
      ? [valueOf(items(restOfStatement(body, at + 2))[0] ?? [])]
      : [],
  );
}

/** The name after `new`, if all that the method seems to construct and return has one name. */
export function likelyProductName(method: object): string | undefined {
  const body = withoutCallbacks(readFunction(method)?.body ?? []);
  const returned = usesOf(body, "return").map((at) => valueOf(restOfStatement(body, at + 1)));
  const values = returned.flatMap((value) =>
    afterPath(value, 0) === value.length ? valuesAssignedTo(value.at(-1)!, body) : [value],
  );
  const [name, other] = new Set(values.flatMap(constructedName));
  return other ? undefined : name;
}
