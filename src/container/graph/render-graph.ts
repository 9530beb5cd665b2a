import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { BeanGraph } from "./bean-graph.js";

/** The languages that a graph can be written in. */
export type GraphFormat = "mermaid" | "dot";

interface Language {
  readonly frame: (lines: string[]) => string;
  readonly escape: (text: string) => string;
  readonly bean: (id: string, name: string, scope: string) => string;
  readonly edge: (from: string, to: string, member: string, lazy: boolean) => string;
}

const languages: Record<GraphFormat, Language> = {
  mermaid: {
    frame: (lines) => `flowchart LR\n${lines.join("")}`,
    escape: (text) =>
      text.replace(/[^\p{L}\p{N} ._()-]/gu, (sign) => `#${sign.codePointAt(0)};`) || " ",
    bean: (id, name, scope) => `  ${id}["${name}<br/>${scope}"]\n`,
    edge: (from, to, member, lazy) => `  ${from} ${lazy ? "-.->" : "-->"}|"${member}"| ${to}\n`,
  },
  dot: {
    frame: (lines) => `digraph beans {\n  rankdir=LR;\n  node [shape=box];\n${lines.join("")}}\n`,
    escape: (text) =>
      text
        .replace(/["\\]/g, "\\$&")
        .replaceAll("&", "&amp;")
        .replace(/\r\n?|\n/g, "\\n"),
    bean: (id, name, scope) => `  ${id} [label="${name}\\n${scope}"];\n`,
    edge: (from, to, member, lazy) =>
      `  ${from} -> ${to} [label="${member}"${lazy ? ", style=dashed" : ""}];\n`,
  },
};

/**
 * Writes a graph as Mermaid or as Graphviz's DOT. Names stay text, whatever they hold.
 *
 * @example
 * console.log(renderGraph(container.graph(), "mermaid"));
 */
export function renderGraph({ beans, edges }: BeanGraph, format: GraphFormat = "mermaid"): string {
  if (!Object.hasOwn(languages, format)) {
    const problem = `There is no graph format "${format}".`;
    throw new BeanwireError("INVALID_VALUE", problem, 'Use "mermaid" or "dot".');
  }
  const { frame, escape, bean, edge } = languages[format];
  const ids = new Map(beans.map(({ id }, index) => [id, `n${index}`]));
  return frame([
    ...beans.map(({ id, name, scope }) => bean(ids.get(id)!, escape(name), escape(scope))),
    ...edges.map(({ from, to, member, kind }) =>
      edge(ids.get(from)!, ids.get(to)!, escape(member), kind === "lazy"),
    ),
  ]);
}
