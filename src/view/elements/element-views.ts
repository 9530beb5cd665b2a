import type { InjectionPoint } from "../../core/annotation/injector.js";
import { failureAt } from "../../core/errors/beanwire-error.js";
import { findView, findViews } from "../find-views.js";
import type { ViewMembers } from "../inject-view.js";
import { native } from "../nodes.js";
import type { ViewContext } from "../root.js";
import { pendingInjections } from "./child-wait.js";

/** A view, a list of views, or `undefined`, as a list. A form is iterable, but is no array. */
function listOf(found: unknown): Element[] {
  return [found ?? []].flat() as Element[];
}

/** The views that one injection of a custom element has found. */
export class ElementViews {
  readonly #context: ViewContext;
  readonly #found = new Map<InjectionPoint<object>, unknown>();

  constructor(context: ViewContext) {
    this.#context = context;
    // A list is copied, since the element may change its own.
    context.noteView = (point, found) =>
      this.#found.set(point, Array.isArray(found) ? [...(found as unknown[])] : found);
  }

  /** Resolves when the views that are custom elements have been injected, if some have not. */
  pendingInjections(): Promise<unknown> | undefined {
    return pendingInjections([...this.#found.values()].flatMap(listOf));
  }

  /**
   * Gives each member whose matches have changed the new ones, which are where the listeners go.
   * Where nothing matches any more, only an optional view that has left the page is dropped.
   */
  findAgain(host: object): void {
    for (const [point, former] of this.#found) {
      try {
        this.#findOneAgain(host, point, former);
      } catch (error) {
        throw failureAt(point.label, error);
      }
    }
  }

  #findOneAgain(host: object, point: InjectionPoint<object>, former: unknown): void {
    const members = point.members as ViewMembers;
    const find = Array.isArray(former) ? findViews : findView;
    const found = find(this.#context, members.value, { ...members, optional: true });
    const [before, now] = [listOf(former), listOf(found)];
    if (now.length === before.length && now.every((view, at) => view === before[at])) return;
    const hasLeft = before.every((view) => !native(view).isConnected);
    if (now.length === 0 && !(members.optional && hasLeft)) return;
    this.#context.noteView!(point, found);
    point.assign(host, found);
  }
}
