// What only its source tells about a class's constructor and fields.
import {
  type Code,
  inside,
  isClass,
  outermost,
  sourceOf,
  spells,
  tokenize,
  usesOf,
} from "./code.js";
import { type FunctionCode, splitFunction, takesNothing, usesArguments } from "./functions.js";

/** How a subclass's constructor calls that of its base. */
export interface SuperCall {
  /** It hands on the arguments that it was given. */
  readonly forwards: boolean;
  /** Its parameter list does not tell that, and its body leaves a doubt. */
  readonly isGuess: boolean;
}

function classBody(type: object): Code {
  const code = isClass(type) ? tokenize(sourceOf(type)) : [];
  return inside(code, outermost(code).at(-1) ?? 0);
}

function constructorOf(type: object): FunctionCode | undefined {
  // This spares most classes the tokenizer.
  if (!sourceOf(type).includes("constructor")) return undefined;
  const body = classBody(type);
  const start = outermost(body).find(
    (at) => body[at] === "constructor" && body[at + 1] === "(" && body[at - 1] !== ".",
  );
  return start === undefined ? undefined : splitFunction(body.slice(start));
}

function restParameterOf({ parameters }: FunctionCode): string | undefined {
  return parameters.find(([first]) => first === "...")?.[1];
}

/** Nothing but the source tells `constructor() { super(1); }` from no constructor. */
export function superCallOf(type: object): SuperCall | undefined {
  const code = constructorOf(type);
  const call = code && usesOf(code.body, "super").find((at) => code.body[at + 1] === "(");
  if (!code || call === undefined) return undefined;
  if (takesNothing(code)) return { forwards: false, isGuess: false };
  const [first, spread, more] = inside(code.body, call + 1);
  const rest = restParameterOf(code);
  if (first !== "...") return { forwards: false, isGuess: rest !== undefined };
  return { forwards: true, isGuess: more !== undefined || spread !== (rest ?? "arguments") };
}

/** The most arguments that the class's constructor can take, or `Infinity` if that is not known. */
export function mostArgumentsOf(type: object): number {
  const code = constructorOf(type);
  // A constructor that ignores all its arguments puts none in the place of another.
  if (!code || code.parameters.length === 0) return Infinity;
  if (restParameterOf(code) || usesArguments(code)) return Infinity;
  return code.parameters.length;
}

/** A guess: the class declares a field of this name, or sets one on `this`. */
export function seemsToHaveField(type: object, name: string): boolean {
  const body = classBody(type);
  const isDeclared = outermost(body).some(
    (at) => body[at] === name && ["=", ";"].includes(body[at + 1] ?? ";"),
  );
  // Compilers write a field as `this.name = …` or as `define(this, "name", …)`.
  const setsField = (at: number): boolean =>
    spells(body[at + 2], name) && (body[at + 1] === "," || body[at + 3] === "=");
  return isDeclared || usesOf(body, "this").some(setsField);
}
