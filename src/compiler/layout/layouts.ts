import { readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { ts } from "ts-morph";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { isBuiltIn } from "../scan/annotations.js";
import { once } from "../scan/memo.js";
import type { AnnotationModel, ClassModel, Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import { type Value, textOf } from "../scan/value.js";
import { readAttachments } from "./attachments.js";
import { type Markup, parseMarkup } from "./markup.js";

function readPage(path: string): Markup {
  let html: string;
  try {
    html = readFileSync(path, "utf8");
  } catch (cause) {
    throw new BeanwireError(
      "INVALID_CONFIG",
      `The page ${path} cannot be read.`,
      "Give the path of an HTML file.",
      { cause },
    );
  }
  return parseMarkup(relative(".", path), html, "page");
}

function withTemplates(markup: Markup): Markup[] {
  return [markup, ...markup.templates().flatMap(withTemplates)];
}

/** The HTML that a project's views are found in. */
export class Layouts {
  /** The pages that were given. */
  readonly pages: readonly Markup[];
  /** The files that were read. */
  readonly inputs: string[];
  readonly #model: Model;
  readonly #layouts = new Map<AnnotationModel, Markup | undefined>();
  readonly #attachments = once(() => readAttachments(this.#model));

  constructor(model: Model, pages: readonly string[]) {
    this.#model = model;
    this.inputs = pages.map((path) => resolve(path));
    this.pages = pages.map(readPage);
  }

  /** The layouts that the project's classes write out. */
  readonly ofClasses = once((): Markup[] =>
    this.#model.classes.flatMap(({ name, annotations }) =>
      annotations.flatMap((use) =>
        isBuiltIn(use, "ContentView") && use.members.has("html") ? (this.of(use, name) ?? []) : [],
      ),
    ),
  );

  /** The pages, those layouts, and the templates in either. */
  readonly everything = once((): Markup[] =>
    [...this.pages, ...this.ofClasses()].flatMap(withTemplates),
  );

  /** What lies below each known element that the class is attached to; `undefined` if it is not. */
  attachedTo(type: ClassModel): Markup[] | undefined {
    const attachments = this.pages.length > 0 ? this.#attachments().get(type) : undefined;
    return attachments?.flatMap(({ attribute, name }) =>
      attribute ? this.everything().flatMap((markup) => markup.below(attribute, name)) : [],
    );
  }

  /** The layout that a `@ContentView` on the class `owner` names, if it is known. */
  of(contentView: AnnotationModel, owner: string): Markup | undefined {
    if (!this.#layouts.has(contentView)) {
      this.#layouts.set(contentView, this.#read(contentView, owner));
    }
    return this.#layouts.get(contentView);
  }

  #read({ members }: AnnotationModel, owner: string): Markup | undefined {
    const html = members.get("html");
    const text = textOf(html);
    if (text !== undefined) return parseMarkup(`the layout of ${owner}`, text, "fragment");
    if (html) return this.#imported(html);
    const selector = textOf(members.get("value"));
    if (selector === undefined) return undefined;
    try {
      const found = this.everything().flatMap((markup) => markup.templates(selector));
      return found.length === 1 ? found[0] : undefined;
    } catch {
      return undefined;
    }
  }

  /** The file behind `import html from "./layout.html"`, with or without a query such as `?raw`. */
  #imported({ node }: Value): Markup | undefined {
    const { checker } = this.#model;
    const name = unwrap(node);
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const clause = symbol?.declarations?.[0];
    const specifier = clause && ts.isImportClause(clause) && clause.parent.moduleSpecifier;
    if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
    const [, file] = /^(\.\.?\/[^?]*\.html?)(\?.*)?$/.exec(specifier.text) ?? [];
    if (file === undefined) return undefined;
    const path = resolve(dirname(specifier.getSourceFile().fileName), file);
    this.inputs.push(path);
    const html = ts.sys.readFile(path);
    return html === undefined ? undefined : parseMarkup(basename(path), html, "fragment");
  }
}
