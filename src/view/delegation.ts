/** The innermost element below the root that the event came through and that matches. */
export function delegateOf(event: Event, root: Element, selector: string): Element | undefined {
  for (const node of event.composedPath() as Element[]) {
    if (node === root) break;
    // The path also holds other trees' elements. One that an earlier handler removed still counts.
    if (node.nodeType !== 1 || (node.isConnected && !root.contains(node))) continue;
    if (node.matches(selector)) return node;
    if (!event.bubbles) break;
  }
  return undefined;
}
