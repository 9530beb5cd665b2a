// esbuild and Babel do not show what a legacy decorator returns, so there a class's replacement
// cannot be told from a mixin's result, which must not have the `@Bean` of its base.
import { type AbstractClass, baseOf } from "../annotation/class.js";
import { metadataOf } from "../annotation/decorator-modes.js";
import { decorations } from "../annotation/replacements.js";
import { sourceOf } from "../annotation/wrappers.js";
import { warnOnce } from "../errors/warn-once.js";
import { beanOptionsOf } from "./decorators/bean.js";

/** Whether the class extends a variable, and does not name its base. Minified names say nothing. */
function isMadeByFunction(type: AbstractClass, base: AbstractClass): boolean {
  const [, name, extended] = /^class (\w*) ?extends (\w+) ?\{/.exec(sourceOf(type)) ?? [];
  if (!extended || extended.includes(base.name.replace(/^_/, ""))) return false;
  return !type.name || (type.name.length > 2 && [name, base.name].includes(type.name));
}

/** Warns if a decorator may have put the class in the place of one that has `@Bean`. */
export function warnIfBeanIsLost(type: AbstractClass): void {
  const base = baseOf(type);
  if (!base || metadataOf(base) || decorations.observed.has(base.prototype as object)) return;
  if (isMadeByFunction(type, base) && !beanOptionsOf(type) && beanOptionsOf(base)) {
    warnOnce(
      `${type.name || "A class"} extends ${base.name}, and does not have its @Bean. ` +
        "If a decorator made it, write @Bean above that decorator; if a mixin did, give it its own.",
    );
  }
}
