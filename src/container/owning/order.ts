import { components } from "../../core/components.js";
import { BeanRecord } from "./bean-record.js";
import { valueRecordOf } from "./register.js";

const byReadyOrder = (one: BeanRecord, other: BeanRecord): number =>
  one.readyOrder - other.readyOrder;

/**
 * The beans, each before those that it holds and otherwise the youngest first. `isInRange` bounds
 * the search for what they hold, so that a request's scope does not visit the singletons.
 */
export function holdersFirst(
  beans: Iterable<BeanRecord>,
  isInRange: (record: BeanRecord) => boolean,
  compare = byReadyOrder,
): BeanRecord[] {
  const wanted = new Set(beans);
  if (wanted.size < 2) return [...wanted];
  const near = (all: Iterable<unknown>): BeanRecord[] =>
    [...all].filter((one): one is BeanRecord => one instanceof BeanRecord && isInRange(one));
  // An object with several tokens has several records, of which one disposes it. Holding any of
  // them counts as holding that one.
  const byTarget = new Map<unknown, BeanRecord>();
  for (const record of wanted) if (record.target) byTarget.set(record.target, record);
  const holds = (record: BeanRecord): BeanRecord[] =>
    near(
      [record, ...(record.holds ?? [])].flatMap((held) => [held, byTarget.get(held.instance)]),
    ).filter((held) => held !== record);
  const mayHold = (record: BeanRecord): BeanRecord[] =>
    near(
      [...(record.mayHold ?? [])].map((binding) => {
        const home = binding.homeFor(record.scope);
        return (
          valueRecordOf(binding) ??
          record.removedAlong(binding, home) ??
          home.owning?.beans.get(binding)
        );
      }),
    );

  // Where a lazy member that was never read closes a cycle, what is really held decides.
  const orderWithinCycle = (group: BeanRecord[]): BeanRecord[] => {
    const members = new Set(group);
    const next = (record: BeanRecord): BeanRecord[] =>
      holds(record).filter((held) => members.has(held));
    return components(group.sort(compare), next).flatMap((cycle) => cycle.sort(compare));
  };
  const next = (record: BeanRecord): BeanRecord[] => holds(record).concat(mayHold(record));
  const groups = components([...wanted].sort(compare), next);

  // A bean that has the container may use any other, so it is disposed early, as are its holders.
  // So is a value that was registered after it, since that may have been made from it.
  const early = new Set<BeanRecord>();
  const goesEarly = (record: BeanRecord): boolean =>
    record.holdsContainer ||
    (early.size > 0 && (!record.binding.recipe || next(record).some((held) => early.has(held))));
  const late: BeanRecord[] = [];
  for (const group of groups) {
    const isEarly = group.some(goesEarly);
    for (const record of group.length > 1 ? orderWithinCycle(group) : group) {
      if (isEarly) early.add(record);
      else late.push(record);
    }
  }
  return [...late, ...early].filter((record) => wanted.has(record)).reverse();
}
