// The mistakes in a registration or class that show only when its bean is built.
import { type BeanwireError, amended } from "../../core/errors/beanwire-error.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { beanOptionsOf } from "../registry/bean-options.js";
import type { Binding, BindingRecipe } from "../registry/binding.js";
import { optionalChecks } from "../registry/optional-checks.js";
import type { Scope } from "../registry/scope.js";
import type { Build } from "./build.js";

/** The registration by which each container last built a class as a singleton. */
const singletons = /* @__PURE__ */ new WeakMap<Scope, WeakMap<BindingRecipe, Binding>>();

/** Warns of what is wrong with a singleton or scoped bean that has become ready. */
export function checkCachedBean(build: Build): void {
  const { binding, scope } = build;
  const recipe = binding.recipe!;
  const { type, label } = recipe;
  if (!type) return optionalChecks.factoryResult?.(build);
  if (binding.scope !== "singleton") return;
  const built = singletons.get(scope) ?? new WeakMap<BindingRecipe, Binding>();
  const other = built.get(recipe);
  built.set(recipe, binding);
  singletons.set(scope, built);
  // Two instances are probably meant if they have different tokens, and neither is the class.
  if (
    other &&
    other !== binding &&
    scope.owning?.beans.has(other) &&
    ([type, other.token].includes(binding.token) || other.token === type) &&
    beanOptionsOf(type)?.scope === "singleton"
  ) {
    warnOnce(
      `The singleton ${label} has two instances. Register it once, before use, and useToken for an alias.`,
    );
  }
}

/** Adds the likely fix to the error of a constructor that may have read an injected member. */
export function withConstructorHint({ plan, binding }: Build, error: BeanwireError): BeanwireError {
  const { constructorFix } = binding.recipe!;
  if (constructorFix) return amended(error, { fix: constructorFix });
  const { userMessage = "" } = error;
  const isLikely =
    error.path.length === 0 &&
    (userMessage.includes("undefined") || userMessage.includes("is not a function")) &&
    // The recipe's own steps write what a value decorator or a file gives, which is not injected.
    plan.some((step) => step.phase === "beans" && !binding.recipe!.steps.includes(step));
  const fix = "Use injected members in @PostConstruct, not in the constructor.";
  return isLikely ? amended(error, { fix }) : error;
}
