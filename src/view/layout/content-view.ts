import type { AnnotationType, AnnotationUse } from "../../core/annotation/annotation-types.js";
import {
  createFlatAnnotation,
  invalidAnnotation,
} from "../../core/annotation/create-annotation.js";
import type { Decorator } from "../../core/annotation/decorator-types.js";
import type { InjectionPoint, RunStep } from "../../core/annotation/injector.js";
import { checkInTime } from "../../core/annotation/too-late.js";
import { templateAt, templateOf } from "./layout-source.js";
import { putLayout } from "./layout.js";

/** The members of `@ContentView`: `value` or `html`, and `shadow`. */
export interface LayoutMembers {
  /** The selector of a `<template>`. */
  readonly value?: string;
  /** The layout itself, as a string or a `TrustedHTML`. Never build it from a user's text. */
  readonly html?: string | object;
  /** Puts the layout into the root's shadow root. `true` is `"open"`. */
  readonly shadow?: boolean | "open" | "closed";
}

type LayoutDecorator = Decorator<"class"> & AnnotationUse<LayoutMembers>;

/** The type of `@ContentView`. */
export interface ContentViewAnnotation extends AnnotationType<LayoutMembers> {
  (template: string, options?: Pick<LayoutMembers, "shadow">): LayoutDecorator;
  (layout: Pick<LayoutMembers, "shadow"> & { readonly html: string | object }): LayoutDecorator;
}

function prepareLayout({ label, members }: InjectionPoint<LayoutMembers>): RunStep {
  const { value, html, shadow } = members;
  const isSelector = typeof value === "string" && !value.trimStart().startsWith("<");
  if (html === undefined ? !isSelector : value !== undefined) {
    throw invalidAnnotation(
      `@ContentView on ${label} needs either a template's selector or { html }.`,
      'Write @ContentView("#template") or @ContentView({ html: "<p></p>" }).',
    );
  }
  const source = html === undefined ? templateAt(value!) : templateOf(html);
  return (host, context) => putLayout(host, context, source, shadow);
}

/**
 * Puts a layout into the root before views are looked for, unless it is there already, as in a
 * restored page. Subclasses inherit it.
 *
 * - A template is looked for in the root's tree, and then in its document.
 * - `html` is parsed once per document. Do not build it from a user's text: under Trusted Types,
 *   a string passes through the policy `beanwire`, unless the page has a default policy.
 * - It replaces another layout in the root, so give each instance a root of its own.
 * - A declarative shadow root counts as the layout if it has the layout's top elements, with their
 *   tags, ids and classes. For an `Injected` element, any content does.
 * - A document gets the layout in its `body`. In an SVG or MathML root, it is SVG or MathML.
 * - `shadow` is `true`, `"open"` or `"closed"`. The shadow root is made if need be, and views are
 *   then found in it.
 *
 * @example
 * @ContentView("#login-template") class Login {}
 * @ContentView({ html: "<button>Save</button>", shadow: true }) class Toolbar {}
 */
export const ContentView = /* @__PURE__ */ createFlatAnnotation({
  name: "ContentView",
  id: "beanwire/ContentView",
  target: ["class"],
  inherited: true,
  onApply: (_, element) => checkInTime("ContentView", element),
  inject: { phase: "layout", prepare: prepareLayout },
}) as unknown as ContentViewAnnotation;
