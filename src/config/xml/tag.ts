import { XmlElement, XmlText } from "@rgrove/parse-xml";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { NONE, type Word } from "../model.js";
import { type Problems, quote } from "../problems.js";
import type { Place, Source } from "../source.js";
import { addressOf, localName, namespaceOf } from "./namespaces.js";
import { SHAPES, SWITCHED_OFF, type Shape, UNSUPPORTED } from "./vocabulary.js";

/** A `p:` or `c:` attribute of a bean. */
export interface Shortcut {
  readonly namespace: "p" | "c";
  readonly attribute: string;
}

/**
 * An element that `SHAPES` lists. It reports any attribute or child that its shape does not allow.
 */
export class Tag {
  readonly place: Place;
  /**
   * Empty for `<beans>`: to save memory, its many children go through `readChildren` one by one.
   */
  readonly children: readonly Tag[];
  readonly shortcuts: Shortcut[] | undefined;
  /**
   * An attribute or child was reported. It may be a misspelling of one that seems to be missing.
   */
  hasProblems = false;
  readonly #shape: Shape;

  constructor(
    readonly name: string,
    private readonly element: XmlElement,
    source: Source,
    readonly problems: Problems,
  ) {
    this.place = { source, offset: element.start };
    this.#shape = SHAPES.get(name)!;
    for (const attribute of Object.keys(element.attributes)) {
      if (this.#shape.attributes.has(attribute)) continue;
      const shortcut = this.#otherAttribute(attribute);
      if (!shortcut) continue;
      this.shortcuts ??= [];
      this.shortcuts.push(shortcut);
    }
    const isEmpty = element.children.length === 0;
    this.children = isEmpty || name === "beans" ? NONE : this.readChildren((tag) => tag);
  }

  /** The text inside the element, joined across comments and CDATA. */
  get text(): string {
    return this.element.text;
  }

  /** The attribute's value as it stands. */
  raw(attribute: string): string | undefined {
    return this.element.attributes[attribute];
  }

  /** Where the attribute stands. */
  at(attribute: string): Place {
    return { source: this.place.source, offset: this.place.offset, attribute };
  }

  /** The attribute as a name, which may be empty. */
  word(attribute: string): Word | undefined {
    const text = this.raw(attribute)?.trim();
    return text === undefined ? undefined : { text, place: this.at(attribute) };
  }

  /** The attribute as a name. An empty one counts as left out. */
  optional(attribute: string): Word | undefined {
    const word = this.word(attribute);
    return word?.text ? word : undefined;
  }

  /** The attribute as a name that must be there. */
  required(attribute: string): Word | undefined {
    return this.optional(attribute) ?? this.lacks(attribute, `Add ${attribute}="…".`);
  }

  /** The attribute as a boolean; `undefined` where it is left to the default. */
  flag(attribute: string): boolean | undefined {
    const text = this.raw(attribute)?.trim().toLowerCase();
    if (text === undefined || text === "default") return undefined;
    if (text === "true" || text === "false") return text === "true";
    const problem = `${attribute} cannot be ${quote(this.raw(attribute)!)}.`;
    return this.problems.add(this.at(attribute), problem, 'Write "true" or "false".');
  }

  /** Reports that the element has no `what`, unless a likely misspelling of it was reported. */
  lacks(what: string, fix: string): undefined {
    if (!this.hasProblems) this.problems.add(this.place, `<${this.name}> has no ${what}.`, fix);
  }

  /** What `read` makes of each child element but `<description>`. */
  readChildren<T>(read: (child: Tag) => T): T[] {
    const { source } = this.place;
    const results: T[] = [];
    for (const node of this.element.children) {
      if (node instanceof XmlElement) {
        const name = this.#nameOf(node);
        const tag = name && new Tag(name, node, source, this.problems);
        if (tag && name !== "description") results.push(read(tag));
      } else if (node instanceof XmlText && !this.#shape.text && /\S/.test(node.text)) {
        const place = { source, offset: node.start + node.text.search(/\S/) };
        const fix = "Put a value in <value>, and a remark in <description> or a comment.";
        this.#refuse(place, `<${this.name}> cannot hold text.`, fix);
      }
    }
    return results;
  }

  #refuse(place: Place, problem: string, fix: string): undefined {
    this.hasProblems = true;
    this.problems.add(place, problem, fix);
  }

  #otherAttribute(attribute: string): Shortcut | undefined {
    if (attribute === "xmlns" || attribute.startsWith("xmlns:")) return undefined;
    const namespace = attribute.includes(":") ? namespaceOf(this.element, attribute) : undefined;
    if ((namespace === "p" || namespace === "c") && this.name === "bean") {
      return { namespace, attribute };
    }
    if (namespace === "xsi" && /schemaLocation$/i.test(attribute)) return undefined;
    if (attribute === "xml:lang" || attribute === "xml:space") return undefined;
    if (SWITCHED_OFF.get(attribute)?.includes(this.raw(attribute)!.trim().toLowerCase())) return;
    const subject = `The attribute ${quote(attribute)} of <${this.name}>`;
    const instead = UNSUPPORTED.get(attribute);
    if (instead) return this.#refuse(this.at(attribute), `${subject} is not supported.`, instead);
    const known = [...this.#shape.attributes];
    const fix = `${didYouMean(attribute, known)}It takes ${known.join(", ") || "none"}.`;
    return this.#refuse(this.at(attribute), `${subject} is unknown.`, fix);
  }

  #nameOf(child: XmlElement): string | undefined {
    const { children } = this.#shape;
    const inherits =
      this.element.name === this.name &&
      !this.name.includes(":") &&
      child.attributes.xmlns === undefined;
    if (inherits && children.has(child.name) && !child.name.includes(":")) return child.name;
    const name = localName(child.name);
    const namespace = namespaceOf(child, child.name);
    const isInBeansNamespace = namespace === "beans";
    const usualName = isInBeansNamespace ? name : `${namespace}:${name}`;
    if (children.has(usualName)) return usualName;
    const place = { source: this.place.source, offset: child.start };
    const allowed = `<${this.name}> holds ${[...children].join(", ") || "no elements"}.`;
    const hint = isInBeansNamespace || !namespace ? "" : didYouMean(usualName, children);
    const instead = SHAPES.has(name) ? undefined : UNSUPPORTED.get(name);
    if (isInBeansNamespace && !instead) {
      const problem = SHAPES.has(name) ? `cannot stand in <${this.name}>` : "is unknown";
      const fix = didYouMean(name, children) + allowed;
      return this.#refuse(place, `The element <${child.name}> ${problem}.`, fix);
    }
    const address = isInBeansNamespace ? undefined : addressOf(child, child.name);
    const subject = `The element <${child.name}>${address ? ` of ${quote(address)}` : ""}`;
    return this.#refuse(
      place,
      `${subject} is not supported.`,
      instead ?? `${hint}Remove it, and do its work in code. ${allowed}`,
    );
  }
}
