import { BeanwireError } from "../../errors/beanwire-error.js";
import { circular, failure, scopeMismatch } from "../failures.js";
import { components } from "./components.js";
import type { DependencyGraph, Edge, Node, Problem } from "./dependency-graph.js";
import { reach } from "./reach.js";

const isTransient = ({ binding }: Node): boolean => binding.scope === "transient";

/** The labels of the edges, the last first, as a path is printed. */
function labelsOf(edges: readonly Edge[]): string[] {
  return edges.flatMap(({ at }) => at.label ?? []).reverse();
}

function withPath(error: BeanwireError, path: readonly string[]): BeanwireError {
  const { code, problem, fix, errors, cause } = error;
  const details = { errors, path: [...error.path, ...path], ...("cause" in error && { cause }) };
  return new BeanwireError(code, problem, fix, details);
}

function reported({ node, label, error }: Problem): BeanwireError {
  // The bound keeps a long chain in which every bean is broken from costing its length squared.
  let length = 0;
  const chain = [
    ...reach([node], (at) => (++length < 100 && at.incoming[0] ? [at.incoming[0].from] : [])),
  ];
  const above = labelsOf(
    chain
      .slice(0, -1)
      .map(({ incoming }) => incoming[0]!)
      .reverse(),
  );
  if (!(error instanceof BeanwireError)) {
    return withPath(failure(label ?? node.binding.source!.label, error), above);
  }
  return withPath(error, label === undefined ? above : [label, ...above]);
}

/** One loop from each group of beans that need each other through `blocks` edges alone. */
function loops(nodes: readonly Node[], blocks: (edge: Edge) => boolean): Edge[][] {
  const groups = components(nodes, ({ edges }) => edges.filter(blocks).map(({ to }) => to));
  return groups.flatMap((group) => {
    const members = new Set(group);
    const onward = (node: Node): Edge | undefined =>
      node.edges.find((edge) => blocks(edge) && members.has(edge.to));
    if (!onward(group[0]!)) return [];
    const trail = [...reach([onward(group[0]!)!], ({ to }) => [onward(to)!])];
    return [trail.slice(trail.findIndex(({ from }) => from === trail.at(-1)!.to))];
  });
}

function cycles(nodes: readonly Node[]): BeanwireError[] {
  const inConstructor = ({ kind }: Edge): boolean => kind === "constructor";
  const endless = loops(nodes, ({ kind, from }) => kind !== "lazy" && isTransient(from));
  const all = [...loops(nodes, inConstructor), ...endless.filter((l) => !l.every(inConstructor))];
  return all.map((loop) =>
    withPath(circular(loop.map(({ from }) => from.binding)), labelsOf(loop)),
  );
}

function captures(nodes: readonly Node[]): BeanwireError[] {
  const scoped = nodes.filter(({ binding }) => binding.scope === "scoped");
  const errors: BeanwireError[] = [];
  // From each scoped bean back through transients, with the edge that leads on toward it.
  const toward = new Map<Node, Edge | undefined>(scoped.map((node) => [node, undefined]));
  for (const node of toward.keys()) {
    for (const edge of node.incoming) {
      const { from } = edge;
      if (isTransient(from) && !toward.has(from)) toward.set(from, edge);
      if (from.binding.scope !== "singleton") continue;
      const trail = [...reach([edge], ({ to }) => [toward.get(to) ?? []].flat())];
      errors.push(withPath(scopeMismatch(from.binding, trail.at(-1)!.to.binding), labelsOf(trail)));
    }
  }
  return errors;
}

/** Throws one error that holds every problem of the graph, and has the code of the first. */
export function validate({ nodes, problems }: DependencyGraph): void {
  const errors = [...problems.map(reported), ...cycles(nodes), ...captures(nodes)];
  if (errors.length === 0) return;
  const count = `${errors.length} problem${errors.length > 1 ? "s" : ""}`;
  const fix = "Declare a token that each scope registers with { fromScope: true }.";
  const isMissing = errors.some(({ code }) => code === "MISSING_BEAN");
  const hint = isMissing && nodes.some(({ binding }) => binding.scope === "scoped");
  throw new BeanwireError(
    errors[0]!.code,
    `The container has ${count}:`,
    hint ? fix : "Nothing was built.",
    {
      errors,
    },
  );
}
