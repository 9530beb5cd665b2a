// With esbuild and Babel, we cannot see what a legacy decorator returns. A subclass that replaces a
// class then looks like a mixin's result, which must not inherit `@Bean`. So we can only warn.
import { type AbstractClass, baseOf } from "../core/annotation/class.js";
import { metadataOf } from "../core/annotation/decorator-modes.js";
import { sourceOf } from "../core/annotation/wrappers.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { decorations } from "../interop/reflect/replacements.js";
import { beanOptionsOf } from "./decorators/bean.js";

/**
 * Whether the class seems to be made by a function: it extends a variable that is not named like
 * its base. Minified names are ignored.
 */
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
