import type { AbstractClass } from "../../core/annotation/class.js";
import {
  createFlatAnnotation,
  invalidAnnotation,
} from "../../core/annotation/create-annotation.js";
import type { Phase, RunStep } from "../../core/annotation/injector.js";
import { shared } from "../../core/annotation/shared.js";
import { Connection } from "./connection.js";
import { connections } from "./connections.js";
import { internalsOf, noteAttachedShadow } from "./own-shadow.js";

/** What `Injected` adds to its base class. An override must call `super`. */
export interface InjectedElement {
  connectedCallback(): void;
  disconnectedCallback(): void;
}

type ElementClass = new () => HTMLElement & {
  connectedCallback?(): void;
  disconnectedCallback?(): void;
};

const injectedClasses = /* @__PURE__ */ shared("injectedClasses", () => new WeakSet<object>());

/** Gives every subclass a step that runs first in its phase. */
function addStep(type: ElementClass, phase: Phase, run: RunStep): void {
  const annotation = createFlatAnnotation({
    name: "Injected",
    inherited: true,
    inject: { phase, prepare: () => run },
  }) as unknown as () => (type: ElementClass) => void;
  annotation()(type);
}

function isInjected(type: object | null): boolean {
  return !!type && (injectedClasses.has(type) || isInjected(Reflect.getPrototypeOf(type)));
}

/**
 * A base class for custom elements. It injects itself when first connected, from the nearest
 * provided container, and listens only while it is connected.
 *
 * - If the element attaches its own shadow root, or the server declares one, selectors try the
 *   children first and then that root. Once any selector is `slotted`, the others search only the
 *   shadow root.
 * - What is inside an undefined tag waits for its scope only until the running script, and the
 *   page's deferred ones, have run.
 * - Browsers do not report an end tag, so an element that is being parsed waits for text or a
 *   `<script>` after it, or for the end of parsing.
 * - In a class that extends a form, `<input name="email">` hides the property `email`. Rename such
 *   views and beans, or make them `#private`.
 *
 * @example
 * @ContentView({ html: "<button>Save</button>", shadow: true })
 * class SaveButton extends Injected(HTMLElement) {
 *   @Inject(Store) private store!: Store;
 *   @OnClick("button") save() { this.store.save(); }
 * }
 */
export function Injected<Base extends AbstractClass>(
  base: Base,
): Omit<Base, "prototype"> &
  (new (...args: ConstructorParameters<Base>) => InstanceType<Base> & InjectedElement);
export function Injected(base: AbstractClass): AbstractClass {
  if (typeof base !== "function") {
    throw invalidAnnotation("Injected() was not given a class.", "Write Injected(HTMLElement).");
  }
  if (isInjected(base)) return base;
  class InjectedBase extends (base as ElementClass) {
    constructor(...args: []) {
      super(...args);
      const tellBase = (connected: boolean): void =>
        connected ? super.connectedCallback?.() : super.disconnectedCallback?.();
      connections.set(this, new Connection(this, tellBase));
    }

    override attachShadow(init: ShadowRootInit): ShadowRoot {
      return noteAttachedShadow(this, super.attachShadow(init));
    }

    override attachInternals(): ElementInternals {
      return internalsOf(this, () => super.attachInternals());
    }

    override connectedCallback(): void {
      connections.get(this)!.changed(true);
    }

    override disconnectedCallback(): void {
      connections.get(this)!.changed(false);
    }
  }
  // A class may test for the method, to learn whether its DOM has internals.
  if (!("attachInternals" in base.prototype)) {
    Reflect.deleteProperty(InjectedBase.prototype, "attachInternals");
  }
  const connectionOf = (host: object): Connection => connections.get(host) as Connection;
  addStep(InjectedBase, "layout", (host, context) => connectionOf(host).beansInjected(context));
  addStep(InjectedBase, "ready", (host) => connectionOf(host).listenersAdded());
  addStep(InjectedBase, "destroy", (host) => connectionOf(host).hooksCalled());
  injectedClasses.add(InjectedBase);
  return InjectedBase;
}
