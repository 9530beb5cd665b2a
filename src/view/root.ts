import { classOf } from "../core/annotation/class.js";
import type { InjectionPoint } from "../core/annotation/injector.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { planOf } from "../core/injection/plan.js";
import { keepUndo } from "../core/injection/release.js";
import type { StartContext } from "../core/injection/starting.js";
import { describe, isDom, native, shadowHostOf, shadowOf } from "./nodes.js";

/** Lets any tree stand as a root. What a selector means is up to the finder. */
export interface ViewFinder {
  /** The first match, if there is one. */
  find(selector: string): object | null | undefined;
  /** Every match. */
  findAll(selector: string): Iterable<object>;
}

/** An element, document, shadow root or fragment, of a browser or of any other DOM. */
export interface DomRoot {
  querySelector(selector: string): object | null;
  querySelectorAll(selector: string): ArrayLike<object>;
}

/** What views are looked for below. */
export type Root = DomRoot | ViewFinder;

/** Whether a view belongs to a component below the context's root. */
export interface NestingTest {
  (view: object, context: ViewContext): boolean;
  /** What to do about a view that is missing because it is nested. */
  readonly fixFor: (view: object, context: ViewContext) => string;
}

/** The timer of a handler's `debounce` or `throttle`, while one runs. */
export interface Delay {
  timer?: ReturnType<typeof setTimeout> | undefined;
}

/** What the layout, views and events of one host share. */
export interface ViewContext extends StartContext {
  /** The root, once it has been checked and this host added to its `HOST_COUNT`. */
  boundRoot?: Root | undefined;
  /** The host is the element that is its root. */
  isOwnRoot?: boolean;
  /** For speed: the root, if `querySelector` on it is all that finding a view takes. */
  plainRoot?: Element | false;
  /** Set if the host is `@Encapsulated`. */
  isNested?: NestingTest | undefined;
  /** Called before a live view is read, so that an element can render first. */
  beforeLiveRead?: (() => void) | undefined;
  /** The layout goes before the root's children, which were parsed while it waited. */
  layoutFirst?: boolean;
  /** The listeners are being put back, and the page may have changed meanwhile. */
  resumed?: boolean;
  /** The `once` handlers that have been called. */
  spent?: Set<object> | undefined;
  /** The labels of the `exclusive` methods whose promise is pending. */
  busy?: Set<string>;
  /** Set for a custom element, which keeps each handler's delay while it moves, and ends it. */
  delayOf?: (handler: object) => Delay;
  /** Tells a custom element or controller of each view that is not `live`. */
  noteView?: (point: InjectionPoint<object>, found: unknown) => void;
}

/**
 * Where `@Encapsulated` leaves its test, on the prototype. Other programs then need not bundle it.
 */
export const NESTING_TEST = /* @__PURE__ */ Symbol.for("beanwire.nestingTest");

/**
 * How many hosts are bound to a DOM root. It is on the node, since a WeakMap slows binding down.
 */
export const HOST_COUNT = /* @__PURE__ */ Symbol.for("beanwire.hostCount");

/** A node that hosts may be bound to. */
export interface CountedRoot {
  [HOST_COUNT]?: number;
}

const ROOT_STEP = { label: "root" };

function countHost(root: unknown, change: number): void {
  if (isDom(root)) {
    (root as CountedRoot)[HOST_COUNT] = ((root as CountedRoot)[HOST_COUNT] ?? 0) + change;
  }
}

function setBoundRoot(context: ViewContext, root?: Root): void {
  countHost(context.boundRoot, -1);
  context.boundRoot = root;
  countHost(root, 1);
}

/** The host if it is an element, else the document if there is one. */
export function defaultRootOf(host: object): Root | undefined {
  return isDom(host) ? host : globalThis.document;
}

/** The root that was given, else the default. From now on the host counts as bound to it. */
export function optionalRootOf(host: object, context: ViewContext): Root | undefined {
  // Only `undefined` takes the default: `null` is a lookup of the user's that found nothing.
  if (context.root === undefined) context.root = defaultRootOf(host);
  const root = context.root as Root | undefined;
  if (root !== context.boundRoot && (isDom(root) || (root as Partial<ViewFinder>)?.findAll)) {
    if (!context.boundRoot) keepUndo(host, ROOT_STEP, () => setBoundRoot(context));
    setBoundRoot(context, root);
    context.isOwnRoot = root === host;
    context.isNested = (host as { [NESTING_TEST]?: NestingTest })[NESTING_TEST];
    context.plainRoot = !context.isNested && !context.isOwnRoot && isDom(root) && native(root);
  }
  return root;
}

/** The same, for a step that cannot do without one. */
export function rootOf(host: object, context: ViewContext): Root {
  const { boundRoot } = context;
  const root = boundRoot && boundRoot === context.root ? boundRoot : optionalRootOf(host, context);
  if (root && root === context.boundRoot) return root;
  throw invalidRoot(root);
}

/** The error for a root that is not of the kind that is `wanted`. */
export function invalidRoot(
  root: unknown,
  wanted = "an element, document, fragment or ViewFinder",
): BeanwireError {
  return new BeanwireError("MISSING_VIEW", `The root is ${describe(root)}.`, `Pass ${wanted}.`);
}

/** The trees that a selector is tried in, in order. The context's root has been checked. */
export function treesOf(context: ViewContext, slotted?: boolean): Root[] {
  const root = context.root as Element;
  if (slotted) return [shadowHostOf(root) ?? root];
  const shadow = context.isOwnRoot && shadowOf(root);
  if (!shadow) return [root];
  // If no selector of the class is `slotted`, any of them may mean the element's own children.
  const marksSlotted = planOf(classOf(root)).some(({ point }) => point?.members.slotted);
  return marksSlotted ? [shadow] : [root, shadow];
}
