import { printParseErrorCode, visit } from "jsonc-parser";
import { tooManyValues } from "../file-size.js";
import { MAX_DEPTH, MAX_MARKS, tooDeep } from "../limits.js";
import type { Problems } from "../problems.js";
import type { Source } from "../source.js";
import { type DataNode, type Member, dropRepeatedKeys } from "./node.js";

const FIXES: Readonly<Record<string, string>> = {
  InvalidSymbol: "Put keys and text in straight double quotes.",
  InvalidEscapeCharacter: "Write a backslash as \\\\.",
  CommaExpected: "Add a comma before this.",
};

/** An object or array whose end has not been read yet. */
interface PendingCollection {
  readonly isObject: boolean;
  readonly offset: number;
  /** The index in `members` or `items` at which its own entries begin. */
  readonly start: number;
  key: string;
  keyOffset: number;
}

/** The file's tree, or `undefined` if its syntax is bad. Comments and trailing commas are fine. */
export function parseJson(source: Source, problems: Problems): DataNode | undefined {
  // All pending collections share these. A finished one is spliced out, which gives an array with
  // no spare capacity and so saves memory in a large file.
  const items: DataNode[] = [];
  const members: Member[] = [];
  const enclosing: PendingCollection[] = [];
  let current: PendingCollection = { isObject: false, offset: 0, start: 0, key: "", keyOffset: 0 };
  let badLine = -1;
  let marks = 0;

  function add(node: DataNode): void {
    const { isObject, key, keyOffset } = current;
    marks += 1 + Number(isObject) + Number(node.kind !== "scalar");
    if (marks > MAX_MARKS) throw tooManyValues(source.name, "json");
    if (isObject) members.push({ source, offset: keyOffset, key, literal: key, node });
    else items.push(node);
  }

  function begin(isObject: boolean, offset: number): void {
    enclosing.push(current);
    if (enclosing.length > MAX_DEPTH) throw tooDeep({ source, offset }, "Values");
    const start = isObject ? members.length : items.length;
    current = { isObject, offset, start, key: "", keyOffset: offset };
  }

  function end(): void {
    const { isObject, offset, start } = current;
    const node: DataNode = isObject
      ? { kind: "object", source, offset, members: members.splice(start) }
      : { kind: "array", source, offset, items: items.splice(start) };
    if (node.kind === "object" && badLine < 0) dropRepeatedKeys(node, problems);
    current = enclosing.pop()!;
    add(node);
  }

  visit(
    source.text,
    {
      onObjectBegin: (offset) => begin(true, offset),
      onArrayBegin: (offset) => begin(false, offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, offset) {
        current.key = name;
        current.keyOffset = offset;
      },
      onLiteralValue(value: string | number | boolean | null, offset, length) {
        const text = typeof value === "string" ? value : source.text.slice(offset, offset + length);
        add({ kind: "scalar", source, offset, value, text });
      },
      onError(code, offset, _length, line) {
        // Only a line's first error is reported, since the others are usually its consequences.
        if (line === badLine) return;
        badLine = line;
        const name = printParseErrorCode(code);
        const reason = name.replace(/\B[A-Z]/g, " $&").toLowerCase();
        const fix = FIXES[name] ?? "Correct the syntax.";
        problems.addSyntax({ source, offset }, `This is not valid JSON: ${reason}.`, fix);
      },
    },
    { allowTrailingComma: true },
  );
  return badLine < 0 ? items.pop() : undefined;
}
