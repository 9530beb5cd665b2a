// These skip defineEvent's check of the definition, so that they bundle without listener proxies.
import { createEventAnnotation } from "./event-annotation.js";
import type { OnAnnotation } from "./event-types.js";

/**
 * Calls the method with `(event, view)` for the named DOM event, or with an emitter's arguments.
 *
 * @example
 * @On("resize", () => window, { debounce: 100 }) measure() {}
 */
export const On = /* @__PURE__ */ createEventAnnotation("On") as unknown as OnAnnotation;

/**
 * Calls the method when a matching view is clicked.
 *
 * @example
 * @OnClick(["#save", "#save-as"]) save(event: MouseEvent, view: HTMLElement) {}
 */
export const OnClick = /* @__PURE__ */ createEventAnnotation("OnClick", { event: "click" });

/**
 * Calls the method when a matching view is double-clicked.
 *
 * @example
 * @OnDoubleClick("label") edit() {}
 */
export const OnDoubleClick = /* @__PURE__ */ createEventAnnotation("OnDoubleClick", {
  event: "dblclick",
});

/**
 * Calls the method at each edit of a matching field.
 *
 * @example
 * @OnInput("#search", { debounce: 200 }) search(event: Event, field: HTMLInputElement) {}
 */
export const OnInput = /* @__PURE__ */ createEventAnnotation("OnInput", { event: "input" });

/**
 * Calls the method when a matching field's new value is committed.
 *
 * @example
 * @OnChange("#agree") toggle(event: Event, box: HTMLInputElement) {}
 */
export const OnChange = /* @__PURE__ */ createEventAnnotation("OnChange", { event: "change" });

/**
 * Calls the method when a matching form is submitted.
 *
 * @example
 * @OnSubmit("form", { prevent: true }) send() {}
 */
export const OnSubmit = /* @__PURE__ */ createEventAnnotation("OnSubmit", { event: "submit" });

/**
 * Calls the method when a key is pressed in a matching view.
 *
 * @example
 * @OnKeyDown("input", { key: "Escape" }) cancel() {}
 */
export const OnKeyDown = /* @__PURE__ */ createEventAnnotation("OnKeyDown", { event: "keydown" });
