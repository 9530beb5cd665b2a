// Notes a token that is registered, but perhaps not by the time that it is needed.
import { ts } from "ts-morph";
import { visitAll } from "../scan/syntax.js";
import { methodCallOf } from "../wiring/containers.js";
import { branchOf, isConditional } from "../wiring/control-flow.js";
import type { Site } from "../wiring/providers.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

/** Whether the code asks a container what it has, as `if (!container.has(TOKEN))` does. */
function asksContainer({ wiring }: Context, code: ts.Node): boolean {
  let asks = false;
  visitAll(code, (node) => {
    const call = methodCallOf(node);
    asks ||= call?.method === "has" && wiring.registry.containers.libraryOf(call) === "beanwire";
  });
  return asks;
}

/** Whether all the registrations stand in one branch, and the request is made in any case. */
function mayBeSkipped(context: Context, sites: readonly Site[], visit: Visit): boolean {
  const [branch, other] = new Set(sites.map(({ call }) => branchOf(call)));
  if (!branch || other || visit.from?.provider.site?.isConditional) return false;
  return !isConditional(visit.call.node) && !asksContainer(context, branch.parent);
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
