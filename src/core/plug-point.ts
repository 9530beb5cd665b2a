import { shared } from "./annotation/shared.js";

/**
 * Where an optional feature plugs its code into a lower layer, so that a program without the
 * feature does not bundle that code. The feature fills in the functions when it is first used, and
 * the layer calls those that are there. All copies of Beanwire share the point.
 *
 * It is a last resort. Where it can, let the data bring its code, as a setting's need does.
 */
export function plugPoint<Functions>(name: string): Partial<Functions> {
  return shared(name, () => ({}));
}
