import { MAX_DEPTH, tooDeep } from "./limits.js";
import type { Block, Word } from "./model.js";
import { type Problems, quote } from "./problems.js";

/** Evaluates a profile expression. Each method gives `undefined` for a malformed one. */
class Expression {
  readonly #tokens: string[];
  #next = 0;

  constructor(
    private readonly word: Word,
    private readonly active: ReadonlySet<string>,
  ) {
    this.#tokens = word.text.match(/[!&|()]|[^\s,;!&|()]+|[,;]/g) ?? [];
  }

  /** Expressions with commas, semicolons or spaces between them, of which one must hold. */
  anyOf(): boolean | undefined {
    const results: (boolean | undefined)[] = [];
    while (this.#next < this.#tokens.length && !results.includes(undefined, -1)) {
      if (!this.#take(",") && !this.#take(";")) results.push(this.#chain(0));
    }
    return results.at(-1) === undefined ? undefined : results.includes(true);
  }

  #take(token: string): boolean {
    const found = this.#tokens[this.#next] === token;
    if (found) this.#next++;
    return found;
  }

  // As in Spring, & and | have no precedence: mixing them needs parentheses.
  #chain(depth: number): boolean | undefined {
    let result = this.#operand(depth);
    const operator = this.#tokens[this.#next] === "&" ? "&" : "|";
    while (result !== undefined && this.#take(operator)) {
      const operand = this.#operand(depth);
      if (operand === undefined) return undefined;
      result = operator === "&" ? result && operand : result || operand;
    }
    return result;
  }

  #operand(depth: number): boolean | undefined {
    if (depth > MAX_DEPTH) throw tooDeep(this.word.place, "Profile expressions");
    if (this.#take("!")) {
      const operand = this.#operand(depth + 1);
      return operand === undefined ? undefined : !operand;
    }
    if (this.#take("(")) {
      const inner = this.#chain(depth + 1);
      return this.#take(")") ? inner : undefined;
    }
    const name = this.#tokens[this.#next++];
    return name === undefined || "&|),;".includes(name) ? undefined : this.active.has(name);
  }
}

/** Whether the block's profile holds, if it has one. */
export function isActive(block: Block, active: ReadonlySet<string>, problems: Problems): boolean {
  const { profile } = block;
  if (!profile) return true;
  const holds = new Expression(profile, active).anyOf();
  if (holds !== undefined) return holds;
  const fix = 'Write it like "dev, test", "!prod" or "prod & (eu | us)".';
  problems.add(profile.place, `The profile expression ${quote(profile.text)} is malformed.`, fix);
  return false;
}
