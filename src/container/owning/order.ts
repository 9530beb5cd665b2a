import { components } from "../graph/components.js";
import { Kept } from "./kept.js";

const byAge = (one: Kept, other: Kept): number => one.age - other.age;

/**
 * The beans, each before those that it holds and otherwise the youngest first. `isNear` bounds the
 * search for what they hold, so that a request's scope does not visit the singletons.
 */
export function holdersFirst(
  beans: Iterable<Kept>,
  isNear: (kept: Kept) => boolean,
  compare = byAge,
): Kept[] {
  const wanted = new Set(beans);
  if (wanted.size < 2) return [...wanted];
  const near = (all: Iterable<unknown>): Kept[] =>
    [...all].filter((one): one is Kept => one instanceof Kept && isNear(one));
  // An object that stands under several tokens is disposed by one record, whichever was handed over.
  const byTarget = new Map<unknown, Kept>();
  for (const kept of wanted) if (kept.target) byTarget.set(kept.target, kept);
  const holds = (kept: Kept): Kept[] =>
    near(
      [kept, ...(kept.holds ?? [])].flatMap((held) => [held, byTarget.get(held.instance)]),
    ).filter((held) => held !== kept);
  const mayHold = (kept: Kept): Kept[] =>
    near(
      [...(kept.mayHold ?? [])].map((binding) => {
        const home = binding.homeFor(kept.scope);
        return binding.kept ?? kept.removedAlong(binding, home) ?? home.beans?.get(binding);
      }),
    );

  // Where a lazy member that was never read closes a cycle, what is really held decides.
  const orderWithinCycle = (group: Kept[]): Kept[] => {
    const members = new Set(group);
    const next = (kept: Kept): Kept[] => holds(kept).filter((held) => members.has(held));
    return components(group.sort(compare), next).flatMap((cycle) => cycle.sort(compare));
  };
  const next = (kept: Kept): Kept[] => holds(kept).concat(mayHold(kept));
  const groups = components([...wanted].sort(compare), next);

  // A bean with the container may hold any other, so it goes before all that do not hold it in turn.
  // A younger value was made by code that may have been given such a bean.
  const early = new Set<Kept>();
  const goesEarly = (kept: Kept): boolean =>
    kept.holdsContainer ||
    (early.size > 0 && (!kept.binding.source || next(kept).some((held) => early.has(held))));
  const late: Kept[] = [];
  for (const group of groups) {
    const isEarly = group.some(goesEarly);
    for (const kept of group[1] ? orderWithinCycle(group) : group) {
      if (isEarly) early.add(kept);
      else late.push(kept);
    }
  }
  return [...late, ...early].filter((kept) => wanted.has(kept)).reverse();
}
