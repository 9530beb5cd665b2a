import type { AnnotationOptions, Members } from "../core/annotation/annotation-types.js";
import { type DefineAnnotation, annotationFrom } from "../core/annotation/define-annotation.js";
import type { Injector } from "../core/annotation/injector.js";
import { settingNeed } from "./setting-need.js";

/** Gives each `{ setting }` that the injector asks for the reader that `@Value` has. */
function readingSettings(injector: Injector<Members>): Injector<Members> {
  return {
    phase: injector.phase,
    prepare(point) {
      const step = injector.prepare(point);
      if (typeof step !== "object" || !step?.needs?.some((need) => "setting" in need)) return step;
      const needs = step.needs.map((need) =>
        "setting" in need ? settingNeed(need.setting, need) : need,
      );
      return { ...step, needs };
    },
  };
}

/**
 * Defines an annotation: a decorator that records its members and, with `inject`, acts on them.
 *
 * @example
 * const Route = defineAnnotation<{ value: string }>("Route", { target: ["method"] });
 * class Api { @Route("/people") list() {} }
 */
export const defineAnnotation = ((name: string, options?: AnnotationOptions) =>
  annotationFrom({
    ...options,
    name,
    inject: options?.inject && readingSettings(options.inject),
  })) as DefineAnnotation;
