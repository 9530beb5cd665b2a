import { type ReactElement, type ReactNode, createElement, useMemo } from "react";
import type { Container } from "../container/container.js";
import { expectContainer } from "../container/expect-container.js";
import { ProvidedContext } from "./context.js";

/** The props of `ContainerProvider`. */
export interface ContainerProviderProps {
  /** A container or scope, made outside of rendering. Whoever made it disposes it. */
  readonly container: Container;
  /** The components that get their beans from it. */
  readonly children?: ReactNode;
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
  return createElement(ProvidedContext.Provider, { value }, children);
}
