import { isPlainObject } from "../../core/annotation/members.js";
import { shared } from "../../core/annotation/shared.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { describe, isDom } from "../nodes.js";
import { type DomRoot, invalidRoot } from "../root.js";
import { ControllerWatcher } from "./controller-watcher.js";

/** The options of `attach`. */
export interface AttachOptions {
  /** The element, shadow root or document to watch, itself included. By default, `document`. */
  readonly root?: DomRoot | undefined;
  /** The attribute that lists an element's names. By default, `data-controller`. */
  readonly attribute?: string | undefined;
}

/** Each root's watchers, by their attribute. */
const watchers = /* @__PURE__ */ shared(
  "watchers",
  () => new WeakMap<object, Map<string, ControllerWatcher>>(),
);

function invalidArgument(given: string, wanted: string): BeanwireError {
  return new BeanwireError("INVALID_VALUE", `attach() was given ${given}.`, `Pass ${wanted}.`);
}

function watcherOf(root: Element, attribute: string): ControllerWatcher {
  const ofRoot = watchers.get(root) ?? new Map<string, ControllerWatcher>();
  const watcher = ofRoot.get(attribute) ?? new ControllerWatcher(root, attribute);
  ofRoot.set(attribute, watcher);
  watchers.set(root, ofRoot);
  return watcher;
}

/**
 * Binds a new instance to each element whose `data-controller` lists one of the names, now and as
 * markup comes, and releases it when its element or name goes. Beans come from the nearest provided
 * container. Returns a function that releases them all.
 *
 * - While the document is being parsed, it waits for `DOMContentLoaded`.
 * - Attaching a name again, with the same root and attribute, replaces its instances.
 * - It sees neither into shadow roots below the root, nor the root itself leave the page.
 *
 * @example
 * const detach = attach({ dropdown: Dropdown }); // <div data-controller="dropdown">
 */
export function attach(
  classes: Readonly<Record<string, new (...args: never[]) => object>>,
  { root = globalThis.document, attribute = "data-controller" }: AttachOptions = {},
): () => void {
  if (!isDom(root)) throw invalidRoot(root, "an element or document");
  if (!/^[a-z_][\w:.-]*$/i.test(attribute)) {
    throw invalidArgument(`"${attribute}" as the attribute`, "its name");
  }
  const registrations = Object.entries(classes ?? {}).map(([name, type]) => ({ name, type }));
  const wrong = registrations.find(({ name, type }) => !/^\S+$/.test(name) || !type?.prototype);
  if (wrong || !isPlainObject(classes)) {
    const given = wrong ? `${describe(wrong.type)} as "${wrong.name}"` : describe(classes);
    throw invalidArgument(given, "classes by names without spaces, as in { menu: Menu }");
  }
  return watcherOf(root, attribute).add(registrations);
}
