import { createRequire } from "node:module";
import type * as Cheerio from "cheerio";
import { ensurePeer } from "../peers.js";
import { once } from "../scan/memo.js";

/** An element that a selector matched. */
export interface MatchedElement {
  readonly tag: string;
  readonly isHtml: boolean;
  /** The custom element that it lies in, if any. */
  readonly component?: string | undefined;
}

type Element = ReturnType<ReturnType<Cheerio.CheerioAPI["root"]>["children"]>[number];

interface Parent {
  readonly parent: Parent | null;
  readonly tagName?: string;
}

// The parser takes longer to load than most projects take to check, and only layouts need it.
const cheerio = once(() => {
  ensurePeer("cheerio");
  return createRequire(import.meta.url)("cheerio") as typeof Cheerio;
});

// Such a layout is meant for an SVG root, where it is parsed as SVG.
const STARTS_AS_SVG =
  /^\s*<(circle|clipPath|defs|ellipse|g|line|linearGradient|path|polygon|polyline|rect|text|use)[\s/>]/;

/** Parses a page or a layout as a browser would. `name` is what messages call it. */
export function parseMarkup(name: string, html: string, kind: "page" | "fragment"): Markup {
  const isPage = kind === "page";
  const text = !isPage && STARTS_AS_SVG.test(html) ? `<svg>${html}</svg>` : html;
  return new Markup(name, cheerio().load(text, null, isPage), isPage);
}

/** A page, a layout, or what lies below one of their elements. */
export class Markup {
  readonly #page: Cheerio.CheerioAPI;
  readonly #root: Element | undefined;

  constructor(
    readonly name: string,
    page: Cheerio.CheerioAPI,
    readonly isPage: boolean,
    root?: Element,
  ) {
    this.#page = page;
    this.#root = root;
  }

  /** The elements that match, outside of templates. Throws if the selector cannot be parsed. */
  find(selector: string): MatchedElement[] {
    return this.#elements(selector).map((element) => {
      const { tagName, namespace = "", attribs } = element;
      const around = ancestorsOf(element, this.#root);
      return {
        component: around.find((one) => one.tagName?.includes("-"))?.tagName,
        tag: attribs.is ?? tagName,
        isHtml: namespace.endsWith("xhtml"),
      };
    });
  }

  /** What lies below each element whose attribute lists the name. */
  below(attribute: string, name: string): Markup[] {
    const label = `the element with ${attribute}="${name}" in ${this.name}`;
    return this.#elements("*")
      .filter(({ attribs }) => attribs[attribute.toLowerCase()]?.split(/\s+/).includes(name))
      .map((root) => new Markup(label, this.#page, false, root));
  }

  /** The content of each `<template>` that matches. */
  templates(selector = "template"): Markup[] {
    return this.#elements(selector)
      .filter(({ tagName }) => tagName === "template")
      .map((element) => {
        const name = `the template ${element.attribs.id ? `#${element.attribs.id} ` : ""}in ${this.name}`;
        return parseMarkup(name, this.#page(element).html() ?? "", "fragment");
      });
  }

  /** Its ids and classes as selectors, for suggestions. */
  names(): string[] {
    return this.#elements("*").flatMap(({ attribs }) => [
      ...(attribs.id ? [`#${attribs.id}`] : []),
      ...(attribs.class?.match(/\S+/g) ?? []).map((name) => `.${name}`),
    ]);
  }

  /** As in `querySelector`, a selector's first parts may match the root or what is around it. */
  #elements(selector: string): Element[] {
    return [...this.#page.root().find(selector)].filter((element) => {
      const ancestors = ancestorsOf(element);
      // A browser keeps a template's content apart from the page. The parser hangs it below.
      if (ancestors.some(({ tagName }) => tagName === "template")) return false;
      return !this.#root || ancestors.includes(this.#root);
    });
  }
}

/** The nodes around this one, innermost first, up to but without `limit`. */
function ancestorsOf(node: Parent, limit?: Parent): Parent[] {
  const ancestors: Parent[] = [];
  for (let at = node.parent; at && at !== limit; at = at.parent) ancestors.push(at);
  return ancestors;
}
