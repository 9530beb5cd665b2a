// What a custom element may have to wait for between being connected and being injected.
import { classOf } from "../annotation/class.js";
import type { Dependency } from "../annotation/dependency.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { type Step, planOf } from "../injection/plan.js";
import { type Removers, removeAll } from "./handler.js";
import { type ElementContainer, nearestContainer } from "./provide.js";
import { report } from "./report.js";
import { describe } from "./root.js";

function looksUpViews({ phase, point }: Step): boolean {
  if (phase !== "views" && phase !== "events") return false;
  if (!point) return true;
  const { live, delegate, source } = point.members;
  if (live || delegate) return false;
  return phase === "views" || [source].flat().some((one) => typeof one === "string");
}

/** Whether the element's views must be there when it is injected. */
export function needsViews(element: Element): boolean {
  return planOf(classOf(element)).some(looksUpViews);
}

/** Whether the element brings children of its own. */
export function hasLayout(element: Element): boolean {
  // One step of this phase is the base class's.
  return planOf(classOf(element)).filter(({ phase }) => phase === "layout").length > 1;
}

/** The parser is past a node once something follows it. */
function isFollowed(node: Node | null | undefined): boolean {
  return !!node && (!!node.nextSibling || isFollowed(node.parentNode ?? (node as ShadowRoot).host));
}

function afterThisScript(waits: Removers, then: () => void): void {
  let cancelled = false;
  waits.push(() => (cancelled = true));
  queueMicrotask(() => cancelled || then());
}

function onDocument(element: Element, type: string, waits: Removers, then: () => void): void {
  const document = element.ownerDocument;
  document.addEventListener(type, then, true);
  waits.push(() => document.removeEventListener(type, then, true));
}

/** Whether the parser may still add children to the element. */
export function isBeingParsed(element: Element): boolean {
  return element.ownerDocument.readyState === "loading" && !isFollowed(element);
}

/** Goes on once the parser, or the script that is building the element, has added its children. */
export function whenFilled(element: Element, waits: Removers, then: () => void): void {
  if (!isBeingParsed(element)) {
    return element.firstChild || element.shadowRoot ? then() : afterThisScript(waits, then);
  }
  const document = element.ownerDocument;
  function check(): void {
    if (isBeingParsed(element)) return;
    removeAll(waits);
    then();
  }
  const observer = new (document.defaultView ?? globalThis).MutationObserver(check);
  observer.observe(document, { childList: true, subtree: true });
  waits.push(() => observer.disconnect());
  onDocument(element, "readystatechange", waits, check);
}

function isRequired(need: Dependency): boolean {
  return !("described" in need || "default" in need || ("optional" in need && need.optional));
}

/**
 * Goes on with the nearest container, or with none if the element can do without. Elements are
 * often defined before `provide` is called, so a container may still come.
 */
export function whenProvided(
  element: Element,
  waits: Removers,
  then: (container?: ElementContainer) => void,
): void {
  const steps = planOf(classOf(element));
  const container = nearestContainer(element);
  const asks = steps.some(({ needs }) => needs.some((need) => !("described" in need)));
  if (container || !asks) return then(container);
  function askAgain(): boolean {
    const late = nearestContainer(element);
    if (!late) return false;
    removeAll(waits);
    then(late);
    return true;
  }
  onDocument(element, "context-provider", waits, askAgain);
  afterThisScript(waits, () => {
    if (askAgain()) return;
    const needy = steps.find(({ needs }) => needs.some(isRequired));
    if (needy) return report(noContainer(element, needy), element);
    removeAll(waits);
    then();
  });
}

function noContainer(element: Element, { label }: Step): BeanwireError {
  return new BeanwireError(
    "MISSING_BEAN",
    `No container is provided above ${describe(element)}.`,
    "Call provide(container, document.body).",
    { path: [label] },
  );
}
