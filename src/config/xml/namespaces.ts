import { XmlElement } from "@rgrove/parse-xml";

/** The namespaces that mean something in a wiring file. */
type Namespace = "beans" | "p" | "c" | "context" | "util" | "xsi" | "xml";

const SPRING = /^https?:\/\/www\.springframework\.org\/schema\/(beans|p|c|context|util)\/?$/;
const SCHEMA_INSTANCE = /^https?:\/\/www\.w3\.org\/2001\/XMLSchema-instance$/;

/** The name without its prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The address that the name's prefix stands for at the element, if one is declared. */
export function addressOf(element: XmlElement, name: string): string | undefined {
  const colon = name.indexOf(":");
  const declaration = colon < 0 ? "xmlns" : `xmlns:${name.slice(0, colon)}`;
  for (let at: unknown = element; at instanceof XmlElement; at = at.parent) {
    const address = at.attributes[declaration];
    if (address !== undefined) return address.trim();
  }
  return undefined;
}

/** The namespace of an element's name, or of an attribute's that has a prefix. */
export function namespaceOf(element: XmlElement, name: string): Namespace | undefined {
  const address = addressOf(element, name);
  if (address) {
    return SCHEMA_INSTANCE.test(address) ? "xsi" : (SPRING.exec(address)?.[1] as Namespace);
  }
  // A file with a doctype declares no namespaces, so the usual prefixes stand for themselves.
  return name.includes(":")
    ? (/^(p|c|context|util|xsi|xml):/.exec(name)?.[1] as Namespace)
    : "beans";
}
