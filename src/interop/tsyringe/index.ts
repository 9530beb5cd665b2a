import type { Foreign } from "../../container/registry/foreign.js";
import { createBridge } from "./bridge.js";
import { foreignBindings } from "./foreign-bindings.js";
import { tsyringeRecipe } from "./foreign-classes.js";
import { checkParent, registeredTokens, registrationsOf } from "./internals.js";
import { Lifecycle, globalContainer } from "./library.js";

/** tsyringe, as the container sees it. */
export const tsyringe: Foreign = {
  parentFor(given = globalContainer) {
    checkParent(given);
    return given;
  },
  bindingsOf: foreignBindings,
  tokensOf: registeredTokens,
  keepsInstanceOf(parent, type) {
    const lifecycle = registrationsOf(parent, type).at(-1)?.options.lifecycle;
    return lifecycle !== undefined && lifecycle !== Lifecycle.Transient;
  },
  recipeOf: tsyringeRecipe,
  bridgeFor: createBridge,
};
