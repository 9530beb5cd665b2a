import { resolve } from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic, SourceLocation } from "./diagnostic.js";

/** The place of `length` characters from the offset `start`. */
export function locationIn(file: ts.SourceFile, start: number, length: number): SourceLocation {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: resolve(file.fileName), line: line + 1, column: character + 1, length };
}

/** Where the node stands. */
export function locationOf(node: ts.Node): SourceLocation {
  return locationIn(node.getSourceFile(), node.getStart(), node.getWidth());
}

/** Whether the place begins inside the node. */
export function isWithin({ file, line, column }: SourceLocation, node: ts.Node): boolean {
  const source = node.getSourceFile();
  if (resolve(source.fileName) !== file) return false;
  const position = source.getLineStarts()[line - 1]! + column - 1;
  return node.getStart() <= position && position < node.end;
}

/** An error at the node. */
export function errorAt(node: ts.Node, code: string, message: string, fix: string): Diagnostic {
  return { severity: "error", code, message, fix, ...locationOf(node) };
}

/** A warning at the node. */
export function warningAt(node: ts.Node, code: string, message: string, fix: string): Diagnostic {
  return { severity: "warning", code, message, fix, ...locationOf(node) };
}
