import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { repository } from "../support/command.js";

/** The syntax tree of a file of the repository. */
export function parse(path) {
  const text = readFileSync(join(repository, path), "utf8");
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The node and all below it. */
export function descendants(node, found = []) {
  found.push(node);
  node.forEachChild((child) => void descendants(child, found));
  return found;
}

/** Every node of every script in the folder. */
export function nodesIn(folder) {
  return readdirSync(join(repository, folder), { recursive: true })
    .filter((path) => /\.[jt]s$/.test(path))
    .flatMap((path) => descendants(parse(join(folder, path))));
}

/** Whether the node is a string, or a part of a template's text. */
export function isText(node) {
  return ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
}
