// Builds that wait for each other form a cycle. Its members get each other's instances as soon as
// there are any, none is initialised until all are wired, and they succeed or fail together.
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { addTo } from "../../core/group-by.js";
import { reach } from "../../core/reach.js";
import { circular } from "../registry/failures.js";
import { type Build, CONSTRUCTING, ENDED, INITIALISED, WIRED } from "./build.js";

/** The builds that need each other. */
export interface Cycle {
  readonly members: Build[];
  /** The members that are wired, and wait for the others to be. */
  readonly wired: Build[];
  unwired: number;
  uninitialised: number;
  /** Once a member has failed: why, and what is undone when the last member has ended. */
  failure?: { readonly error: BeanwireError; readonly parts: object[]; readonly ended: object[] };
}

/** Whether both are members of one cycle. */
export function inOneCycle(one: Build, other: Build | undefined): boolean {
  return !!one.cycle && one.cycle === other?.cycle;
}

/** Whether the asker may take the build's instance, or its error. */
export function isUsable(build: Build, asker: Build | undefined): boolean {
  return build.stage === ENDED || (build.stage > CONSTRUCTING && inOneCycle(build, asker));
}

/** Makes a member fail as the rest of its cycle has. */
export function throwIfCycleFailed(build: Build): void {
  if (build.cycle?.failure) throw build.noteError(build.cycle.failure.error);
}

/** The unfinished builds that wait for this one, by a need or through their code. */
export function waitingFor({ waiters }: Build): Build[] {
  return waiters
    .map((waiter) => waiter.build)
    .filter((waiter): waiter is Build => !!waiter && waiter.stage < ENDED);
}

/**
 * The same, plus the rest of its cycle. To keep the search linear, the first member links to all
 * the others, and they link only to it.
 */
function heldUpBy(build: Build): Build[] {
  const { members = [] } = build.cycle ?? {};
  return waitingFor(build).concat(members[0] === build ? members : members.slice(0, 1));
}

/**
 * The builds on the chains of waiting that lead from an `isStart` build to `end`, in that order.
 */
function between(
  isStart: (build: Build) => boolean,
  end: Build,
  waitersOf: (build: Build) => Build[],
): Build[] {
  const waitsFor = new Map<Build, Build[]>();
  const behind = reach([end], (build) => {
    const waiters = isStart(build) ? [] : waitersOf(build);
    for (const waiter of waiters) addTo(waitsFor, waiter, build);
    return waiters;
  });
  return [...reach([...behind].filter(isStart), (build) => waitsFor.get(build) ?? [])];
}

/** The error for a loop from `wanted` to `asker`, through the builds that `accepts` lets pass. */
export function loopError(
  wanted: Build,
  asker: Build,
  accepts: (build: Build) => boolean = () => true,
): BeanwireError | undefined {
  const waitersOf = (build: Build): Build[] => waitingFor(build).filter(accepts);
  const loop = between((build) => build === wanted, asker, waitersOf);
  return loop.length > 0 ? circular(loop.map(({ binding }) => binding)) : undefined;
}

function join(cycle: Cycle, build: Build): void {
  build.cycle = cycle;
  build.binding.wasInCycle = true;
  cycle.members.push(build);
  if (build.stage < WIRED) cycle.unwired++;
  if (build.stage === WIRED) cycle.wired.push(build);
  if (build.stage < INITIALISED) cycle.uninitialised++;
  build.announceChange();
}

const hasNoInstance = ({ stage }: Build): boolean => stage === CONSTRUCTING;

/**
 * Call it when `asker` starts to wait for the unfinished `wanted`. If that closes a loop, its
 * builds become a cycle. It throws if none of them can be constructed first.
 */
export function closeLoop(wanted: Build, asker: Build): void {
  if (wanted.isAwaiting && !wanted.hasAsked && !wanted.cycle) return;
  if (hasNoInstance(wanted) && hasNoInstance(asker)) {
    const deadlock = loopError(wanted, asker, hasNoInstance);
    if (deadlock) throw deadlock;
  }
  if (inOneCycle(wanted, asker)) return;
  const loop = between((build) => build === wanted || inOneCycle(build, wanted), asker, heldUpBy);
  const failure = loop.find((build) => build.cycle?.failure)?.cycle!.failure;
  if (failure) throw failure.error;
  const cycle = wanted.cycle ?? { members: [], wired: [], unwired: 0, uninitialised: 0 };
  for (const build of loop) {
    if (build.cycle === cycle) continue;
    for (const member of build.cycle?.members ?? [build]) join(cycle, member);
  }
}
