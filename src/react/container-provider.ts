import { type ReactElement, type ReactNode, createElement, useEffect, useMemo } from "react";
import type { Container } from "../container/container.js";
import { expectContainer } from "../container/expect-container.js";
import { ProvidedContext } from "./context.js";
import { RenderedScope } from "./rendered-scope.js";
import { Holds, useHold } from "./use-hold.js";

/** The props of `ContainerProvider`. */
export interface ContainerProviderProps {
  /** A container or scope, made outside of rendering. Whoever made it disposes it. */
  readonly container: Container;
  /** The components that get their beans from it. */
  readonly children?: ReactNode;
}

/** A `ScopeProvider` whose first render fails runs no effect, so its scope is disposed from here. */
function useDiscardedScopes(container: Container): void {
  useEffect(() => {
    // React will come back to a render that has suspended, or that it has yet to hydrate.
    const isOver = (one: RenderedScope): boolean => !one.hasSuspended && one.htmlId === undefined;
    RenderedScope.discardUnmounted(container, isOver);
  }, [container]);
  const untilUnmount = useMemo(
    () => new Holds(() => RenderedScope.discardUnmounted(container, () => true)),
    [container],
  );
  useHold(untilUnmount, () => true);
}

/**
 * Gives the components below it a container for `useBean`.
 *
 * @example
 * root.render(<ContainerProvider container={container}><App /></ContainerProvider>);
 */
export function ContainerProvider({ container, children }: ContainerProviderProps): ReactElement {
  expectContainer(container, "The container prop of ContainerProvider");
  const value = useMemo(() => ({ container, root: container }), [container]);
  useDiscardedScopes(container);
  return createElement(ProvidedContext.Provider, { value }, children);
}
