// React may throw a render away, and does not say so. This file finds the scopes of such renders.
import type { Container } from "../container/container.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { reportError } from "../core/errors/report.js";
import { createFinalizer } from "../core/finalizer.js";
import type { Provided } from "./context.js";
import { Holds } from "./use-hold.js";

/** The scopes below each root container whose provider has rendered, but has not been mounted. */
const unmounted = /* @__PURE__ */ new WeakMap<Container, Set<RenderedScope>>();

/** A server mounts nothing, so its render is only known to be over when it is collected. */
const serverRenders = /* @__PURE__ */ createFinalizer(disposeInBackground);

function disposeInBackground(scope: Container): void {
  scope.dispose().catch((error: unknown) => reportError(scope, error));
}

function unmountedBelow(root: Container): Set<RenderedScope> {
  if (!unmounted.has(root)) unmounted.set(root, new Set());
  return unmounted.get(root)!;
}

/** Testing for `document` is not enough: some servers have one, and must not share scopes. */
function isBrowser(): boolean {
  return typeof Window === "function" && globalThis instanceof Window;
}

/** The scope of one `ScopeProvider`, from its first render until it is unmounted. */
export class RenderedScope {
  /** A component below has waited for a bean. */
  hasSuspended = false;
  /** The provider's effects, which keep the scope. */
  readonly holds = new Holds(() => this.dispose());
  private provided: Provided | undefined;
  private isMounted = false;
  private isDisposed = false;

  private constructor(
    private readonly parent: Provided,
    /** The same in every attempt to hydrate the provider. A render without HTML has none. */
    readonly htmlId: string | undefined,
    /**
     * A provider that suspends before it is mounted loses its state. It would make a new scope for
     * every attempt, and wait for ever. So the second attempt mounts it without its children first.
     */
    readonly mountsFirst: boolean,
  ) {}

  /** A new one, or the one for which an earlier attempt to hydrate this provider has waited. */
  static of(parent: Provided, htmlId: string | undefined): RenderedScope {
    const earlier = [...unmountedBelow(parent.root)].find(
      (one) =>
        one.hasSuspended &&
        one.htmlId === htmlId &&
        (htmlId === undefined || one.parent.container === parent.container),
    );
    if (earlier && htmlId !== undefined) return earlier;
    return new RenderedScope(parent, htmlId, earlier !== undefined);
  }

  /** Disposes the chosen scopes below `root` that the commit under way leaves unmounted. */
  static discardUnmounted(root: Container, isChosen: (one: RenderedScope) => boolean): void {
    const chosen = [...unmountedBelow(root)].filter(isChosen);
    queueMicrotask(() => {
      for (const one of chosen) if (!one.isMounted) one.dispose();
    });
  }

  /** Notes that a component waits, here and in the providers above, which may be lost with it. */
  noteSuspended(): void {
    this.hasSuspended = true;
    this.parent.rendered?.noteSuspended();
  }

  /** What the children get. The first call makes the scope. */
  open(prepare: ((scope: Container) => unknown) | undefined): Provided {
    if (this.provided) return this.provided;
    const { container: parent, root } = this.parent;
    const scope = parent.createScope();
    try {
      refusePromise(prepare?.(scope), scope);
    } catch (error) {
      disposeInBackground(scope);
      throw error;
    }
    if (this.htmlId !== undefined && !isBrowser()) serverRenders?.register(this, scope);
    else if (!this.isMounted) unmountedBelow(root).add(this);
    this.provided = { container: scope, root, rendered: this };
    return this.provided;
  }

  /** Answers false if another React root has mounted or disposed this scope in the meantime. */
  mount(): boolean {
    if (this.isMounted || this.isDisposed) return false;
    this.isMounted = true;
    const { root } = this.parent;
    unmountedBelow(root).delete(this);
    // React has thrown the other renders away, but for those that it has yet to hydrate.
    RenderedScope.discardUnmounted(root, (one) => one.htmlId === undefined);
    return true;
  }

  private dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    unmountedBelow(this.parent.root).delete(this);
    if (this.provided) disposeInBackground(this.provided.container);
  }
}

function refusePromise(prepared: unknown, scope: Container): void {
  if (!(prepared instanceof Promise)) return;
  prepared.catch((error: unknown) => reportError(scope, error, "prepare"));
  throw new BeanwireError(
    "INVALID_VALUE",
    "The prepare prop of ScopeProvider returned a promise.",
    'Register an async factory with scope: "scoped" in it instead; useBean waits for that.',
  );
}
