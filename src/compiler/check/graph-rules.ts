// Cycles and captured scopes, judged by the container's own rules.
import { ts } from "ts-morph";
import { capturedScopes, impossibleCycles } from "../../container/graph/rules.js";
import { compareText } from "../diagnostic.js";
import { type Edge, type RuleNode, anchorOf, pathOf, ruleGraph } from "../wiring/edges.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Resolution } from "../wiring/wiring.js";
import type { Context } from "./context.js";
import type { Certainty } from "./report.js";

interface Violation {
  readonly edges: readonly Edge[];
  readonly code: string;
  readonly message: string;
  readonly fix: string;
}

/** The cycle from the need that comes first in the source, wherever the search entered it. */
function rotated(cycle: readonly Edge[]): Edge[] {
  const inSourceOrder = (
    { resolution: { need: a } }: Edge,
    { resolution: { need: b } }: Edge,
  ): number =>
    Number(!!a.isIndirect) - Number(!!b.isIndirect) ||
    compareText(a.node.getSourceFile().fileName, b.node.getSourceFile().fileName) ||
    a.node.pos - b.node.pos;
  const start = cycle.indexOf(cycle.toSorted(inSourceOrder)[0]!);
  return [...cycle.slice(start), ...cycle.slice(0, start)];
}

function cycleViolation(cycle: readonly Edge[]): Violation {
  const edges = rotated(cycle);
  const fix = edges.every(({ kind }) => kind === "constructor")
    ? "Take one of them through providerOf(), or through a field of a singleton."
    : "Make one of them a singleton with @Bean(), or inject one with { lazy: true }.";
  const message = `These beans need each other, and none can be built first: ${pathOf(edges)}.`;
  return { edges, code: "circular-dependency", message, fix };
}

function captureViolation(edges: readonly Edge[]): Violation {
  const [holder, held] = [edges[0]!.from.bean.name, edges.at(-1)!.to.bean.name];
  const message = `The singleton ${holder} would keep the scoped ${held} beyond its scope: ${pathOf(edges)}.`;
  const fix = `Give ${holder} { scope: "scoped" }, or on a server inject currentOf(${held}).`;
  return { edges, code: "scope-mismatch", message, fix };
}

/** A singleton that a scope registers may hold what that scope gives for a `fromScope` token. */
function mayStayInItsScope(edges: readonly Edge[]): boolean {
  const home = edges[0]!.from.bean.provider.site?.container;
  const held = edges.at(-1)!.to.bean.provider;
  if (!home || held.kind !== "scope") return false;
  // A function may be passed a scope, unless it is the one that declares the token for its scopes.
  const mayBePassedScope = ts.isParameter(home.node) && home !== held.site?.container;
  return home.kind === "scope" || mayBePassedScope;
}

function violationsIn(nodes: readonly RuleNode[]): Violation[] {
  return [
    ...impossibleCycles(nodes).map(cycleViolation),
    ...capturedScopes(nodes)
      .filter((edges) => !mayStayInItsScope(edges))
      .map(captureViolation),
  ];
}

/** Whether one container is sure to hold every registration on the path. */
function isInOneContainer({ wiring }: Context, edges: readonly Edge[]): boolean {
  const providers = [
    edges[0]!.from.bean.provider,
    ...edges.map(({ resolution }) => resolution.provider),
  ];
  const sites = providers.flatMap(({ site }) => site ?? []);
  const roots = sites.some(({ isInTest }) => isInTest) ? wiring.registry.roots : wiring.roots;
  const containers = new Set(sites.map(({ container }) => container));
  if ([...containers].filter(({ kind }) => kind === "root").length > 1) return false;
  if (containers.size === 1 && sites[0]!.container.kind === "root") return true;
  const count = roots.length > 0 ? roots.length : wiring.registry.roots.length;
  return count <= 1 || new Set(sites.map(({ code }) => code)).size <= 1;
}

function certaintyOf({ wiring, report }: Context, edges: readonly Edge[]): Certainty {
  const tokens = edges.flatMap(
    ({ resolution }) => resolution.need.token ?? resolution.to.token ?? [],
  );
  if (tokens.some((token) => wiring.isForeign(token) && !wiring.candidates.registered(token)[0])) {
    return "unknown";
  }
  const all = tokens.map((token) => report.certaintyAbout(token));
  return (["unknown", "outside-tests"] as const).find((one) => all.includes(one)) ?? "certain";
}

function giveUp({ report }: Context, { edges, code }: Violation): void {
  const node = anchorOf(edges);
  const what =
    code === "scope-mismatch" ? "A singleton may keep a scoped bean" : "There may be a cycle";
  report.leaveUndecided(
    { node },
    "uncertain-path",
    `${what}, depending on which registrations and options take effect: ${pathOf(edges)}.`,
    "Register these beans unconditionally in one function, or call container.validate() in a test.",
  );
}

/** Finds the cycles that no order can build, and the singletons that would hold a scoped bean. */
export function checkGraphRules(context: Context): void {
  const { wiring, report } = context;
  const isKnown = ({ provider }: StaticBean): boolean => provider.scope !== "unknown";
  // Whether a member's edge breaks a rule depends on both scopes, so both must be known.
  const isSure = ({ isCertain, to, need }: Resolution, from: StaticBean): boolean =>
    isCertain && (need.isConstructorArgument || (isKnown(from) && isKnown(to)));
  const reported = new Set<StaticBean>();
  for (const violation of violationsIn(ruleGraph(wiring, isSure, "transient"))) {
    const { edges, code, message, fix } = violation;
    const needsScopes =
      code === "scope-mismatch" || edges.some(({ kind }) => kind !== "constructor");
    const isShown = !needsScopes || edges.every(({ from }) => isKnown(from.bean));
    const certainty = isShown && isInOneContainer(context, edges) && certaintyOf(context, edges);
    if (!certainty || certainty === "unknown") giveUp(context, violation);
    else report.addUnlessListed(certainty === "certain", anchorOf(edges), code, message, fix);
    for (const { from } of edges) reported.add(from.bean);
  }
  const beans = wiring.allBeans();
  const hasDoubt = beans.some((bean) =>
    wiring.resolutionsOf(bean).some((resolution) => !isSure(resolution, bean)),
  );
  if (!hasDoubt) return;
  for (const guess of ["transient", "singleton"] as const) {
    for (const violation of violationsIn(ruleGraph(wiring, () => true, guess))) {
      if (!reported.has(violation.edges[0]!.from.bean)) giveUp(context, violation);
    }
  }
}
