// tsyringe throws as it loads unless the polyfill has. Every use of it passes through here, as
// constants that a bundler cannot skip, so no order of the user's imports can break that.
import "../../polyfill/index.js";
import * as tsyringe from "tsyringe";

/** tsyringe's global container. */
export const globalContainer = tsyringe.container;
/** tsyringe's lifetimes. */
export const Lifecycle = tsyringe.Lifecycle;
/** Makes a class's constructor known to tsyringe. */
export const injectable = tsyringe.injectable;
