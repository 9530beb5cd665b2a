// Finds an async bean that is asked for by a call which cannot wait.
import { ts } from "ts-morph";
import { isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import type { Model } from "../scan/model.js";
import { awaitsBetween, enclosingCode } from "../wiring/control-flow.js";
import { edgeKindOf } from "../wiring/edges.js";
import type { Entrance } from "../wiring/entrances.js";
import type { StaticProvider } from "../wiring/providers.js";
import type { Wiring } from "../wiring/wiring.js";
import type { Context } from "./context.js";
import { type Lifetime, type Visit, answersTo, lifetimeOf } from "./visits.js";

const HAS_ASYNC_FORM = ["resolve", "create", "inject"];
const SYNCHRONOUS = [...HAS_ASYNC_FORM, "resolveAll", "createBean"];

/** The scopes whose beans this call may leave ready for later ones. */
function preparedBy({ method, container }: Entrance): Lifetime[] {
  if (SYNCHRONOUS.includes(method) || method === "validate") return [];
  return method === "start" && container?.kind === "root" ? ["singleton"] : ["singleton", "scoped"];
}

/** Whether nothing waits for the call before `later`, in the same function, is made. */
function isLeftRunning({ parent }: ts.CallExpression, later: ts.Node): boolean {
  const statement = ts.isVoidExpression(parent) ? parent.parent : parent;
  if (!ts.isExpressionStatement(statement)) return false;
  const code = enclosingCode(statement);
  return code === enclosingCode(later) && !awaitsBetween(code, statement.end, later.end);
}

/** Whether the earlier call may have made beans of that lifetime ready for the one that asks. */
function mayPrepare(
  wiring: Wiring,
  earlier: Entrance,
  asking: Entrance,
  lifetime: Lifetime,
): boolean {
  if (!preparedBy(earlier).includes(lifetime) || asking.precedes(earlier.call)) return false;
  if (isLeftRunning(earlier.call, asking.call)) return false;
  const [first, second] = [earlier.receiver, asking.receiver];
  return !first || !second || !wiring.registry.containers.areApart(first, second);
}

function returnsPromise({ checker }: Model, callable: ts.Node): boolean {
  const signatures = checker.getTypeAtLocation(callable).getCallSignatures();
  const isPromise = (one: ts.Signature): boolean =>
    one.getReturnType().getSymbol()?.name === "Promise";
  return signatures.length > 0 && signatures.every(isPromise);
}

/** What makes the provider's bean async, if it is. */
function asyncPartOf(model: Model, provider: StaticProvider): string | undefined {
  if (provider.kind === "factory") {
    return returnsPromise(model, provider.given.node) ? "its factory" : undefined;
  }
  const hooks =
    "class" in provider && provider.class
      ? appliedAnnotations(provider.class).flatMap(({ annotation, member }) =>
          member && isBuiltIn(annotation, "PostConstruct") ? member : [],
        )
      : [];
  const methods = provider.kind === "method" ? [provider.method] : hooks;
  return methods.find(({ node }) => returnsPromise(model, node))?.label;
}

function fixFor({ method }: Entrance, name: string, { scope }: StaticProvider): string {
  const start =
    scope === "scoped"
      ? `await resolveAsync(${name}) in its scope first`
      : `register ${name} as a singleton and await start() first`;
  const ways = HAS_ASYNC_FORM.includes(method) ? `await ${method}Async(), or ${start}` : start;
  return `To wait for it, ${ways}.`;
}

/** Gives the check that warns at a call which leads to an async bean that cannot be ready. */
export function asyncBeanCheck({ model, wiring, report }: Context): (visit: Visit) => void {
  const preparing = wiring.entrances().filter((entrance) => preparedBy(entrance).length > 0);
  const warned = new Set<ts.Node>();
  return (visit) => {
    const { entrance, need, isEager } = visit;
    const { call, method } = entrance;
    if (!SYNCHRONOUS.includes(method) || !isEager || edgeKindOf(need) === "lazy") return;
    for (const { to, provider } of answersTo(wiring, visit)) {
      const lifetime = lifetimeOf(visit, provider);
      const cause =
        provider.scope !== "unknown" && !warned.has(call) && asyncPartOf(model, provider);
      if (!cause || preparing.some((one) => mayPrepare(wiring, one, entrance, lifetime))) continue;
      if (to.token && report.certaintyAbout(to.token) === "unknown") continue;
      warned.add(call);
      const message = `This call cannot wait for ${to.name}, which is async: ${cause} returns a promise.`;
      const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call;
      report.add(false, name, "async-bean", message, fixFor(entrance, to.name, provider));
    }
  };
}
