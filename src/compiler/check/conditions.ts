// Notes a token that is registered, but perhaps not by the time that it is needed.
import { basename } from "node:path";
import { ts } from "ts-morph";
import { ModuleGraph } from "../modules/module-graph.js";
import type { Model } from "../scan/model.js";
import { declaredName, hasModifier, holderOf } from "../scan/syntax.js";
import { type Containers, methodCallOf } from "../wiring/containers.js";
import { branchOf, isConditional } from "../wiring/control-flow.js";
import type { Site } from "../wiring/providers.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

type Doubt = readonly [reason: string, fix: string];

const MAX_DEPTH = 8;

/** The name of a function that can only be called by that name. */
function nameOfFunction(code: ts.Node): string | undefined {
  if (ts.isFunctionDeclaration(code)) {
    return hasModifier(code, ts.ModifierFlags.Default) ? undefined : code.name?.text;
  }
  const holder = (ts.isArrowFunction(code) || ts.isFunctionExpression(code)) && holderOf(code);
  return holder && holder !== code ? declaredName(holder) : undefined;
}

function conditionOn(sites: readonly Site[], { from, entrance }: Visit): Doubt | undefined {
  const [branch, other] = new Set(sites.map(({ call }) => branchOf(call)));
  if (!branch || other || from?.provider.site?.isConditional) return undefined;
  // `if (!container.has(TOKEN)) container.register(TOKEN, …)` leaves no case open.
  if (isConditional(entrance.call) || /\.has\(/.test(branch.parent.getText())) return undefined;
  return ["is registered only on a condition", "Register it in the other case too"];
}

/** Whether each registration is made on another container, directly or by a function that gets it. */
function onOtherContainer(
  containers: Containers,
  sites: readonly Site[],
  { entrance: { receiver: asked } }: Visit,
): Doubt | undefined {
  const isApart = (target: ts.Expression, depth: number): boolean => {
    const passed = depth < MAX_DEPTH ? containers.argumentsFor(containers.of(target)) : [];
    return passed[0]
      ? passed.every((one) => isApart(one, depth + 1))
      : containers.areApart(target, asked!);
  };
  if (!asked || !sites.every(({ call }) => isApart(methodCallOf(call)!.receiver, 0))) return;
  return ["is seen to be registered only in another container", "Register it in this one too"];
}

/** Whether nothing loads the file, and it does nothing but register, so that it is no program. */
function isUnloaded(model: Model, file: ts.SourceFile): boolean {
  const onlyRegisters = file.statements.every((statement) => {
    if (ts.isImportDeclaration(statement)) return !!statement.importClause;
    if (!ts.isExpressionStatement(statement)) return !ts.isVariableStatement(statement);
    return /^(register|install)$/.test(methodCallOf(statement.expression)?.method ?? "");
  });
  const graph = ModuleGraph.of(model);
  return onlyRegisters && graph.isUnimported(file) && !graph.lazyFiles().includes(file);
}

function inUnusedCode(
  model: Model,
  sites: readonly Site[],
  { entrance }: Visit,
): Doubt | undefined {
  const [code, other] = new Set(sites.map((site) => site.code));
  if (other || ts.findAncestor(entrance.call, (at) => at === code)) return undefined;
  if (ts.isSourceFile(code!)) {
    if (!isUnloaded(model, code)) return undefined;
    const name = basename(code.fileName);
    return [`is registered only in ${name}, which nothing is seen to import`, "Import that first"];
  }
  const name = nameOfFunction(code!);
  if (!name || model.references.allCallsOf(code!)?.length !== 0) return undefined;
  return [`is registered only in ${name}, which nothing is seen to call`, `Call ${name} first`];
}

/** Notes a token whose registrations may all be skipped or undone. */
export function noteCondition({ model, wiring, report }: Context, visit: Visit): void {
  const { token, label, node } = visit.need;
  if (!token || wiring.candidates.onDemand(token)) return;
  const providers = wiring.candidates.registered(token);
  const sites = providers.flatMap(({ site }) => site ?? []);
  if (sites.length === 0 || sites.length < providers.length) return;
  const isUndone = sites.length === 1 && wiring.registry.removedInProgram.has(token.key);
  const doubt: Doubt | undefined = isUndone
    ? ["is passed to unregister", "Register it again afterwards"]
    : (conditionOn(sites, visit) ??
      inUnusedCode(model, sites, visit) ??
      onOtherContainer(wiring.registry.containers, sites, visit));
  if (!doubt) return;
  report.giveUp(visit.need);
  const message = `${label} needs ${token.name}, which ${doubt[0]}.`;
  const fix = `${doubt[1]}, or call container.validate() in a test.`;
  report.addUnseen(node, "uncertain-path", message, fix);
}
