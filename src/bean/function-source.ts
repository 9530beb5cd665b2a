// A function's `length` cannot tell no parameter from one with a default, nor `b?` from `b`. Its
// source text can tell the first, and gives a hint of the second.

/** The source text, unless the function is bound, a proxy or built in. */
export function sourceOf(callable: unknown): string | undefined {
  // A wrapper may answer with the source of what it wraps, as MobX's actions do.
  const source = typeof callable === "function" && String(callable);
  return source && !/\{\s*\[native code]\s*}$/.test(source) ? source : undefined;
}

/** Whether the function has no parameter at all, and does not pass its arguments on either. */
export function ignoresArguments(source: string): boolean {
  return /^[^(=]*\(\s*\)/.test(source) && !/\barguments\b/.test(source);
}

/** Whether the function's first parameter has no default, and another follows it. */
export function hasSeveralParameters(source: string): boolean {
  return /^[^(=]*\(\s*[\w$]+\s*,/.test(source);
}

/** Whether the function uses its first parameter, and each other one only after testing for it. */
export function needsOnlyFirstArgument(source: string): boolean {
  const [, list = "", body = ""] = /\(([^)]*)\)(.*)/s.exec(source) ?? [];
  return list.split(",").every((parameter, index) => {
    const bare = /^\s*([\w$]+)\s*$/.exec(parameter)?.[1]?.replaceAll("$", "\\$");
    // A default or a rest may be left out, and a pattern may not.
    if (!bare) return !index || /=|\.\.\.|^\s*$/.test(parameter);
    const name = `(?<![\\w$.#])${bare}(?![\\w$])`;
    const isUsed = new RegExp(name).test(body);
    const test = `(if ?\\(|&& ?)${name}\\)|(!|typeof |(null|0) ?[!=]=+ ?)${name}|${name} ?(\\?|&&|\\|\\||[!=]=)`;
    return index ? !isUsed || new RegExp(test).test(body) : isUsed;
  });
}
