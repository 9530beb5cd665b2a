// The calls that make a container look for beans: requests, `inject`, `start` and `validate`.
import { ts } from "ts-morph";
import { once } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import { type StaticContainer, methodCallOf, rootOf } from "./containers.js";
import { enclosingCode, isExpectedToThrow } from "./control-flow.js";
import { type Need, hiddenNeed } from "./need.js";
import { needsOfMembers } from "./needs.js";
import { type Site, type StaticProvider, isActive } from "./providers.js";
import type { Registry } from "./registry.js";
import type { Request } from "./requests.js";

const INJECTING = ["inject", "injectAsync"];
const CHECKING = ["start", "validate"];

/** A call, and what it makes its container look for. */
export interface ContainerCall {
  readonly node: ts.CallExpression;
  readonly method: string;
  /** `undefined` if the call does not show it. */
  readonly container: StaticContainer | undefined;
  readonly needs: readonly Need[];
  /** The class of the object that `inject` is given. */
  readonly host?: ClassModel | undefined;
}

/** Whether the registration is made before the call: in its function, or where the container is. */
export function isMadeBefore({ call, code, container }: Site, later: ts.Node): boolean {
  const isOfMaker = code === enclosingCode(container.node) && container.kind !== "unknown";
  if (code !== enclosingCode(later) && !isOfMaker) return false;
  return call.end <= later.end || !ts.findAncestor(later, (at) => at === code);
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

/** A need for each token that the container itself is sure to have registered by the call. */
function registeredIn(
  registry: Registry,
  container: StaticContainer,
  node: ts.Node,
  method: string,
): Need[] {
  const receiver = { member: method, label: `${method}()`, type: undefined };
  const need = hiddenNeed({ ...receiver, isConstructorArgument: true }, node);
  const isSure = (provider: StaticProvider): boolean => {
    const { site } = provider;
    if (site?.container !== container || site.isConditional || site.isInTest) return false;
    return isMadeBefore(site, node) && !!isActive(provider, rootOf(container).profiles);
  };
  return [...registry.tokens.values()]
    .filter((token) => registry.providersOf(token).some(isSure))
    .map((token) => ({ ...need, token, isIndirect: true }));
}

/** The calls outside tests whose failure the program does not expect, in source order. */
export function readContainerCalls(
  model: Model,
  focus: Model,
  registry: Registry,
  requests: readonly Request[],
): ContainerCall[] {
  const { containers } = registry;
  const bases = once(() => new Set(model.classes.map(({ base }) => base)));
  const others = focus.calls.flatMap((call): ContainerCall[] => {
    const methodCall = methodCallOf(call);
    if (!methodCall || ![...INJECTING, ...CHECKING].includes(methodCall.method)) return [];
    const { call: node, method, receiver } = methodCall;
    if (model.isTest(node) || isExpectedToThrow(node)) return [];
    if (containers.libraryOf(methodCall) !== "beanwire") return [];
    const container = containers.of(receiver);
    if (CHECKING.includes(method)) {
      return [{ node, method, container, needs: registeredIn(registry, container, node, method) }];
    }
    const host = node.arguments[0] && classOfHost(model, node.arguments[0], bases);
    return [{ node, method, container, host, needs: host ? needsOfMembers(model, host) : [] }];
  });
  const asking = requests
    .filter(({ isInTest, isGuarded }) => !isInTest && !isGuarded)
    .map(({ call, method, container, caller, need }) => ({
      node: call,
      method,
      // A helper that is passed its token may serve several containers, and runs at other times.
      container: caller ? undefined : container,
      needs: [need],
    }));
  const ranks = new Map(focus.calls.map((call, rank) => [call, rank]));
  return [...asking, ...others].sort((a, b) => ranks.get(a.node)! - ranks.get(b.node)!);
}
