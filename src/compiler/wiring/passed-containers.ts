// A call in a function that is passed its container stands for one on each container in turn.
import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { type Containers, type StaticContainer, rootOf } from "./containers.js";
import { enclosingCode, isConditional, isExpectedToThrow } from "./control-flow.js";
import { isMadeDuring } from "./run-order.js";

/** A call on a container. */
export interface Asking {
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

/** The container, or the scope, with `given` in the place of its root. */
function rootedIn(container: StaticContainer, given: StaticContainer): StaticContainer {
  return container.parent ? { ...container, parent: rootedIn(container.parent, given) } : given;
}

/** A call, and then the calls during which it is known to be made. */
export interface Path {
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
export function forEachContainer<T extends Asking>(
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
