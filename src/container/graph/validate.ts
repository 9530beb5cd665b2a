import type { SettingDependency } from "../../core/dependency.js";
import { BeanwireError, MAX_LISTED, amended } from "../../core/errors/beanwire-error.js";
import { groupBy } from "../../core/group-by.js";
import type { Token } from "../../core/token-types.js";
import { circular, redactedFailure, scopeMismatch, unreadable } from "../registry/failures.js";
import { missingBean } from "../registry/lookup.js";
import { settingIn } from "../registry/read-setting.js";
import type { DependencyGraph, Edge, Finding, Node } from "./dependency-graph.js";
import { capturedScopes, impossibleCycles } from "./rules.js";

/** Without this bound, a long chain in which every bean is broken would cost its length squared. */
const MAX_PATH = 100;

function withPath(error: BeanwireError, path: readonly string[]): BeanwireError {
  return amended(error, { path: [...error.path, ...path] });
}

/** The labels of the edges, the last first, as a path is printed. */
function pathAlong(edges: readonly Edge[]): string[] {
  return edges.map(({ label }) => label).reverse();
}

function pathTo(node: Node): string[] {
  const path: string[] = [];
  const seen = new Set([node]);
  for (let edge = node.via; edge && !seen.has(edge.from); edge = edge.from.via) {
    seen.add(edge.from);
    if (seen.size > MAX_PATH) break;
    path.push(edge.label);
  }
  return path;
}

function errorsOf(finding: Finding, missed: Map<Token, BeanwireError>): BeanwireError[] {
  const { node, label, missing, setting } = finding;
  let { thrown } = finding;
  if (missing) {
    thrown = missed.get(missing.token) ?? missingBean(node.home, missing, missed.size < MAX_LISTED);
    missed.set(missing.token, thrown as BeanwireError);
  }
  if (setting) {
    try {
      settingIn(node.home, setting as SettingDependency);
      return [];
    } catch (error) {
      thrown = error;
    }
  }
  if (!(thrown instanceof BeanwireError)) {
    const error = redactedFailure(node.home, label ?? node.binding.recipe!.label, thrown);
    return [withPath(error, pathTo(node))];
  }
  const path = [label ?? [], pathTo(node)].flat();
  const errors = thrown.errors.length > 0 ? thrown.errors : [unreadable(node.binding, thrown)];
  return errors.map((error) => withPath(error, path));
}

/** The first error with each problem, saying how many more have it. */
function grouped(errors: readonly BeanwireError[]): BeanwireError[] {
  const groups = groupBy(errors, ({ problem }) => [problem]);
  return [...groups.values()].flatMap((group) => {
    if (group.length <= 3) return group;
    const problem = `${group[0]!.problem} It is needed in ${group.length} places; the first is:`;
    return amended(group[0]!, { problem });
  });
}

/** Throws one error that holds every problem of the graph, and has the code of the first. */
export function validate({ nodes, findings }: DependencyGraph): void {
  const missed = new Map<Token, BeanwireError>();
  const errors = [
    ...findings.flatMap((finding) => errorsOf(finding, missed)),
    ...impossibleCycles(nodes).map((loop) =>
      withPath(circular(loop.map(({ from }) => from.binding)), pathAlong(loop)),
    ),
    ...capturedScopes(nodes).map((trail) =>
      withPath(scopeMismatch(trail[0]!.from.binding, trail.at(-1)!.to.binding), pathAlong(trail)),
    ),
  ];
  if (errors.length === 0) return;
  const isMissing = errors.some(({ code }) => code === "MISSING_BEAN");
  const fix =
    isMissing && nodes.some(({ scope }) => scope === "scoped")
      ? "Declare a token that each scope registers with { fromScope: true }."
      : "Nothing was built.";
  const problem = `The container has ${errors.length} problem${errors.length > 1 ? "s" : ""}:`;
  throw new BeanwireError(errors[0]!.code, problem, fix, { errors, listed: grouped(errors) });
}
