// Finds an async bean that is asked for by a call which cannot wait.
import { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import { once } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { edgeKindOf } from "../wiring/edges.js";
import type { Entrance } from "../wiring/entrances.js";
import type { Need } from "../wiring/need.js";
import type { StaticProvider } from "../wiring/providers.js";
import { isLeftRunning } from "../wiring/run-order.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Context } from "./context.js";
import { type Lifetime, type Visit, answersTo, lifetimeOf } from "./visits.js";

const HAS_ASYNC_FORM = ["resolve", "create", "inject"];
const SYNCHRONOUS = [...HAS_ASYNC_FORM, "resolveAll", "createBean"];

/** The scopes whose beans this call may leave ready for later ones. */
function preparedBy({ method, container }: Entrance): Lifetime[] {
  if (SYNCHRONOUS.includes(method) || method === "validate") return [];
  return method === "start" && container?.kind === "root" ? ["singleton"] : ["singleton", "scoped"];
}

/** The beans that the call may build, or `undefined` if those may be any. */
function builtBy({ wiring }: Context, entrance: Entrance): ReadonlySet<StaticBean> | undefined {
  const { registry } = wiring;
  const { method, needs, precedes } = entrance;
  const isNamed = ({ token, created, described }: Need): boolean =>
    !!(token ?? created ?? described);
  const isStart = method === "start";
  if (isStart ? registry.blindSpots.length > 0 : !needs[0] || !needs.every(isNamed)) return;
  const started = [...registry.tokens.values()].flatMap((token) =>
    (isStart ? registry.providersOf(token) : [])
      .filter(({ site, scope }) => scope !== "transient" && !(site && precedes(site.call)))
      .map((provider) => wiring.beanOf(token, provider)),
  );
  const asked = isStart ? [] : needs.flatMap((need) => wiring.answersTo(need));
  const built = reach([...started, ...asked.map(({ to }) => to)], (bean) =>
    wiring.resolutionsOf(bean).flatMap(({ need, to }) => (edgeKindOf(need) === "lazy" ? [] : to)),
  );
  const isOpen = ({ provider, needs: own }: StaticBean): boolean =>
    provider.kind === "opaque" ||
    ("class" in provider && !!provider.class?.isAmbient) ||
    own.some((need) => need.shape !== "setting" && !isNamed(need) && !need.inferredFrom);
  return [...built].some(isOpen) ? undefined : built;
}

/** Whether the earlier call may have made beans of that lifetime ready for the one that asks. */
function mayPrepare(
  { model, wiring }: Context,
  earlier: Entrance,
  asking: Entrance,
  lifetime: Lifetime,
): boolean {
  if (!preparedBy(earlier).includes(lifetime) || asking.precedes(earlier.call)) return false;
  if (asking.during().some((call) => isLeftRunning(model, earlier.call, call))) return false;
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

function fixFor(method: string, name: string, { scope }: StaticProvider): string {
  const start =
    scope === "scoped"
      ? `await resolveAsync(${name}) in its scope first`
      : `register ${name} as a singleton and await start() first`;
  const ways = HAS_ASYNC_FORM.includes(method) ? `await ${method}Async(), or ${start}` : start;
  return `To wait for it, ${ways}.`;
}

/** Gives the check that warns at a call which leads to an async bean that cannot be ready. */
export function asyncBeanCheck(context: Context): (visit: Visit) => void {
  const { model, wiring, report } = context;
  const preparing = wiring
    .entrances()
    .filter((entrance) => preparedBy(entrance).length > 0)
    .map((earlier) => ({ earlier, built: once(() => builtBy(context, earlier)) }));
  const warned = new Set<ts.Node>();

  /** What a `lazy` member or a function resolves, it resolves at once, whenever that is. */
  const checkDeferred = (visit: Visit): void => {
    for (const { to, provider } of answersTo(wiring, visit)) {
      const { scope } = provider;
      const cause = scope !== "unknown" && asyncPartOf(model, provider);
      if (!cause || (to.token && report.certaintyAbout(to.token) === "unknown")) continue;
      const mayBeReady = preparing.some(
        ({ earlier, built }) => preparedBy(earlier).includes(scope) && (built()?.has(to) ?? true),
      );
      if (mayBeReady) continue;
      const message = `${visit.need.label} cannot wait for ${to.name}, which is async: ${cause} returns a promise.`;
      report.add(false, visit.need.node, "async-bean", message, fixFor("", to.name, provider));
    }
  };

  return (visit) => {
    const { entrance, need, isEager } = visit;
    const { call, method } = entrance;
    if (edgeKindOf(need) === "lazy") return need.created ? undefined : checkDeferred(visit);
    if (!SYNCHRONOUS.includes(method) || !isEager) return;
    for (const { to, provider } of answersTo(wiring, visit)) {
      const cause =
        provider.scope !== "unknown" && !warned.has(call) && asyncPartOf(model, provider);
      if (!cause) continue;
      const mayBeReady = preparing.some(
        ({ earlier, built }) =>
          mayPrepare(context, earlier, entrance, lifetimeOf(visit, provider)) &&
          (built()?.has(to) ?? true),
      );
      if (mayBeReady || (to.token && report.certaintyAbout(to.token) === "unknown")) continue;
      warned.add(call);
      const message = `This call cannot wait for ${to.name}, which is async: ${cause} returns a promise.`;
      const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call;
      report.add(false, name, "async-bean", message, fixFor(method, to.name, provider));
    }
  };
}
