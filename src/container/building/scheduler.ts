import type { Build, Outcome } from "./build.js";
import { fail } from "./settle.js";

/** The builds that can go on. The newest goes first, which makes building depth-first. */
const runnable: Build[] = [];

/** The build whose code is on the stack, so that what that code resolves counts as its need. */
export let running: Build | undefined;

/** Lets the build go on at the next `drain`. */
export function wake(build: Build): void {
  runnable.push(build);
}

/** Runs builds until none can go on or, inside another build, until `wanted` is there. */
export function drain(wanted?: Outcome): void {
  const outer = running;
  try {
    while (runnable.length > 0 && (!outer || wanted?.open)) {
      const build = (running = runnable.pop()!);
      try {
        if (build.thrown) fail(build);
        else build.run.next();
      } catch (error) {
        runnable.push(build);
        // Failing can itself overflow the stack. An outer drain, with more room, then does it.
        if (build.thrown) throw error;
        build.thrown = { error };
      }
    }
  } finally {
    running = outer;
  }
}
