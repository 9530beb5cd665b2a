// The calls at which a known container begins to work: requests, `inject`, `start` and `validate`.
import { ts } from "ts-morph";
import { once } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import { type Containers, type StaticContainer, methodCallOf, rootOf } from "./containers.js";
import { enclosingCode, isConditional, isExpectedToThrow } from "./control-flow.js";
import { type Need, hiddenNeed } from "./need.js";
import { needsOfMembers } from "./needs.js";
import { isActive } from "./providers.js";
import { comesAfter, isMadeDuring, withCallers } from "./run-order.js";
import type { Wiring } from "./wiring.js";

const WHOLE_METHOD = /^(inject(Async)?|start|validate)$/;
const MAX_DEPTH = 8;

/** A call on a container. One in a function that is passed its container stands for each in turn. */
interface Asking {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly container: StaticContainer | undefined;
  /** The expression that gives the container: the call's own, or the one that is passed. */
  readonly receiver: ts.Expression | undefined;
  /** The program expects that it may fail. */
  readonly isGuarded: boolean;
  /** The call that passes the token, where the function is given that too. */
  readonly caller?: ts.Node | undefined;
  /** The container or the token is one that a caller passes. */
  readonly isPassed?: boolean;
}

/** A call, and what it makes its container look for. */
export interface Entrance extends Asking {
  readonly needs: readonly Need[];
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
  entrance: Omit<Entrance, "needs">,
  depth = 0,
): boolean {
  return containers.argumentsFor(helper).some((given) => {
    if (isConditional(given) || entrance.precedes(given)) return false;
    const container = containers.of(given);
    return container === entrance.container
      ? !containers.areApart(given, entrance.receiver!)
      : depth < MAX_DEPTH && isPassedTo(containers, container, entrance, depth + 1);
  });
}

/** A need for each token that the container itself is sure to have registered by then. */
function registeredIn({ registry }: Wiring, entrance: Omit<Entrance, "needs">): Need[] {
  const { call, method, container, precedes } = entrance;
  const receiver = { member: method, label: `${method}()`, type: undefined };
  const need = hiddenNeed({ ...receiver, isConstructorArgument: true }, call);
  const answers = new Map([[container, true]]);
  const isOwn = (other: StaticContainer): boolean => {
    if (!answers.has(other)) answers.set(other, isPassedTo(registry.containers, other, entrance));
    return answers.get(other)!;
  };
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

/** The container, or the scope, with `given` in the place of its root. */
function rootedIn(container: StaticContainer, given: StaticContainer): StaticContainer {
  return container.parent ? { ...container, parent: rootedIn(container.parent, given) } : given;
}

/** A call, and then the calls during which it is known to be made. */
interface Path {
  readonly calls: readonly ts.Node[];
  /** Further callers of the last one may pass another token or container, and do not count. */
  readonly isClosed?: boolean;
}

function extended(path: Path, caller: ts.Node, code: ts.Node): Path {
  const inner = path.calls.at(-1)!;
  if (path.isClosed || path.calls.includes(caller) || enclosingCode(inner) !== code) return path;
  return isMadeDuring(inner, caller)
    ? { calls: [...path.calls, caller] }
    : { ...path, isClosed: true };
}

/** The call once for each container that its function is passed. */
function forEachContainer<T extends Asking>(
  { symbols }: Model,
  containers: Containers,
  first: T,
): [T, Path][] {
  const { call, caller } = first;
  const seen = new Set<unknown>();
  const isNew = (given: ts.Expression): boolean => {
    const holder = symbols.symbolOf(given) ?? given;
    return !seen.has(holder) && !!seen.add(holder);
  };
  const expand = (asking: T, path: Path, inner: ts.Node): [T, Path][] => {
    const root = asking.container && rootOf(asking.container);
    const all = root ? containers.argumentsFor(root) : [];
    const own = all.filter(({ parent }) => parent === caller);
    const passed = (own[0] ? own : all).filter(isNew);
    const code = root?.node.parent;
    // A condition, or which of a class's methods is called, may be what tells the containers apart.
    const isForAll = !isConditional(inner) && !!ts.findAncestor(inner, (at) => at === code);
    if (!all[0] || (passed.length > 1 && !isForAll)) return [[asking, path]];
    return passed.flatMap((receiver) => {
      const container = rootedIn(asking.container!, containers.of(receiver));
      const isGuarded = asking.isGuarded || isExpectedToThrow(receiver.parent);
      const next = { ...asking, container, receiver, isGuarded, isPassed: true };
      return expand(next, extended(path, receiver.parent, code!), receiver.parent);
    });
  };
  const path = { calls: [call] };
  return caller
    ? expand({ ...first, isPassed: true }, extended(path, caller, enclosingCode(call)), call)
    : expand(first, path, call);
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
      const callers = (): ts.Node[] => (isClosed ? [] : [...withCallers(model, calls.at(-1)!)]);
      const isLater = once(() => comesAfter(model, [...calls, ...callers()]));
      const entrance = { ...asking, precedes: (late: ts.Node) => isLater()(late) };
      return { ...entrance, needs: asking.need ? [asking.need] : needsOf(entrance) };
    });
}
