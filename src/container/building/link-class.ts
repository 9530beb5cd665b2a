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

function linkConstructor(source: Source, needs: readonly Need[], links: readonly Link[]): Link {
  const type = source.type as new (...args: unknown[]) => object;
  const [first, second, third] = links as [Link, Link, Link];
  const count = links.length;
  // Up to three arguments are passed without an array, which is most of the cost of a small bean.
  return (scope) => {
    let at = 0;
    try {
      if (at === count) return new type();
      const a = first(scope);
      if (++at === count) return new type(a);
      const b = second(scope);
      if (++at === count) return new type(a, b);
      const c = third(scope);
      if (++at === count) return new type(a, b, c);
      const values = [a, b, c];
      for (; at < count; at++) values.push(links[at]!(scope));
      return new type(...values);
    } catch (error) {
      const label = at < count ? needs[at]!.label : source.label;
      throw label === undefined && error instanceof BeanwireError
        ? error
        : failure(label ?? source.label, error, needs);
    }
  };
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
