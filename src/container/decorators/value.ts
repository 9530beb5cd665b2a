import type { AnnotationType, AnnotationUse } from "../../core/annotation/annotation-types.js";
import { createAnnotation, invalidAnnotation } from "../../core/annotation/create-annotation.js";
import type { Decorator } from "../../core/annotation/decorator-types.js";
import type { InjectionPoint, InjectionStep } from "../../core/annotation/injector.js";
import type { SettingType } from "../../core/dependency.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { withoutNull } from "../../core/injection/declared-class.js";
import { settingNeed } from "../../settings/setting-need.js";

/** The options of `@Value`. */
export interface SettingOptions {
  /** The value if no source has the setting. Without it, a missing setting is an error. */
  readonly default?: unknown;
  /**
   * What the setting becomes: `Number`, `URL`, `[Number]` or a schema, for example. By default the
   * member's declared type, or else the type of `default`.
   */
  readonly type?: SettingType;
}

/** The members of `@Value`. */
export interface SettingMembers extends SettingOptions {
  readonly name: string;
}

/** The type of `@Value`. */
export interface SettingAnnotation extends AnnotationType<SettingMembers> {
  (
    name: string,
    options?: SettingOptions,
  ): Decorator<"field" | "setter" | "method" | "parameter"> & AnnotationUse<SettingMembers>;
}

/** Spring's `${name}` or `${name:fallback}`. */
const PLACEHOLDER = /^\$\{([^:}]+)(:.*)?\}$/;

function warnOfMistakes(members: Partial<Record<string, unknown>>, where: string): void {
  const { name, type } = members;
  warnOfUnknownOptions(where, members, ["name", "default", "type"]);
  const [, bare, fallback] = PLACEHOLDER.exec(String(name)) ?? [];
  if (bare) {
    const options = fallback ? ", { default: … }" : "";
    warnOnce(`${where} takes a name, not a placeholder. Write @Value("${bare}"${options}).`);
  }
  if (typeof type === "string") {
    warnOnce(`${where} has text as its type. Give the class, as in { type: Number }.`);
  }
}

function prepare({ members, label, declaredTypes }: InjectionPoint<object>): InjectionStep {
  const { name, ...options } = members as SettingMembers;
  if (typeof name !== "string") {
    throw invalidAnnotation(`@Value on ${label} names no setting.`, 'Write @Value("db.port").');
  }
  const written = options.type ?? declaredTypes()[0];
  const type = withoutNull(written);
  return { needs: [settingNeed(name, { ...options, type, takesNull: type !== written })] };
}

/**
 * Injects one of the container's settings.
 *
 * @example
 * @Value("db.port", { default: 5432 }) private port!: number;
 */
export const Value = /* @__PURE__ */ createAnnotation({
  name: "Value",
  id: "beanwire/Value",
  target: ["field", "setter", "method", "parameter"],
  positional: ["name"],
  onApply: (members, { label }) => warnOfMistakes(members, `@Value on ${label}`),
  inject: { prepare },
}) as SettingAnnotation;
