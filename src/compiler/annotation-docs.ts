import { dirname, relative, sep } from "node:path";
import { compareText } from "./diagnostic.js";
import { membersOf } from "./scan/annotations.js";
import { commentOf } from "./scan/comments.js";
import { annotatedElements } from "./scan/elements.js";
import { append } from "./scan/memo.js";
import type { DefinitionModel, Model } from "./scan/model.js";
import type { Value } from "./scan/value.js";

/** Text that stays text, and stays in its cell. */
function escaped(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>|&~#]/g, "\\$&");
}

function code(text: string): string {
  const flat = text.replace(/\s*\n\s*/g, " ").replaceAll("|", "\\|");
  const longest = Math.max(0, ...(flat.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${flat} ${fence}` : `${fence}${flat}${fence}`;
}

function shownValue(value: Value): string {
  const isText = value.kind === "literal" && typeof value.value === "string";
  if (isText) return JSON.stringify(value.value);
  return value.kind === "literal" ? String(value.value) : value.node.getText();
}

function section(definition: DefinitionModel, rows: readonly string[]): string {
  const { name, origin, target, retention, inherited, repeatable, declaration } = definition;
  const facts = [
    `Targets: ${target?.join(", ") ?? "any"}.`,
    `Retention: ${retention}.`,
    inherited && "Inherited.",
    repeatable && "Repeatable.",
  ];
  const head = ["| Element | Members | Description | File |", "| --- | --- | --- | --- |"];
  return [
    `## @${escaped(name)}`,
    origin !== "built-in" && commentOf(declaration),
    facts.filter(Boolean).join(" "),
    rows.length > 0 ? [...head, ...rows].join("\n") : "Not used.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** A Markdown page of the `documented` annotations and of every element that carries one. */
export function annotationDocs(model: Model, tsconfig: string): string {
  const rows = new Map<DefinitionModel, string[]>(
    model.definitions.filter(({ documented }) => documented).map((one) => [one, []]),
  );
  for (const { label, node, owner, annotations } of annotatedElements(model)) {
    for (const annotation of annotations.filter(({ definition }) => definition.documented)) {
      const members = [...membersOf(annotation)].map(([name, value]) =>
        code(`${name}: ${shownValue(value)}`),
      );
      const file = relative(dirname(tsconfig), owner.file.fileName).replaceAll(sep, "/");
      const cells = [code(label), members.join(", "), escaped(commentOf(node)), escaped(file)];
      append(rows, annotation.definition, `| ${cells.join(" | ")} |`);
    }
  }
  const sections = [...rows]
    .sort(([a], [b]) => compareText(a.name, b.name))
    .map(([definition, lines]) => section(definition, lines));
  const none = "No annotation is defined with `documented: true`.";
  return `# Annotations\n\n${sections.join("\n\n") || none}\n`;
}
