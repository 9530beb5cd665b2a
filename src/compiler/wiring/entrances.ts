// The calls at which a known container begins to work: requests, `inject`, `start` and `validate`.
import { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { memoized, once } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import { type Containers, type StaticContainer, methodCallOf, rootOf } from "./containers.js";
import { isConditional, isExpectedToThrow } from "./control-flow.js";
import { type Need, hiddenNeed } from "./need.js";
import { needsOfMembers } from "./needs.js";
import { type Asking, forEachContainer } from "./passed-containers.js";
import { isActive } from "./providers.js";
import { comesAfter, withCallers } from "./run-order.js";
import type { Wiring } from "./wiring.js";

const WHOLE_METHOD = /^(inject(Async)?|start|validate)$/;

/** A call, and what it makes its container look for. */
export interface Entrance extends Asking {
  readonly needs: readonly Need[];
  /** The call, and those of the functions around it during which it is sure to be made. */
  readonly during: () => readonly ts.Node[];
  /** Whether another call is sure to run only after this one. */
  readonly precedes: (late: ts.Node) => boolean;
}

/** The class of the object that is injected, unless it may be of a subclass. */
function classOfHost(
  model: Model,
  host: ts.Expression,
  bases: () => ReadonlySet<unknown>,
): ClassModel | undefined {
  const node = model.checker
    .getApparentType(model.checker.getTypeAtLocation(host))
    .getSymbol()?.valueDeclaration;
  const type = node && ts.isClassLike(node) ? model.classOf(node) : undefined;
  return ts.isNewExpression(unwrap(host)) || !bases().has(type) ? type : undefined;
}

/** Whether the helper's parameter is sure to have been given the entrance's container by then. */
function isPassedTo(
  containers: Containers,
  helper: StaticContainer,
  { container, receiver, precedes }: Omit<Entrance, "needs">,
): boolean {
  const sureFor = (one: StaticContainer): ts.Expression[] =>
    containers.argumentsFor(one).filter((given) => !isConditional(given) && !precedes(given));
  const helpers = reach([helper], (one) => sureFor(one).map((given) => containers.of(given)));
  return [...helpers]
    .flatMap(sureFor)
    .some((given) => containers.of(given) === container && !containers.areApart(given, receiver!));
}

/** A need for each token that the container itself is sure to have registered by then. */
function registeredIn({ registry }: Wiring, entrance: Omit<Entrance, "needs">): Need[] {
  const { call, method, container, precedes } = entrance;
  const receiver = { member: method, label: `${method}()`, type: undefined };
  const need = hiddenNeed({ ...receiver, isConstructorArgument: true }, call);
  const isOwn = memoized(
    (other: StaticContainer) =>
      other === container || isPassedTo(registry.containers, other, entrance),
  );
  return [...registry.tokens.values()]
    .filter((token) =>
      registry
        .providersOf(token)
        .some(
          (provider) =>
            provider.site &&
            !provider.site.isConditional &&
            !provider.site.isInTest &&
            isOwn(provider.site.container) &&
            !precedes(provider.site.call) &&
            isActive(provider, rootOf(container!).profiles),
        ),
    )
    .map((token) => ({ ...need, token, isIndirect: true }));
}

/** The program's entrances outside its tests, in source order. `focus` is the part to look in. */
export function readEntrances(model: Model, focus: Model, wiring: Wiring): Entrance[] {
  const { containers } = wiring.registry;
  const bases = once(() => new Set(model.classes.map(({ base }) => base)));
  const wholes = focus.calls.flatMap((node) => {
    const methodCall = methodCallOf(node);
    if (!methodCall || !WHOLE_METHOD.test(methodCall.method) || model.isTest(node)) return [];
    if (containers.libraryOf(methodCall) !== "beanwire") return [];
    const container = containers.of(methodCall.receiver);
    return { ...methodCall, container, isGuarded: isExpectedToThrow(node), need: undefined };
  });
  const needsOf = (entrance: Omit<Entrance, "needs">): Need[] => {
    if (!entrance.method.startsWith("inject")) return registeredIn(wiring, entrance);
    const [given] = entrance.call.arguments;
    const host = given && classOfHost(model, given, bases);
    return host ? needsOfMembers(model, host) : [];
  };
  const ranks = new Map(focus.calls.map((call, rank) => [call, rank]));
  return [...wiring.requests.filter(({ isInTest }) => !isInTest), ...wholes]
    .sort((a, b) => ranks.get(a.call)! - ranks.get(b.call)!)
    .flatMap((asking) => forEachContainer(model, containers, asking))
    .map(([asking, { calls, isClosed }]) => {
      const during = once(() => [...calls, ...(isClosed ? [] : withCallers(model, calls.at(-1)!))]);
      const isLater = once(() => comesAfter(model, during()));
      const entrance = { ...asking, during, precedes: (late: ts.Node) => isLater()(late) };
      return { ...entrance, needs: asking.need ? [asking.need] : needsOf(entrance) };
    });
}
