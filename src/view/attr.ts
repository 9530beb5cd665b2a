import type { AnnotationType, AnnotationUse } from "../core/annotation/annotation-types.js";
import { createFlatAnnotation } from "../core/annotation/create-annotation.js";
import type { Decorator } from "../core/annotation/decorator-types.js";
import type { InjectionPoint, RunStep } from "../core/annotation/injector.js";
import type { SettingType } from "../core/dependency.js";
import { failureAt } from "../core/errors/beanwire-error.js";
import type { SettingValue } from "../settings/setting-target.js";
import { convert, typeOfValue } from "./attribute-value.js";
import { describe, native, observe, shadowHostOf } from "./nodes.js";
import { report } from "./report.js";
import { type ViewContext, invalidRoot, rootOf } from "./root.js";

/** What an attribute's text can become: a setting's types, or any JSON object or list. */
export type AttrType = SettingType | ObjectConstructor | ArrayConstructor;

/** The options of `@Attr`. */
export interface AttrOptions<Type extends AttrType = AttrType> {
  /**
   * Such as `Number`, `[String]` or a schema, which is offered the text and then the number, boolean
   * or JSON that it spells. By default, the type of the initial value; with none, text.
   * An initial value may be of these types, an array or a plain object, but no `Set` or `Map`.
   */
  readonly type?: Type;
}

/** The members of `@Attr`. */
export interface AttrMembers extends AttrOptions {
  /** The attribute. By default, `data-` and the member's name in kebab case. */
  readonly name?: string;
}

type AttrValue<Type> = Type extends ObjectConstructor | ArrayConstructor
  ? never
  : SettingValue<Type>;

type AttrDecorator<Type> = Decorator<"field" | "setter", AttrValue<Type>> &
  AnnotationUse<AttrMembers>;

/** The type of `@Attr`. */
export interface AttrAnnotation extends AnnotationType<AttrMembers> {
  <const Type extends AttrType = never>(
    name?: string,
    options?: AttrOptions<Type>,
  ): AttrDecorator<Type>;
  <const Type extends AttrType = never>(options: AttrOptions<Type>): AttrDecorator<Type>;
}

/** One member of one host. */
interface Follower {
  /** What the member held before its first injection. */
  readonly initial: unknown;
  /** The attribute's text when it was last read. */
  text: string | null;
}

function defaultName(member: string): string {
  const words = member.replace("#", "").replace(/([a-z\d])([A-Z])/g, "$1-$2");
  return `data-${words.toLowerCase()}`;
}

function prepareAttr(point: InjectionPoint<AttrMembers>): RunStep {
  const { label, members, read, assign } = point;
  const { name = defaultName(String(point.name)) } = members;
  const followers = new WeakMap<object, Follower>();

  function valueOf(text: string | null, element: Element, initial: unknown): unknown {
    if (text === null) return initial;
    const type = members.type ?? typeOfValue(initial);
    // HTML writes a flag as `open` or as `open="open"`.
    if (type === Boolean && (text === "" || text === name)) return true;
    return convert(text, type, () => `${name} of ${describe(element)}`);
  }

  return (host, context: ViewContext) => {
    const root = rootOf(host, context);
    const element = shadowHostOf(root) ?? (root as Element);
    if (!native(element).getAttribute) throw invalidRoot(root, "an element");
    const follower = followers.get(host) ?? { initial: read(host), text: null };
    followers.set(host, follower);
    function follow(isFirst?: boolean): void {
      const text = native(element).getAttribute(name);
      if (text === follower.text && (text === null || !isFirst)) return;
      follower.text = text;
      assign(host, valueOf(text, element, follower.initial));
    }
    function followLater(): void {
      try {
        follow();
      } catch (error) {
        report(failureAt(label, error), element);
      }
    }
    if (context.resumed) followLater();
    else follow(true);
    // HTML stores names in lower case, and SVG as they are written.
    const observer = observe(element, { attributeFilter: [name, name.toLowerCase()] }, followLater);
    return () => observer.disconnect();
  };
}

/**
 * Has a field or setter follow an attribute of the root, from after the views are injected. With no
 * attribute, the initial value holds. For a boolean, an empty attribute is `true`. Text that does not
 * fit is `INVALID_VALUE`; if it comes later, that is reported, and the member stays as it is.
 *
 * @example
 * @Attr() closeDelay = 200; // data-close-delay="50"
 * @Attr("aria-expanded", { type: Boolean }) set open(isOpen: boolean) {}
 */
export const Attr = /* @__PURE__ */ createFlatAnnotation({
  name: "Attr",
  id: "beanwire/Attr",
  target: ["field", "setter"],
  positional: ["name"],
  inject: { phase: "events", prepare: prepareAttr },
}) as AttrAnnotation;
