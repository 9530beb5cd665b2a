// Elements are often defined before `provide` is called, so a container may still come.
import type { AbstractClass } from "../../core/annotation/class.js";
import type { Dependency } from "../../core/dependency.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { planOf } from "../../core/injection/plan.js";
import { type Removers, removeAll } from "../events/handler.js";
import { documentOf, native } from "../nodes.js";
import { report } from "../report.js";
import { after, afterThisScript } from "../script-wait.js";
import { noContainer, requiredNeedOf } from "./container-needs.js";
import { type ElementContainer, requestContainer } from "./context-protocol.js";
import { comingScopeAbove } from "./scope-wait.js";

/** A custom element or a controller that looks for its container. */
export interface Applicant {
  readonly element: Element;
  readonly type: AbstractClass;
  /** The container is to call its constructor, which has parameters. */
  readonly takesArguments: boolean;
  readonly waits: Removers;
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
function searchContainer(
  { element, waits }: Applicant,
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
  waits.push(() => {
    search.isOver = true;
    subscription?.();
  });
  ask();
  if (search.isOver) return search;
  const document = native(documentOf(element)!);
  document.addEventListener("context-provider", ask, true);
  waits.push(() => document.removeEventListener("context-provider", ask, true));
  return search;
}

/** Whether what the applicant gets can depend on which container it has. */
function usesContainer({ type, takesArguments }: Applicant): boolean {
  const asksContainer = (need: Dependency): boolean => !("described" in need);
  return takesArguments || planOf(type).some(({ needs }) => needs.some(asksContainer));
}

/**
 * Goes on with the nearest container, or with none if the applicant can do without. Calls `onStalled`
 * if the script ends and a container is still to come, which it may never do.
 */
export function whenProvided(
  applicant: Applicant,
  then: (container?: ElementContainer) => void,
  onStalled: () => void,
  hasWaited = false,
): void {
  const { element, type, takesArguments, waits } = applicant;
  const isDependent = usesContainer(applicant);
  const search = searchContainer(applicant, undefined, (container) => {
    const nearer = isDependent && comingScopeAbove(element, hasWaited);
    if (nearer) after(nearer, waits, () => whenProvided(applicant, then, onStalled, true));
    else then(container);
  });
  if (search.isOver) return;
  function goOnWithout(): void {
    removeAll(waits);
    then();
  }
  if (!isDependent) return goOnWithout();
  afterThisScript(waits, () => {
    search.ask();
    if (search.isOver) return;
    const need = requiredNeedOf(type, takesArguments);
    if (!search.hasProvider && need === undefined) return goOnWithout();
    if (!search.hasProvider) report(noContainer(element, need!), element);
    onStalled();
  });
}

/**
 * After a missing bean or setting, waits for a nearer container to be provided, and tries that.
 * True if there already is one.
 */
export function retriesNearer(
  applicant: Applicant,
  error: unknown,
  tried: ElementContainer | undefined,
  retry: (container: ElementContainer) => void,
): boolean {
  const code = error instanceof BeanwireError && error.code;
  if (code !== "MISSING_BEAN" && code !== "MISSING_SETTING") return false;
  return searchContainer(applicant, tried, retry).isOver;
}
