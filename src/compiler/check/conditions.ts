// Notes a token that is registered, but perhaps not by the time that it is needed.
import { ts } from "ts-morph";
import { once } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { declaredName, hasModifier, holderOf } from "../scan/syntax.js";
import { methodCallOf } from "../wiring/containers.js";
import { branchOf, isConditional } from "../wiring/control-flow.js";
import type { Site } from "../wiring/providers.js";
import type { Registry } from "../wiring/registry.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

type Doubt = readonly [reason: string, fix: string];

/** The words that stand more than once in the program. */
function repeatedWords(model: Model): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { text } of model.files.filter((file) => !model.isTest(file))) {
    for (const [word] of text.matchAll(/[\p{ID_Continue}$]+/gu)) {
      (seen.has(word) ? repeated : seen).add(word);
    }
  }
  return repeated;
}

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
  { containers }: Registry,
  sites: readonly Site[],
  { entrance }: Visit,
): Doubt | undefined {
  const asked = methodCallOf(entrance.call)?.receiver;
  const isApart = ({ call, container }: Site): boolean => {
    const passed = containers.argumentsFor(container);
    const targets = passed[0] ? passed : [methodCallOf(call)!.receiver];
    return targets.every((target) => containers.areApart(target, asked!));
  };
  if (!asked || !sites.every(isApart)) return undefined;
  return ["is seen to be registered only in another container", "Register it in this one too"];
}

/** Gives the check that notes a token whose registrations may all be skipped or undone. */
export function conditionCheck({ model, wiring, report }: Context): (visit: Visit) => void {
  const mentioned = once(() => repeatedWords(model));
  const uncalled = (sites: readonly Site[], { entrance }: Visit): Doubt | undefined => {
    const [code, other] = new Set(sites.map((site) => site.code));
    const isApart = !other && !ts.findAncestor(entrance.call, (at) => at === code);
    const name = isApart ? nameOfFunction(code!) : undefined;
    if (!name || mentioned().has(name)) return undefined;
    return [`is registered only in ${name}, which nothing is seen to call`, `Call ${name} first`];
  };
  return (visit) => {
    const { token, label, node } = visit.need;
    if (!token || wiring.candidates.onDemand(token)) return;
    const providers = wiring.candidates.registered(token);
    const sites = providers.flatMap(({ site }) => site ?? []);
    if (sites.length === 0 || sites.length < providers.length) return;
    const isUndone = sites.length === 1 && wiring.registry.removedInProgram.has(token.key);
    const doubt: Doubt | undefined = isUndone
      ? ["is passed to unregister", "Register it again afterwards"]
      : (conditionOn(sites, visit) ??
        uncalled(sites, visit) ??
        onOtherContainer(wiring.registry, sites, visit));
    if (!doubt) return;
    report.giveUp(visit.need);
    const message = `${label} needs ${token.name}, which ${doubt[0]}.`;
    const fix = `${doubt[1]}, or call container.validate() in a test.`;
    report.addUnseen(node, "uncertain-path", message, fix);
  };
}
