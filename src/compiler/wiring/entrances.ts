// The calls at which a known container begins to work: requests, `inject`, `start` and `validate`.
import { ts } from "ts-morph";
import { once } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import { type MethodCall, type StaticContainer, methodCallOf, rootOf } from "./containers.js";
import { isAfter, isConditional, isExpectedToThrow } from "./control-flow.js";
import { type Need, hiddenNeed } from "./need.js";
import { needsOfMembers } from "./needs.js";
import { isActive } from "./providers.js";
import type { Wiring } from "./wiring.js";

const WHOLE_METHOD = /^(inject(Async)?|start|validate)$/;

/** A call, and what it makes its container look for. */
export interface Entrance {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly container: StaticContainer | undefined;
  readonly needs: readonly Need[];
  /** The program expects that it may fail. */
  readonly isGuarded: boolean;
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

/** A need for each token that the container itself is sure to have registered by then. */
function registeredIn({ registry }: Wiring, container: StaticContainer, at: MethodCall): Need[] {
  const receiver = { member: at.method, label: `${at.method}()`, type: undefined };
  const need = hiddenNeed({ ...receiver, isConstructorArgument: true }, at.call);
  const isPassedTo = (helper: StaticContainer): boolean =>
    registry.containers
      .argumentsFor(helper)
      .some(
        (given) =>
          registry.containers.of(given) === container &&
          !registry.containers.areApart(given, at.receiver) &&
          !isConditional(given) &&
          !isAfter(given, at.call),
      );
  return [...registry.tokens.values()]
    .filter((token) =>
      registry
        .providersOf(token)
        .some(
          (provider) =>
            provider.site &&
            (provider.site.container === container || isPassedTo(provider.site.container)) &&
            !provider.site.isConditional &&
            !provider.site.isInTest &&
            !isAfter(provider.site.call, at.call) &&
            isActive(provider, rootOf(container).profiles),
        ),
    )
    .map((token) => ({ ...need, token, isIndirect: true }));
}

/** The program's entrances outside its tests, in source order. */
export function readEntrances(model: Model, wiring: Wiring): Entrance[] {
  const { containers } = wiring.registry;
  const bases = once(() => new Set(model.classes.map(({ base }) => base)));
  const wholes = model.calls.flatMap((node): Entrance[] => {
    const methodCall = methodCallOf(node);
    if (!methodCall || !WHOLE_METHOD.test(methodCall.method) || model.isTest(node)) return [];
    if (containers.libraryOf(methodCall) !== "beanwire") return [];
    const { call, method, receiver } = methodCall;
    const container = containers.of(receiver);
    const host = call.arguments[0] && classOfHost(model, call.arguments[0], bases);
    const ofHost = host ? needsOfMembers(model, host) : [];
    const needs = method.startsWith("inject")
      ? ofHost
      : registeredIn(wiring, container, methodCall);
    return [{ call, method, container, needs, isGuarded: isExpectedToThrow(call) }];
  });
  const requests = wiring.requests
    .filter(({ isInTest }) => !isInTest)
    .map((request) => ({ ...request, needs: [request.need] }));
  const ranks = new Map(model.calls.map((call, rank) => [call, rank]));
  return [...requests, ...wholes].sort((a, b) => ranks.get(a.call)! - ranks.get(b.call)!);
}
