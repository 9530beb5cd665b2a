import { inBackground } from "../container/owning/background.js";
import type { BeanRecord, Held } from "../container/owning/bean-record.js";
import { disposeBean, stopBeans } from "../container/owning/dispose-beans.js";
import { hooksOf } from "../container/owning/hooks.js";
import { holdersFirst } from "../container/owning/order.js";
import type { Scope } from "../container/registry/scope.js";
import type { BeanwireError } from "../core/errors/beanwire-error.js";
import { runCleanups, takeCleanups } from "../core/injection/release.js";
import { reach } from "../core/reach.js";

function isUndisposed(record: BeanRecord): boolean {
  return !!record.scope.owning?.owned?.has(record);
}

/** Undoes what the bean's annotations have set up, and leaves its hooks and parts alone. */
async function stopListening(bean: object): Promise<void> {
  const phases = ["events", "beans"] as const;
  await runCleanups(phases.flatMap((phase) => takeCleanups(bean, phase)));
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
  /** The beans that the test has resolved itself. A fake may pass calls on to one of them. */
  readonly resolved = new WeakSet<object>();
  /** The replaced beans among those. They stay open until the next `start`, or the disposal. */
  readonly #leftOpen: BeanRecord[] = [];
  #underWay = 0;

  constructor(private readonly scope: Scope) {}

  /** Ends the beans that an override has taken out, but for those that its fake may still use. */
  retire(records: readonly BeanRecord[]): void {
    const mayBeUsed = ({ binding, instance }: BeanRecord): boolean =>
      binding.isRemoved && this.resolved.has(instance as object);
    const used = reach<Held>(records.filter(mayBeUsed), (one) => (one as BeanRecord).holds ?? []);
    const open = records.filter((record) => used.has(record));
    this.#end(records.filter((record) => !used.has(record)));
    this.#leftOpen.push(...open);
    for (const { target } of open.filter((record) => this.#mustEnd(record))) {
      if (target) inBackground(this.scope, "Disposing", stopListening(target));
    }
  }

  /** Ends the beans that `retire` has left open. */
  endLeftOpen(): void {
    this.#end(this.#leftOpen.splice(0));
  }

  /** A value lives as long as the container, also a real bean that was made its own override. */
  #mustEnd({ binding, instance }: BeanRecord): boolean {
    return !!binding.recipe && !this.scope.hasValue(instance as object);
  }

  /** Stops and disposes the beans, each before those that it holds. */
  #end(records: readonly BeanRecord[]): void {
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
    const ending = records.filter((record) => this.#mustEnd(record));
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
