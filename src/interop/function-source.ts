// A function's `length` is the same for `f()` and `f(a = 1)`, and for `f(a, b?)` and `f(a, b)`. Its
// source text tells the first two apart, and gives a hint for the second two.

/** The source text, unless the function is bound, a proxy or built in. */
export function readableSource(callable: unknown): string | undefined {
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

/** What the source of a method with several parameters shows of them. */
export interface ParameterUse {
  /** How it uses the parameters after the first. The use that most depends on a value counts. */
  readonly others: "unused" | "tested" | "handed on" | "needed";
  /** The fields that it sets from its first parameter. */
  readonly stored: readonly string[];
  /** Those of them whose value does not involve another parameter. */
  readonly storedAlone: readonly string[];
  readonly body: string;
}

const USES_BY_STRENGTH = ["needed", "handed on", "tested", "unused"] as const;

/** A pattern for the uses of a variable. */
function variable(name: string): string {
  return `(?<![\\w$.#])${name.trim().replaceAll("$", "\\$")}(?![\\w$])`;
}

function has(text: string, pattern: string): boolean {
  return new RegExp(pattern).test(text);
}

function classifyUse(name: string, body: string): ParameterUse["others"] {
  if (!has(body, name)) return "unused";
  const lacks = `(!|typeof |(null|0) ?[!=]=+ ?)${name}|${name} ?[!=]=`;
  if (
    has(
      body,
      `(!${name}|${name} ?===? ?(null|undefined|void 0)|(null|0) ?===? ?${name})\\)[\\s{]*throw`,
    )
  ) {
    return "needed";
  }
  if (has(body, `(if ?\\(|&& ?)${name}\\)|${lacks}|${name} ?(\\?|&&|\\|\\|)`)) return "tested";
  const rest = body.replace(new RegExp(`(?<=[(,[{:]\\s*)${name}(?=\\s*[,)\\]}])`, "g"), "");
  return has(rest, name) ? "needed" : "handed on";
}

/** How the function uses its parameters. */
export function parameterUse(source: string): ParameterUse {
  const [, list = "", body = ""] = /\(([^)]*)\)(.*)/s.exec(source) ?? [];
  const [first = "", ...later] = list.split(",");
  const isPlainName = (parameter: string): boolean => /^\s*[\w$]+\s*$/.test(parameter);
  // A default or a rest may be left out, and a pattern may not.
  const required = later.filter((parameter) => !/=|\.\.\.|^\s*$/.test(parameter));
  const isReadable =
    source && required.every(isPlainName) && (!isPlainName(first) || has(body, variable(first)));
  const names = isReadable ? required.map(variable) : [];
  const uses = isReadable ? names.map((name) => classifyUse(name, body)) : USES_BY_STRENGTH;
  const stores = [...body.matchAll(/this\.([#\w$.]+) ?=(?!=)(((?!, ?this\b)[^;])*)/g)].filter(
    ([, , value]) => !isPlainName(first) || has(value!, variable(first)),
  );
  const alone = stores.filter(([, , value]) => !names.some((name) => has(value!, name)));
  return {
    others: USES_BY_STRENGTH.find((need) => uses.includes(need)) ?? "unused",
    stored: stores.map(([, field]) => field!),
    storedAlone: alone.map(([, field]) => field!),
    body,
  };
}

/**
 * Whether the function may expect text: it has a string, or a lookup, comparison or call that could
 * work on one.
 */
export function mayReadText(callable: unknown): boolean {
  const body = readableSource(callable)?.replace(
    /^[^=]*?\([^)]*\)|Boolean\(|Math\.\w+\(|\.toFixed\(/g,
    "",
  );
  return (
    body === undefined ||
    /["'`[]|[\w$)]\(|\.length|\bin\b|[=!]==? ?(?!true|false|null|undefined|void)[A-Za-z_$]/.test(
      body,
    )
  );
}
