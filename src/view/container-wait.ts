// Elements are often defined before `provide` is called, so a container may still come.
import { classOf } from "../core/annotation/class.js";
import type { Dependency } from "../core/dependency.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { type Step, planOf } from "../core/injection/plan.js";
import { type Removers, removeAll } from "./handler.js";
import { describe, documentOf, native } from "./nodes.js";
import { afterThisScript } from "./parser-wait.js";
import { type ElementContainer, requestContainer } from "./provide.js";
import { report } from "./report.js";

function isRequired(need: Dependency): boolean {
  return !("described" in need || "default" in need || ("optional" in need && need.optional));
}

function noContainer(element: Element, { label }: Step): BeanwireError {
  return new BeanwireError(
    "MISSING_BEAN",
    `No container is provided above ${describe(element)}.`,
    "Call provide(container, document).",
    { path: [label] },
  );
}

/** How the search for a container stands. */
interface Search {
  isOver: boolean;
  /** The nearest provider has answered, if only to say that its container is still to come. */
  hasProvider: boolean;
  /** Asks again, for providers that do not announce themselves. */
  ask(): void;
}

/** Calls `then` as soon as the nearest container is not `tried`, which may be at once. */
export function searchContainer(
  element: Element,
  waits: Removers,
  tried: ElementContainer | undefined,
  then: (container: ElementContainer) => void,
): Search {
  const search: Search = { isOver: false, hasProvider: false, ask };
  let subscription: (() => void) | undefined;
  let found: ElementContainer | undefined;
  let isAsking = false;
  function answer(container: ElementContainer | undefined, unsubscribe?: () => void): void {
    if (search.isOver) return unsubscribe?.();
    if (subscription !== unsubscribe) subscription?.();
    subscription = unsubscribe;
    search.hasProvider = true;
    if (container !== tried) found ??= container;
    if (!isAsking) finish();
  }
  function finish(): void {
    if (!found || search.isOver) return;
    removeAll(waits);
    then(found);
  }
  function ask(): void {
    isAsking = true;
    requestContainer(element, answer);
    isAsking = false;
    finish();
  }
  const document = native(documentOf(element)!);
  waits.push(() => {
    search.isOver = true;
    subscription?.();
  });
  ask();
  if (search.isOver) return search;
  document.addEventListener("context-provider", ask, true);
  waits.push(() => document.removeEventListener("context-provider", ask, true));
  return search;
}

/** Goes on with the nearest container, or with none if the element can do without. */
export function whenProvided(
  element: Element,
  waits: Removers,
  then: (container?: ElementContainer) => void,
): void {
  const steps = planOf(classOf(element));
  const search = searchContainer(element, waits, undefined, then);
  if (search.isOver) return;
  function goOnWithout(): void {
    removeAll(waits);
    then();
  }
  if (steps.every(({ needs }) => needs.every((need) => "described" in need))) return goOnWithout();
  afterThisScript(waits, () => {
    search.ask();
    if (search.isOver || search.hasProvider) return;
    const requiring = steps.find(({ needs }) => needs.some(isRequired));
    if (requiring) report(noContainer(element, requiring), element);
    else goOnWithout();
  });
}
