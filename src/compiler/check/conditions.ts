// Notes a token that is registered, but perhaps not by the time that it is needed.
import { basename } from "node:path";
import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { declaredName, hasModifier, holderOf } from "../scan/syntax.js";
import {
  type Containers,
  type StaticContainer,
  ancestryOf,
  methodCallOf,
} from "../wiring/containers.js";
import { branchOf, enclosingCode, isConditional } from "../wiring/control-flow.js";
import type { Site } from "../wiring/providers.js";
import { isUnloaded, uncalledAround } from "../wiring/unused-code.js";
import type { Context } from "./context.js";
import { type Visit, isKnown } from "./visits.js";

type Doubt = readonly [reason: string, fix: string];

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
  { container, entrance: { receiver: asked } }: Visit,
): Doubt | undefined {
  const above = ancestryOf(container).map(({ node }) => node);
  const isOtherScope = (target: StaticContainer): boolean =>
    target.kind === "scope" && isKnown(target) && !above.includes(target.node);
  const isApart = ({ call, container: own }: Site): boolean => {
    const origins = containers.originsOf(own);
    return (origins[0] ? origins : [methodCallOf(call)!.receiver]).every(
      (target) => containers.areApart(target, asked!) || isOtherScope(containers.of(target)),
    );
  };
  if (!asked || !sites.every(isApart)) return undefined;
  return ["is seen to be registered only in another container", "Register it in this one too"];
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
  const uncalled = uncalledAround(model, code!);
  const name = uncalled && declaredName(holderOf(uncalled as ts.Declaration));
  // Code outside the project that calls the one may well call the other.
  if (!name || hasModifier(uncalled as ts.Declaration, ts.ModifierFlags.Default)) return undefined;
  const isCalledAlike = uncalled !== code && uncalledAround(model, enclosingCode(entrance.call));
  if (isCalledAlike || ts.findAncestor(entrance.call, (at) => at === uncalled)) return undefined;
  return [`is registered only in ${name}, which nothing is seen to call`, `Call ${name} first`];
}

/** Where the token is registered, if it has no bean in any other way. */
function sitesOf({ wiring }: Context, { need: { token } }: Visit): Site[] | undefined {
  if (!token || wiring.candidates.onDemand(token)) return undefined;
  const sites = wiring.candidates.registered(token).map(({ site }) => site);
  return sites[0] && sites.every((site) => !!site) ? sites : undefined;
}

function note(
  { report }: Context,
  { need }: Visit,
  doubt: Doubt | undefined,
  verb = "needs",
): void {
  if (!doubt) return;
  report.giveUp(need);
  const message = `${need.label} ${verb} ${need.token!.name}, which ${doubt[0]}.`;
  const fix = `${doubt[1]}, or call container.validate() in a test.`;
  report.addUnseen(need.node, "uncertain-path", message, fix);
}

/** Notes a token whose registrations may all be skipped or undone. */
export function noteCondition(context: Context, visit: Visit): void {
  const { model, wiring } = context;
  const sites = sitesOf(context, visit);
  if (!sites) return;
  const isUndone =
    sites.length === 1 && wiring.registry.removedInProgram.has(visit.need.token!.key);
  const doubt: Doubt | undefined = isUndone
    ? ["is passed to unregister", "Register it again afterwards"]
    : (conditionOn(sites, visit) ??
      inUnusedCode(model, sites, visit) ??
      onOtherContainer(wiring.registry.containers, sites, visit));
  note(context, visit, doubt);
}

/** Whichever of the program's containers is asked, it lacks what only unused code registers. */
export function noteUnusedCode(context: Context, visit: Visit, verb?: string): void {
  const { model, wiring } = context;
  const sites = wiring.roots.length > 0 && sitesOf(context, visit);
  if (!sites || uncalledAround(model, enclosingCode(visit.entrance.call))) return;
  note(context, visit, inUnusedCode(model, sites, visit), verb);
}
