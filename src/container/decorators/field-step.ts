import type { AbstractClass } from "../../core/annotation/class.js";
import { labelOf } from "../../core/annotation/decorator-modes.js";
import type { AnnotationRecord } from "../../core/annotation/records.js";
import { valueHandling, valueWithoutContainer } from "../../core/annotation/value-handling.js";
import type { Dependency } from "../../core/dependency.js";
import { binderSupport } from "../../core/injection/binder-support.js";
import { namesBean } from "../../core/injection/declared-class.js";
import { type Point, pointOf } from "../../core/injection/injection-point.js";
import type { Step } from "../../core/injection/plan.js";
import { isPlainToken } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";

/**
 * The step that puts one bean into a public field. Most steps are such, and run once, for a
 * singleton. So its label and its injection point are made only if something asks for them.
 */
class FieldStep implements Step {
  readonly phase = "beans";
  readonly valueWithoutContainer = valueWithoutContainer;
  readonly needs: readonly Dependency[];
  readonly #owner: AbstractClass;
  readonly #record: AnnotationRecord;
  #point: Point | undefined;

  constructor(owner: AbstractClass, record: AnnotationRecord, need: Dependency) {
    this.needs = [need];
    this.#owner = owner;
    this.#record = record;
  }

  get label(): string {
    return labelOf(this.#owner.name, this.#record.site.name);
  }

  get point(): Point {
    this.#point ??= pointOf(this.#owner, this.#record);
    return this.#point;
  }

  get assign(): Point["assign"] {
    return this.point.assign;
  }

  run(host: object, _: unknown, values: readonly unknown[]): void {
    (host as Record<string | symbol, unknown>)[this.#record.site.name!] = values[0];
  }
}

/** The token of a use that has no options, if it is given outright or as the declared class. */
function plainTokenOf({ site, members }: AnnotationRecord): Token | undefined {
  const { token, optional, all, lazy, owned } = members;
  if (optional || all || lazy || owned) return undefined;
  if ("token" in members) return isPlainToken(token) ? token : undefined;
  const [declared] = valueHandling.declaredTypes(site);
  return namesBean(declared) ? declared : undefined;
}

/** The step for a use of `@Inject`, if it does no more than set a public field. */
export function fieldStepOf(owner: AbstractClass, record: AnnotationRecord): Step | undefined {
  const { kind, access } = record.site;
  // A binder may know more of the field than its annotation does.
  if (kind !== "field" || access || binderSupport.prepare) return undefined;
  const token = plainTokenOf(record);
  return token ? new FieldStep(owner, record, { token }) : undefined;
}
