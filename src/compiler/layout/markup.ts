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

type Nodes = ReturnType<Cheerio.CheerioAPI["root"]>;

// The parser takes longer to load than most projects take to check, and only layouts need it.
const cheerio = once(() => {
  ensurePeer("cheerio");
  return createRequire(import.meta.url)("cheerio") as typeof Cheerio;
});

// Such a layout is meant for an SVG root, where it is parsed as SVG.
const STARTS_AS_SVG =
  /^\s*<(circle|clipPath|defs|ellipse|g|line|linearGradient|path|polygon|polyline|rect|text|use)[\s/>]/;

/** A page or a layout, parsed as a browser would. */
export class Markup {
  readonly isPage: boolean;
  readonly #page: Cheerio.CheerioAPI;

  /** `name` is what messages call it. */
  constructor(
    readonly name: string,
    html: string,
    kind: "page" | "fragment",
  ) {
    this.isPage = kind === "page";
    this.#page = cheerio().load(
      !this.isPage && STARTS_AS_SVG.test(html) ? `<svg>${html}</svg>` : html,
      null,
      this.isPage,
    );
  }

  /** The elements that match, outside of templates. Throws if the selector cannot be parsed. */
  find(selector: string): MatchedElement[] {
    return this.#elements(selector).map(({ tagName, namespace = "", attribs, parent }) => ({
      component: componentAround(parent),
      tag: attribs.is ?? tagName,
      isHtml: namespace.endsWith("xhtml"),
    }));
  }

  /** The content of each `<template>` that matches. */
  templates(selector = "template"): Markup[] {
    return this.#elements(selector)
      .filter(({ tagName }) => tagName === "template")
      .map((element) => {
        const name = `the template ${element.attribs.id ? `#${element.attribs.id} ` : ""}in ${this.name}`;
        return new Markup(name, this.#page(element).html() ?? "", "fragment");
      });
  }

  /** Its ids and classes as selectors, for suggestions. */
  names(): string[] {
    return this.#elements("*").flatMap(({ attribs }) => [
      ...(attribs.id ? [`#${attribs.id}`] : []),
      ...(attribs.class?.match(/\S+/g) ?? []).map((name) => `.${name}`),
    ]);
  }

  #elements(selector: string): ReturnType<Nodes["children"]>[number][] {
    return [...this.#page.root().find(selector)].filter(({ parent }) => !isInTemplate(parent));
  }
}

/** A browser keeps a template's content apart from the page. The parser hangs it below. */
function isInTemplate(node: { parent: unknown; tagName?: string } | null): boolean {
  return !!node && (node.tagName === "template" || isInTemplate(node.parent as typeof node));
}

function componentAround(node: { parent: unknown; tagName?: string } | null): string | undefined {
  if (!node) return undefined;
  return node.tagName?.includes("-") ? node.tagName : componentAround(node.parent as typeof node);
}
