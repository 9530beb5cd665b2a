import type { Annotation, NoMembers } from "../core/annotation/annotation-types.js";
import type { AbstractClass } from "../core/annotation/class.js";
import { createFlatAnnotation } from "../core/annotation/create-annotation.js";
import { planOf } from "../core/injection/plan.js";
import { customNameOf } from "./custom-names.js";
import { LAYOUT_MARK } from "./layout/layout-mark.js";
import { describe, isDom, native, shadowHostOf, shadowOf, windowOf } from "./nodes.js";
import {
  type CountedRoot,
  HOST_COUNT,
  NESTING_TEST,
  type NestingTest,
  type ViewContext,
} from "./root.js";

/** Whether the class is one of ours that lays itself out among its children. Lit's do not. */
function usesLightDom(type: AbstractClass): boolean {
  const plan = planOf(type);
  return (
    plan.length > 0 &&
    !("shadowRootOptions" in type) &&
    !plan.some(({ phase, point }) => phase === "layout" && point?.members.shadow)
  );
}

/** Whether what lies below the element is a component's own. */
function isComponentRoot(element: Element): boolean {
  const node = native(element);
  // The body holds the layout of a host whose root is the document.
  const holdsLayout = node.hasAttribute(LAYOUT_MARK) && node.localName !== "body";
  if (holdsLayout || (element as CountedRoot)[HOST_COUNT]) return true;
  const name = customNameOf(element);
  if (!name) return false;
  const registry = windowOf(element)?.customElements;
  const type = registry?.get(name);
  // Only once it is upgraded does an element show whether its layout is in a shadow root.
  if (type && !(element instanceof type) && !usesLightDom(type)) registry!.upgrade(element);
  return !shadowOf(element);
}

/** The elements between the view and the top of its tree, or none if it has left the root. */
function ancestorsBelow(root: Element, view: Element): Element[] {
  const tops: unknown[] = [root, shadowHostOf(root) ?? shadowOf(root)];
  const ancestors: Element[] = [];
  for (let node = native(view).parentNode; !tops.includes(node); node = native(node).parentNode) {
    if (!node) return [];
    ancestors.unshift(node as Element);
  }
  return ancestors;
}

function componentAround(view: object, { root }: ViewContext): Element | undefined {
  return isDom(view) ? ancestorsBelow(root as Element, view).find(isComponentRoot) : undefined;
}

function isNested(view: object, context: ViewContext): boolean {
  return !!componentAround(view, context);
}

function fixFor(view: object, context: ViewContext): string {
  const component = describe(componentAround(view, context));
  return (
    `It is inside ${component}, which @Encapsulated leaves alone. ` +
    `Inject ${component} and ask it, or remove @Encapsulated.`
  );
}

/**
 * Keeps the class's selectors, delegated ones too, out of nested components: the layout of a custom
 * element, and the root of another bound host. That root itself still matches, and so do the
 * children that are slotted into an `Injected` element's closed shadow root. Subclasses inherit it.
 *
 * @example
 * @Encapsulated()
 * class TreeNode extends Injected(HTMLElement) {
 *   @OnClick(".toggle") toggle() {}
 * }
 */
export const Encapsulated = /* @__PURE__ */ createFlatAnnotation({
  name: "Encapsulated",
  target: ["class"],
  inherited: true,
  id: "beanwire/Encapsulated",
  onApply(_, { owner }) {
    const test: NestingTest = Object.assign(isNested, { fixFor });
    Object.defineProperty(owner!.prototype, NESTING_TEST, { value: test });
  },
}) as Annotation<NoMembers, "class">;
