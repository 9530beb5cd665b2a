// No event tells that the parser has passed an end tag, and a node that follows the element does
// not prove it, since any script may have put it there. These are the signs that are relied on.
import { type Removers, removeAll } from "../events/handler.js";
import { documentOf, isLoading, native, observe, shadowHostOf } from "../nodes.js";

/** A script that the parser made, and stops for. One that a script makes is `async` by default. */
function isParsedScript(node: Node | null): node is HTMLScriptElement {
  return node?.nodeName === "SCRIPT" && !(node as HTMLScriptElement).async;
}

/** The element, or the element of the document whose shadow tree it is in. */
function inDocumentTree(element: Element): Element {
  const host = shadowHostOf(native(element).getRootNode());
  return host ? inDocumentTree(host) : element;
}

/** Whether the node comes after the element's end tag. */
function follows(node: Node, element: Element): boolean {
  return (
    native(inDocumentTree(element)).compareDocumentPosition(node) ===
    node.DOCUMENT_POSITION_FOLLOWING
  );
}

/** Scripts add elements to the end of a page. Bare text there is nearly always the parser's. */
function isTextAfter(node: Node, element: Element): boolean {
  return (
    node.nodeType === node.TEXT_NODE &&
    follows(node, element) &&
    native(node.parentNode!).contains(inDocumentTree(element))
  );
}

function hasSignAfter(node: Node | null): boolean {
  if (!node) return false;
  for (let next = native(node).nextSibling; next; next = native(next).nextSibling) {
    if (next.nodeType === next.TEXT_NODE || isParsedScript(next)) return true;
  }
  return hasSignAfter(native(node).parentNode ?? shadowHostOf(node) ?? null);
}

/** Whether the parser may still add children to an element that has just been connected. */
export function isBeingParsed(element: Element): boolean {
  if (!isLoading(element)) return false;
  const script = native(documentOf(element)!).currentScript;
  // While a parser-inserted script runs, the parser is paused right after it.
  return isParsedScript(script) ? native(element).contains(script) : !hasSignAfter(element);
}

/** Goes on once the parser is past the element's end tag, at the latest when the page is parsed. */
export function afterEndTag(element: Element, waits: Removers, then: () => void): void {
  const document = native(documentOf(element)!);
  // If the element is empty, the parser is taken to be inside it until the first mutation is seen.
  let wasInside = !native(element).firstChild;
  function finish(): void {
    removeAll(waits);
    then();
  }
  function check(records: MutationRecord[]): void {
    let isInside = wasInside;
    wasInside = false;
    if (document.currentScript) return;
    for (const { target, addedNodes } of records) {
      isInside ||= native(inDocumentTree(element)).contains(target);
      for (const node of addedNodes) {
        const isSign = isParsedScript(node)
          ? follows(node, element)
          : isInside && addedNodes.length === 1 && isTextAfter(node, element);
        if (isSign) return finish();
      }
    }
  }
  const observer = observe(documentOf(element)!, { childList: true, subtree: true }, check);
  document.addEventListener("readystatechange", finish);
  waits.push(() => {
    observer.disconnect();
    document.removeEventListener("readystatechange", finish);
  });
}
