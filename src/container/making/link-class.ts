import type { InjectionContext } from "../../core/annotation/injector.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import {
  type LinkedClass,
  Unfinished,
  binderSupport,
} from "../../core/injection/binder-support.js";
import type { Step } from "../../core/injection/plan.js";
import { hasUndo } from "../../core/injection/release.js";
import { runStep } from "../../core/injection/run-plan.js";
import type { Need } from "../../core/recipe.js";
import type { Binding, BindingRecipe } from "../registry/binding.js";
import { argumentsOf, planFor } from "../registry/class-recipe.js";
import { notReady, redactedFailure } from "../registry/failures.js";
import type { Scope } from "../registry/scope.js";
import { abandonHost } from "./abandon.js";
import { currentAsker } from "./call.js";

/** Gives a bean for the scope that asks. */
export interface Link {
  (scope: Scope): unknown;
  /** Set if it always gives this one bean, so that a caller can skip the call. */
  readonly ready?: { readonly instance: unknown };
  /** Set if it gives each scope's bean of this binding, so that a caller can look for that first. */
  readonly scoped?: Binding;
}

type Linked = LinkedClass<Scope>;
type Constructor = new (...args: unknown[]) => object;

/** The values of a step or factory that needs none. One list serves them all. */
export const NO_VALUES: readonly unknown[] = [];

/** The links whose beans never have anything to undo. */
export const withoutUndo = /* @__PURE__ */ new WeakSet<Link>();

/** The recipe behind each link that does no more than call `new` with no arguments. */
const leaves = /* @__PURE__ */ new WeakMap<Link, BindingRecipe>();

/** Assigning a member leaves no undo, nor does writing a value decorator's members. */
function mayLeaveUndo({ phase, point, assign, mayLeaveUndo = false }: Step): boolean {
  return mayLeaveUndo || phase !== "beans" || (!!point && !assign);
}

function linkConstructor({ recipe, links, failure, failureAt }: Linked): Link {
  const type = recipe.type as Constructor;
  const [first, second, third] = links as [Link, Link, Link];
  const [First, Second, Third] = links.map((link) => leaves.get(link)?.type);
  const count = links.length;
  // Calls and arrays are most of the cost of a small bean, so the first three arguments are
  // unrolled, and one that is a plain `new` is constructed in place.
  const link: Link = (scope) => {
    let at = 0;
    try {
      if (count === 0) return new type();
      const a = First ? new First() : first(scope);
      at = 1;
      if (count === 1) return new type(a);
      const b = Second ? new Second() : second(scope);
      at = 2;
      if (count === 2) return new type(a, b);
      const c = Third ? new Third() : third(scope);
      at = 3;
      if (count === 3) return new type(a, b, c);
      const values = [a, b, c];
      for (; at < count; at++) values.push(links[at]!(scope));
      return new type(...values);
    } catch (error) {
      const leaf = at < 3 && leaves.get(links[at]!);
      throw failureAt(leaf ? failure(leaf.label, error) : error, at);
    }
  };
  if (count === 0) leaves.set(link, recipe as BindingRecipe);
  return link;
}

/** The name of the public field or setter that the step assigns, if that is all that it does. */
function assignedName({ assign, point }: Step): string | symbol | undefined {
  return assign && point?.kind !== "method" && !point?.record.site.access ? point?.name : undefined;
}

/** The link for the commonest plan, which only assigns fields. The first three are unrolled too. */
function linkFields({ needs, steps, failure, failureAt }: Linked, construct: Link): Link {
  const Own = leaves.get(construct)?.type;
  const names = steps.map(({ step }) => assignedName(step)!);
  const links = steps.map((step) => step.links[0]!);
  const [a, b, c] = names as [string, string, string];
  const [first, second, third] = links as [Link, Link, Link];
  const [First, Second, Third] = links.map((link) => leaves.get(link)?.type);
  const count = links.length;
  return (scope) => {
    let host: Record<string | symbol, unknown> | undefined;
    let at = 0;
    let value: unknown;
    try {
      host = (Own ? new Own() : construct(scope)) as typeof host & object;
      value = First ? new First() : first(scope);
      host[a] = value;
      if (count === 1) return host;
      at = 1;
      value = undefined;
      value = Second ? new Second() : second(scope);
      host[b] = value;
      if (count === 2) return host;
      at = 2;
      value = undefined;
      value = Third ? new Third() : third(scope);
      host[c] = value;
      for (at = 3; at < count; at++) host[names[at]!] = links[at]!(scope);
      return host;
    } catch (error) {
      if (!host) throw Own ? failureAt(error, 0) : error;
      // A leaf that has given no value is what threw; otherwise it was the setter.
      const leaf = at < 3 && !value && leaves.get(links[at]!);
      throw failureAt(leaf ? failure(leaf.label, error) : error, needs.length + 1 + at, host);
    }
  };
}

