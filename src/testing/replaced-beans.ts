import { inBackground } from "../container/owning/background.js";
import type { BeanRecord } from "../container/owning/bean-record.js";
import { disposeBean, stopBeans } from "../container/owning/dispose-beans.js";
import { hooksOf } from "../container/owning/hooks.js";
import { holdersFirst } from "../container/owning/order.js";
import type { Scope } from "../container/registry/scope.js";
import type { BeanwireError } from "../core/errors/beanwire-error.js";

function isUndisposed(record: BeanRecord): boolean {
  return !!record.scope.owning?.owned?.has(record);
}

/**
 * Ends the beans that overrides have replaced. `override` cannot be awaited, so this waits only
 * where a bean makes it: otherwise their listeners are gone when `override` returns.
 */
export class ReplacedBeans {
  /** What has failed, for the container's `dispose` to report. */
  readonly failures: BeanwireError[] = [];
  /** The latest ending, which comes after all earlier ones. */
  ending: Promise<void> | undefined;
  #underWay = 0;

  constructor(private readonly scope: Scope) {}

  /** Stops and disposes the beans, each before those that it holds. */
  end(records: readonly BeanRecord[]): void {
    if (records.length === 0) return;
    this.ending = this.#endAfter(this.#underWay > 0 ? this.ending : undefined, records);
    inBackground(this.scope, "Disposing", this.ending);
  }

  async #endAfter(
    earlier: Promise<void> | undefined,
    records: readonly BeanRecord[],
  ): Promise<void> {
    this.#underWay++;
    if (earlier) await earlier;
    for (const { build } of records) if (build) await build.ending();
    // A value lives as long as the container, also a real bean that was made its own override.
    const ending = records.filter(
      (record) => record.binding.recipe && !this.scope.hasValue(record.instance as object),
    );
    const ordered = holdersFirst(ending.filter(isUndisposed), ({ isRemoved }) => isRemoved);
    if (ordered.some(({ target }) => hooksOf.has(target!))) {
      this.failures.push(...(await stopBeans(ordered)));
    }
    for (const record of ordered) {
      const disposal = disposeBean(record).then((errors) => this.failures.push(...errors));
      if (isUndisposed(record)) await disposal;
    }
    this.#underWay--;
  }
}
