// tsyringe throws as it loads unless the polyfill is there. All our uses of it go through the
// constants in this file, which a bundler cannot skip as it could a re-export. So the polyfill
// comes first, whatever the order of the user's imports.
import "../polyfill/index.js";
import { Lifecycle as lifecycles, container, injectable as makeInjectable } from "tsyringe";

/** tsyringe's global container. */
export const globalContainer = container;
/** tsyringe's lifetimes. */
export const Lifecycle = lifecycles;
/** Makes a class's constructor known to tsyringe. */
export const injectable = makeInjectable;
