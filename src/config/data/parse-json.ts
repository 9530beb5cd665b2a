import { printParseErrorCode, visit } from "jsonc-parser";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import type { Problems } from "../problems.js";
import type { Source } from "../source.js";
import { type ArrayNode, type DataNode, type ObjectNode, dropRepeatedKeys } from "./node.js";

const FIXES: Readonly<Record<string, string>> = {
  InvalidSymbol: "Put keys and text in straight double quotes.",
  InvalidEscapeCharacter: "Write a backslash as \\\\.",
  CommaExpected: "Add a comma before this.",
};

/** The file's tree, or `undefined` if its syntax is bad. Comments and trailing commas are fine. */
export function parseJson(source: Source, problems: Problems): DataNode | undefined {
  const top: ArrayNode = { kind: "array", source, offset: 0, items: [] };
  const outer: (ArrayNode | ObjectNode)[] = [];
  let current: ArrayNode | ObjectNode = top;
  let key = "";
  let keyOffset = 0;
  let badLine = -1;

  function add(node: DataNode): void {
    if (current.kind === "array") current.items.push(node);
    else current.members.push({ source, offset: keyOffset, key, literal: key, node });
  }

  function open(node: ArrayNode | ObjectNode): void {
    add(node);
    if (outer.push(current) > MAX_DEPTH) throw tooDeep(node, "Values");
    current = node;
  }

  function close(): void {
    if (current.kind === "object" && badLine < 0) dropRepeatedKeys(current, problems);
    current = outer.pop()!;
  }

  visit(
    source.text,
    {
      onObjectBegin: (offset) => open({ kind: "object", source, offset, members: [] }),
      onArrayBegin: (offset) => open({ kind: "array", source, offset, items: [] }),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(name, offset) {
        key = name;
        keyOffset = offset;
      },
      onLiteralValue(value: string | number | boolean | null, offset, length) {
        const text = typeof value === "string" ? value : source.text.slice(offset, offset + length);
        add({ kind: "scalar", source, offset, value, text });
      },
      onError(code, offset, _length, line) {
        // The other errors on a line follow from its first.
        if (line === badLine) return;
        badLine = line;
        const name = printParseErrorCode(code);
        const reason = name.replace(/\B[A-Z]/g, " $&").toLowerCase();
        const fix = FIXES[name] ?? "Correct the syntax.";
        problems.add({ source, offset }, `This is not valid JSON: ${reason}.`, fix);
      },
    },
    { allowTrailingComma: true },
  );
  return badLine < 0 ? top.items[0] : undefined;
}
