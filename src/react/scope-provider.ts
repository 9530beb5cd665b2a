import {
  type ReactElement,
  type ReactNode,
  createElement,
  useId,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import type { Container } from "../container/container.js";
import { ProvidedContext, useProvided } from "./context.js";
import { RenderedScope } from "./rendered-scope.js";
import { useHold } from "./use-hold.js";

/** The props of `ScopeProvider`. */
export interface ScopeProviderProps {
  /** Registers the scope's own beans. It runs once for a scope: change `key` to get a new one. */
  readonly prepare?: ((scope: Container) => unknown) | undefined;
  /** The components that share the scope. */
  readonly children?: ReactNode;
}

const subscribeToNothing = () => (): void => {};

/** An id for the provider while HTML is being written or hydrated, and otherwise `undefined`. */
function useHtmlId(): string | undefined {
  const id = useId();
  const hasHtml = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  return hasHtml ? id : undefined;
}

/** Runs at the same time as a layout effect would, of which React 18 complains on a server. */
function useBeforePaint(effect: () => void, dependencies: readonly unknown[]): void {
  const createHandle = (): undefined => {
    effect();
  };
  useImperativeHandle(useRef(undefined), createHandle, dependencies);
}

/**
 * Gives the components below it a new scope, and disposes that when it is unmounted.
 *
 * @example
 * <ScopeProvider key={id} prepare={(scope) => scope.register(ORDER_ID, { useValue: id })}>
 *   <OrderEditor />
 * </ScopeProvider>
 */
export function ScopeProvider({ prepare, children }: ScopeProviderProps): ReactElement | null {
  const parent = useProvided("ScopeProvider");
  const htmlId = useHtmlId();
  const [renewals, setRenewals] = useState(0);
  // `htmlId` goes away after hydration, which is no reason for a new scope.
  const rendered = useMemo(() => RenderedScope.of(parent, htmlId), [parent, renewals]);
  const mounted = useRef<RenderedScope>(undefined);
  const [shown, setShown] = useState<RenderedScope>();

  useHold(rendered.holds, () => {
    if (rendered.mount()) mounted.current = rendered;
    return mounted.current === rendered;
  });
  useBeforePaint(() => {
    if (mounted.current !== rendered) setRenewals((count) => count + 1);
    else if (rendered.mountsFirst) setShown(rendered);
  }, [rendered]);

  if (rendered.mountsFirst && shown !== rendered) return null;
  return createElement(ProvidedContext.Provider, { value: rendered.open(prepare) }, children);
}
