import { createContext, useContext } from "react";
import type { Container } from "../container/container.js";
import { shared } from "../core/annotation/shared.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { RenderedScope } from "./rendered-scope.js";

/** What the nearest provider gives to the components below it. */
export interface Provided {
  /** Where beans come from. */
  readonly container: Container;
  /** The container of the nearest `ContainerProvider`. */
  readonly root: Container;
  /** Set below a `ScopeProvider`. */
  readonly rendered?: RenderedScope;
}

/** Carries it down the tree. */
export const ProvidedContext = /* @__PURE__ */ shared("reactContext", () =>
  createContext<Provided | undefined>(undefined),
);

/** What the nearest provider gives. `user` names the caller in the message if there is none. */
export function useProvided(user: string): Provided {
  const provided = useContext(ProvidedContext);
  if (provided) return provided;
  throw new BeanwireError(
    "MISSING_BEAN",
    `${user} has no container.`,
    "Render <ContainerProvider container={container}> above this component.",
  );
}
