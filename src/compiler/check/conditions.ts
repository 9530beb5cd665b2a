// Notes a token that is registered, but perhaps not by the time that it is needed.
import { ts } from "ts-morph";
import { someNode } from "../scan/syntax.js";
import { methodCallOf } from "../wiring/containers.js";
import { branchOf, isConditional } from "../wiring/control-flow.js";
import type { Site } from "../wiring/providers.js";
import { type StaticToken, tokenOf } from "../wiring/tokens.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

/** Whether it is a container's `has`, or one of the program's own that is asked about the token. */
function asksForBean({ model, wiring }: Context, node: ts.Node, token: StaticToken): boolean {
  const methodCall = methodCallOf(node);
  if (methodCall?.method !== "has") return false;
  if (wiring.registry.containers.libraryOf(methodCall) === "beanwire") return true;
  const { expression, arguments: given } = methodCall.call;
  const declaration = model.symbols.symbolOf(expression)?.declarations?.[0];
  if (!declaration || !model.isOwn(declaration) || !given[0]) return false;
  return tokenOf(model.evaluate(given[0]))?.key === token.key;
}

/** `if (!container.has(TOKEN)) container.register(TOKEN, …)` leaves no case open. */
function fillsGap(context: Context, branch: ts.Node, token: StaticToken): boolean {
  const condition = ts.forEachChild(branch.parent, (first) => first)!;
  return someNode(condition, (node) => asksForBean(context, node, token));
}

/** Whether all the registrations stand in one branch, and the request is made in any case. */
function mayBeSkipped(context: Context, sites: readonly Site[], visit: Visit): boolean {
  const [branch, other] = new Set(sites.map(({ call }) => branchOf(call)));
  if (!branch || other || visit.from?.provider.site?.isConditional) return false;
  return !isConditional(visit.call.node) && !fillsGap(context, branch, visit.need.token!);
}

/** Notes a token whose registrations may all be skipped or undone. */
export function noteCondition(context: Context, visit: Visit): void {
  const { wiring, report } = context;
  const { need } = visit;
  const { token } = need;
  if (!token || wiring.candidates.onDemand(token)) return;
  const sites = wiring.candidates.registered(token).map(({ site }) => site);
  if (sites.length === 0 || !sites.every((site) => !!site)) return;
  const note = (reason: string, fix: string): void => {
    const message = `${need.label} needs ${token.name}, which ${reason}.`;
    report.leaveUndecided(
      need,
      "uncertain-path",
      message,
      `${fix}, or call container.validate() in a test.`,
    );
  };
  if (sites.length === 1 && wiring.registry.removedInProgram.has(token.key)) {
    note("is passed to unregister", "Register it again afterwards");
  } else if (mayBeSkipped(context, sites, visit)) {
    note("is registered only on a condition", "Register it in the other case too");
  }
}
