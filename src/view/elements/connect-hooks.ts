import { isThenable } from "../../core/injection/read-safely.js";
import { type Removers, removeAll } from "../events/handler.js";
import { callReporting } from "../report.js";

/** The `@OnConnect` methods of one injection of a custom element. */
export class ConnectHooks {
  readonly #element: Element;
  readonly #hooks: (() => unknown)[] = [];
  /** What the hooks have returned. It is set from their call until the disconnection. */
  #undos: Removers | undefined;

  constructor(element: Element) {
    this.#element = element;
  }

  add(hook: () => unknown): void {
    this.#hooks.push(hook);
  }

  /** Calls the hooks, unless they have been called for this connection. */
  connect(): void {
    if (this.#undos) return;
    const undos: Removers = [];
    this.#undos = undos;
    const keep = (result: unknown): void => {
      if (typeof result !== "function") return;
      undos.unshift(() => callReporting(result as () => unknown, this.#element));
      // An async hook may end after the element has left.
      if (this.#undos !== undos) removeAll(undos);
    };
    for (const hook of this.#hooks) {
      callReporting(() => {
        const result = hook();
        return isThenable(result) ? result.then(keep) : keep(result);
      }, this.#element);
    }
  }

  /** Calls what the hooks have returned, the last first. */
  disconnect(): void {
    const undos = this.#undos ?? [];
    this.#undos = undefined;
    removeAll(undos);
  }
}
