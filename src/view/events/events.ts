// These skip defineEvent's check of the definition, so that they bundle without listener proxies.
// Only those that can hear a keyboard bring the names of its keys.
import {
  type EventTypeMembers,
  type KeyFilterMaker,
  createEventAnnotation,
} from "./event-annotation.js";
import type { EventAnnotation, OnAnnotation } from "./event-types.js";
import { keyFilterFor } from "./keys.js";

function builtInEvent(
  name: string,
  type?: EventTypeMembers,
  keys?: KeyFilterMaker,
): EventAnnotation {
  return createEventAnnotation({ name, id: `beanwire/${name}` }, type, keys);
}

/**
 * Calls the method with `(event, view)` for the named DOM event, or with an emitter's arguments.
 *
 * @example
 * @On("resize", () => window, { debounce: 100 }) measure() {}
 */
export const On = /* @__PURE__ */ builtInEvent(
  "On",
  undefined,
  keyFilterFor,
) as unknown as OnAnnotation;

/**
 * Calls the method when a matching view is clicked.
 *
 * @example
 * @OnClick(["#save", "#save-as"]) save(event: MouseEvent, view: HTMLElement) {}
 */
export const OnClick = /* @__PURE__ */ builtInEvent("OnClick", { event: "click" });

/**
 * Calls the method when a matching view is double-clicked.
 *
 * @example
 * @OnDoubleClick("label") edit() {}
 */
export const OnDoubleClick = /* @__PURE__ */ builtInEvent("OnDoubleClick", {
  event: "dblclick",
});

/**
 * Calls the method at each edit of a matching field.
 *
 * @example
 * @OnInput("#search", { debounce: 200 }) search(event: Event, field: HTMLInputElement) {}
 */
export const OnInput = /* @__PURE__ */ builtInEvent("OnInput", { event: "input" });

/**
 * Calls the method when a matching field's new value is committed.
 *
 * @example
 * @OnChange("#agree") toggle(event: Event, box: HTMLInputElement) {}
 */
export const OnChange = /* @__PURE__ */ builtInEvent("OnChange", { event: "change" });

/**
 * Calls the method when a matching form is submitted.
 *
 * @example
 * @OnSubmit("form", { prevent: true }) send() {}
 */
export const OnSubmit = /* @__PURE__ */ builtInEvent("OnSubmit", { event: "submit" });

/**
 * Calls the method when a key is pressed in a matching view.
 *
 * @example
 * @OnKeyDown("input", { key: "Escape" }) cancel() {}
 * @OnKeyDown({ key: "Mod+s", prevent: true }) save() {}
 */
export const OnKeyDown = /* @__PURE__ */ builtInEvent(
  "OnKeyDown",
  { event: "keydown" },
  keyFilterFor,
);
