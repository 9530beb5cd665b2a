import { warnOnce } from "../../core/errors/warn-once.js";

/** A name, or one of the signs between names. */
const WORDS = /[^\s,;!&|()]+|\S/g;
const SIGNS = ",;!&|()";
const SPELLED_SIGNS = ["not", "and", "or"];

/** Reads the words of an expression from the left. Each method gives `undefined` for a mistake. */
class ProfileExpression {
  constructor(
    private readonly words: string[],
    private readonly active: readonly string[],
  ) {}

  /** Alternatives, of which one must hold. Commas, semicolons or just spaces stand between them. */
  readList(): boolean | undefined {
    const results: (boolean | undefined)[] = [];
    while (this.words.length > 0) {
      if (this.take(",") || this.take(";")) continue;
      results.push(this.readChain());
    }
    return results.length === 0 || results.includes(undefined) ? undefined : results.includes(true);
  }

  /** As in Spring, `&` and `|` have no precedence: mixing them needs parentheses. */
  private readChain(): boolean | undefined {
    const operands = [this.readOperand()];
    const operator = this.words[0] === "&" ? "&" : "|";
    while (this.take(operator)) operands.push(this.readOperand());
    if (operands.includes(undefined)) return undefined;
    return operator === "&" ? !operands.includes(false) : operands.includes(true);
  }

  private readOperand(): boolean | undefined {
    let isNegated = false;
    while (this.take("!")) isNegated = !isNegated;
    const holds = this.take("(") ? this.readToParenthesis() : this.readName();
    return holds === undefined ? undefined : holds !== isNegated;
  }

  private readToParenthesis(): boolean | undefined {
    const holds = this.readChain();
    return this.take(")") ? holds : undefined;
  }

  private readName(): boolean | undefined {
    const word = this.words.shift();
    return word === undefined || SIGNS.includes(word) ? undefined : this.active.includes(word);
  }

  private take(sign: string): boolean {
    const isNext = this.words[0] === sign;
    if (isNext) this.words.shift();
    return isNext;
  }
}

/**
 * Whether an expression such as `dev, test`, `!prod` or `prod & (eu | us)` holds, or `undefined` if
 * it is malformed. `default` is on if no profile is.
 */
export function profileHolds(expression: string, active: readonly string[]): boolean | undefined {
  const on = active.length > 0 ? active : ["default"];
  const words = expression.match(WORDS) ?? [];
  if (words.length > 1 && words.some((word) => SPELLED_SIGNS.includes(word.toLowerCase()))) {
    warnOnce(`In the profile "${expression}", each word is a profile's name. Write !, & or |.`);
  }
  return new ProfileExpression(words, on).readList();
}

/** The profiles that are on. They often come from text, as in `PROFILES="eu, prod"`. */
export function activeProfiles(given: readonly string[]): string[] {
  const names = [given].flat().flatMap((each) => String(each ?? "").split(","));
  return names.map((name) => name.trim()).filter(Boolean);
}

/** The names of the profiles that an expression mentions. */
export function profilesIn(expression: string): string[] {
  return (expression.match(WORDS) ?? []).filter((word) => !SIGNS.includes(word));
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