function linkSteps(linked: Linked): Link {
  const construct = linkConstructor(linked);
  const { needs, steps, failureAt } = linked;
  if (steps.length === 0) return construct;
  if (steps.every(({ step }) => assignedName(step))) return linkFields(linked, construct);
  const flat = steps.map(({ step, links, run }) => ({ assign: step.assign, only: links[0]!, run }));
  return (scope) => {
    const host = construct(scope) as object;
    let context: InjectionContext | undefined;
    let at = 0;
    try {
      for (; at < flat.length; at++) {
        const { assign, only, run } = flat[at]!;
        if (assign) {
          assign(host, only(scope));
        } else {
          context ??= { root: undefined, container: scope.container };
          run(host, context, scope);
        }
      }
      return host;
    } catch (error) {
      throw failureAt(error, needs.length + 1 + at, host);
    }
  };
}

function linkedClass(owner: Scope, binding: Binding, linkNeed: (need: Need) => Link): Linked {
  const recipe = binding.recipe!;
  const [needs, plan] = [argumentsOf(recipe), planFor(owner, recipe)];
  const { hideSecrets } = owner.family;
  const failure = (label: string, error: unknown): Error => redactedFailure(owner, label, error);

  function labelled(need: Need): Link {
    const link = linkNeed(need);
    if (need.label === undefined) return link;
    return (scope) => {
      try {
        return link(scope);
      } catch (error) {
        throw failure(need.label!, error);
      }
    };
  }

  function linkedStep(step: Step): Linked["steps"][number] {
    const links = step.needs.map(labelled);
    const run = (host: object, context: InjectionContext, scope: Scope): void => {
      const values = links.length ? links.map((link) => link(scope)) : NO_VALUES;
      const promise = runStep(step, host, context, values, hideSecrets);
      if (promise) throw new Unfinished(promise, context);
    };
    return { step, links, run };
  }

  function failureAt(error: unknown, at: number, host?: object): unknown {
    if (at <= needs.length) {
      const label = at < needs.length ? needs[at]!.label : recipe.label;
      const isNamed = label === undefined && error instanceof BeanwireError;
      return isNamed ? error : failure(label ?? recipe.label, error);
    }
    const index = at - needs.length - 1;
    const asker = currentAsker()!;
    if (Unfinished.is(error)) {
      const context = error.context ?? { root: undefined, container: asker.scope.container };
      abandonHost(asker, host!, context, plan.slice(index), error.promise);
    }
    asker.parts.push(host!);
    return Unfinished.is(error) ? notReady(binding) : failure(plan[index]!.label, error);
  }

  const [links, steps] = [needs.map(linkNeed), plan.map(linkedStep)];
  return { recipe, needs, links, steps, failure, failureAt };
}

/** The link that constructs a transient class and runs its plan, as its build would. */
export function linkClass(
  owner: Scope,
  binding: Binding,
  linkNeed: (need: Need) => Link,
): Link | undefined {
  const plan = planFor(owner, binding.recipe!);
  if (plan.some(({ isAsyncMethod }) => isAsyncMethod)) return undefined;
  const linked = linkedClass(owner, binding, linkNeed);
  const link = binderSupport.link?.(linked) ?? linkSteps(linked);
  if (!plan.some(mayLeaveUndo)) {
    withoutUndo.add(link);
    return link;
  }
  return (scope) => {
    const host = link(scope) as object;
    if (hasUndo(host)) currentAsker()!.parts.push(host);
    return host;
  };
}
