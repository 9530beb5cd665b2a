import test from "ava";
import { Window } from "happy-dom";
import { JSDOM, VirtualConsole } from "jsdom";

const windows = {
  "happy-dom": () => new Window(),
  jsdom: () => new JSDOM("", { virtualConsole: new VirtualConsole() }).window,
};

/** A page in its own window. Nothing of it is made global. */
export function openPage(t, dom, html = "") {
  const window = windows[dom]();
  t.teardown(() => (window.happyDOM ?? window).close());
  const { document } = window;
  document.body.innerHTML = html;
  const reported = [];
  window.addEventListener("error", (event) => reported.push(event.error));
  const $ = (selector) => document.querySelector(selector);
  function fire(target, type, init = {}) {
    const Type = "key" in init ? window.KeyboardEvent : window.Event;
    const event = new Type(type, { bubbles: true, cancelable: true, ...init });
    (typeof target === "string" ? $(target) : target).dispatchEvent(event);
    return event;
  }
  return { window, document, body: document.body, $, fire, reported };
}

/** Declares the test once for happy-dom and once for jsdom. */
export function domTest(title, html, body, declare = test) {
  for (const dom of Object.keys(windows)) {
    declare(`${title} (${dom})`, (t) => body(t, openPage(t, dom, html)));
  }
}

/** The same for a page that has loaded. A new jsdom page says for a while that it is being parsed. */
export function loadedDomTest(title, html, body, declare = test) {
  async function whenLoaded(t, page) {
    while (page.document.readyState === "loading") await settled();
    await body(t, page);
  }
  domTest(title, html, whenLoaded, declare);
}

/** Resolves when all microtasks, and so all mutation observers, have run. */
export const settled = () => new Promise((resolve) => setTimeout(resolve));
