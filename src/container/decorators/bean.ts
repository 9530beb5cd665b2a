import type { AnnotationType, AnnotationUse } from "../../annotation/annotation-types.js";
import type { AbstractClass } from "../../annotation/class.js";
import { createAnnotation } from "../../annotation/create-annotation.js";
import { keysOf } from "../../annotation/decorator-modes.js";
import type { Decorator } from "../../annotation/decorator-types.js";
import type { TokenOrForward } from "../../bean/references.js";
import type { BeanScope } from "../provider.js";
import type { Injectable } from "./injectable.js";

/** The members of `@Bean`. */
export interface BeanOptions {
  /** `singleton` by default. */
  readonly scope?: BeanScope;
  /** Further tokens that `register` makes this bean answer to. */
  readonly as?: TokenOrForward | readonly TokenOrForward[];
  /** What the constructor receives. */
  readonly args?: readonly Injectable[];
  /** The bean exists only if one of these profiles is on. `"!test"` is on unless `test` is. */
  readonly profile?: string | readonly string[];
}

/** The type of `@Bean`. */
export interface BeanAnnotation extends AnnotationType<BeanOptions> {
  (options?: BeanOptions): Decorator<"class"> & AnnotationUse<BeanOptions>;
}

// Asked several times for each class, so it is kept apart from the other annotations.
const declared = new WeakMap<object, BeanOptions>();

/**
 * Makes a class a singleton, or says how else a container builds it.
 *
 * @example
 * @Bean({ as: Mailer, args: [Clock], profile: "production" }) class SmtpMailer {}
 */
export const Bean = /* @__PURE__ */ createAnnotation({
  name: "Bean",
  target: ["class"],
  positional: [],
  defaults: { scope: "singleton" },
  decorate: (site, members) => void declared.set(site.key, members),
}) as BeanAnnotation;

/** What the class's own `@Bean` says, if it has one. */
export function beanOptionsOf(type: AbstractClass): BeanOptions | undefined {
  const keys = keysOf(type);
  return declared.get(keys[0]!) ?? declared.get(keys[1]!);
}
