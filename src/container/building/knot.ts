// Builds that wait on each other form a knot. One of them is given another's instance early, no
// `@PostConstruct` runs until all are wired, and none is handed out until all have finished.
import { circular } from "../failures.js";
import { reach } from "../graph/reach.js";
import { type Build, CONSTRUCTED, FINISHED, WIRED, type Wait } from "./build.js";
import { wake } from "./scheduler.js";

type Neighbours = (build: Build) => Build[];

/** Enough of the build's knot to reach all of it. */
export function matesOf(build: Build): Build[] {
  const { knot = [] } = build;
  return knot[0] === build ? knot : knot.slice(0, 1);
}

/** The builds on any loop that the wait closes, starting with the one it is for. */
function loopThrough({ by, on }: Wait, alsoWaitsOn: Neighbours): Build[] {
  const behind = reach([by!], (build) => [
    ...build.waiters.flatMap((wait) => wait.by ?? []),
    ...alsoWaitsOn(build),
  ]);
  const ahead: Neighbours = (build) =>
    [...build.waits.map((wait) => wait.on), ...alsoWaitsOn(build)].filter((b) => behind.has(b));
  return behind.has(on) ? [...reach([on], ahead)] : [];
}

/** Lets every member go on that can, now that one has come further or the knot has grown. */
export function loosen(knot: readonly Build[]): void {
  const reached = Math.min(...knot.map(({ stage }) => stage));
  for (const member of knot) {
    for (const wait of member.waiters) {
      const { by } = wait;
      if (by?.knot === knot && member.stage >= (by.stage < WIRED ? WIRED : FINISHED)) wait.close();
    }
    if (member.gate && (member.gate <= reached || member.doom)) {
      member.gate = undefined;
      wake(member);
    }
  }
}

/** Deals with the cycle that a new wait on an unfinished build closes, if it closes one. */
export function untangle(wait: Wait): void {
  const knot = loopThrough(wait, matesOf);
  while (knot.length > 0 && wait.open) {
    const loop = loopThrough(wait, () => []);
    if (loop.length === 0) break;
    const early = [wait, ...loop.flatMap(({ waits }) => waits)].find(
      ({ on }) => on.stage >= CONSTRUCTED && loop.includes(on),
    );
    if (!early) return wait.close(circular(loop.map(({ binding }) => binding)));
    early.close();
  }
  for (const member of knot.sort((a, b) => a.depth - b.depth)) {
    member.knot = knot;
    member.binding.intricate = true;
  }
  loosen(knot);
}
