import type { InjectionContext } from "../../annotation/injector.js";
import type { Need } from "../../bean/recipe.js";
import { BeanwireError } from "../../errors/beanwire-error.js";
import { binderHooks } from "../../injection/binder-hooks.js";
import { isThenable, keepUndo, rollBack } from "../../injection/release.js";
import type { Binding, Source } from "../binding.js";
import { argumentsOf } from "../class-source.js";
import { failure } from "../failures.js";
import { type Link, refusePromise } from "./link.js";
import { planFor } from "./make-bean.js";

type LinkNeed = (need: Need) => Link;

const NO_VALUES: readonly unknown[] = [];

function labelled(need: Need, link: Link): Link {
  if (!("label" in need)) return link;
  return (scope) => {
    try {
      return link(scope);
    } catch (error) {
      throw failure(need.label!, error);
    }
  };
}

type Constructor = new (...args: unknown[]) => object;

/** The source behind each link that does no more than call `new` with no arguments. */
const leaves = new WeakMap<Link, Source>();

function linkConstructor(source: Source, needs: readonly Need[], links: readonly Link[]): Link {
  const type = source.type as Constructor;
  const [first, second, third] = links as [Link, Link, Link];
  const [First, Second, Third] = links.map((link) => leaves.get(link)?.type);
  const count = links.length;
  function failureOf(at: number, thrown: unknown): unknown {
    const leaf = at < 3 && leaves.get(links[at]!);
    const error = leaf ? failure(leaf.label, thrown) : thrown;
    const label = at < count ? needs[at]!.label : source.label;
    if (label === undefined && error instanceof BeanwireError) return error;
    return failure(label ?? source.label, error, needs);
  }
  // Calls and arrays are most of the cost of a small bean, so the first three arguments spare them.
  const link: Link = (scope) => {
    let at = 0;
    try {
      if (at === count) return new type();
      const a = First ? new First() : first(scope);
      if (++at === count) return new type(a);
      const b = Second ? new Second() : second(scope);
      if (++at === count) return new type(a, b);
      const c = Third ? new Third() : third(scope);
      if (++at === count) return new type(a, b, c);
      const values = [a, b, c];
      for (; at < count; at++) values.push(links[at]!(scope));
      return new type(...values);
    } catch (error) {
      throw failureOf(at, error);
    }
  };
  if (count === 0) leaves.set(link, source);
  return link;
}

/** The link that constructs a class and runs its plan. */
export function linkClass(binding: Binding, linkNeed: LinkNeed): Link {
  const source = binding.source!;
  const needs = argumentsOf(source);
  const links = needs.map(linkNeed);
  const steps = planFor(source).map((step) => {
    const links = step.needs.map((need) => labelled(need, linkNeed(need)));
    return { step, links, only: links[0]!, assign: step.assign, run: step.run };
  });
  const refuse = (promise: PromiseLike<unknown>): never => refusePromise(binding, promise);
  const bound = binderHooks.link?.({ source, needs, links, steps, failure, refuse });
  if (bound) return bound;
  const construct = linkConstructor(source, needs, links);
  if (steps.length === 0) return construct;
  return (scope) => {
    const host = construct(scope) as object;
    let context: InjectionContext | undefined;
    let at = 0;
    let result: unknown;
    try {
      for (; at < steps.length; at++) {
        const { step, links, only, assign, run } = steps[at]!;
        if (assign) {
          assign(host, only(scope));
          continue;
        }
        context ??= { root: undefined, container: scope.container };
        result = run(host, context, links.length ? links.map((link) => link(scope)) : NO_VALUES);
        if (result === undefined) continue;
        if (isThenable(result)) break;
        keepUndo(host, step, result);
      }
      if (at === steps.length) return host;
    } catch (error) {
      rollBack(host);
      const { label, needs } = steps[at]!.step;
      throw failure(label, error, needs);
    }
    rollBack(host);
    refuse(result as PromiseLike<unknown>);
  };
}
