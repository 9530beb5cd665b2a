import * as React from "react";

/**
 * `<Activity>` hides a tree by cleaning up its ordinary effects, so there only an insertion effect
 * tells that it is still mounted. A React without it (before 19.2) needs no such help, and would
 * never clean that effect up in a tree that is removed behind a Suspense fallback.
 */
function hasActivity(): boolean {
  return "Activity" in React;
}

/** Ends something once all who held it have let go, and the children have cleaned up. */
export class Holds {
  private count = 0;

  constructor(private readonly end: () => void) {}

  /** Returns the function that lets go. StrictMode's second run holds again in time. */
  hold(): () => void {
    this.count++;
    return () => {
      this.count--;
      queueMicrotask(() => {
        if (this.count === 0) this.end();
      });
    };
  }
}

/** Holds from the component's commit until it is unmounted, if `isOwner` agrees at that commit. */
export function useHold(holds: Holds, isOwner: () => boolean): void {
  React.useInsertionEffect(() => (isOwner() && hasActivity() ? holds.hold() : undefined), [holds]);
  // This one is cleaned up last, together with the children's effects, which may use their beans.
  React.useEffect(() => (isOwner() ? holds.hold() : undefined), [holds]);
}
