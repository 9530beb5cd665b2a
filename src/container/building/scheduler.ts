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

/** Runs the build until it pauses, or gives the arguments that its source's `make` is to get. */
function resume(build: Build): readonly unknown[] | void {
  return build.thrown ? fail(build) : build.run.next().value;
}

/**
 * Runs builds until none can go on or, inside another build, until `wanted` is there. A chain of
 * factories nests this call, so it calls them itself, and keeps its own frame small.
 */
export function drain(wanted?: Outcome): void {
  const outer = running;
  try {
    while (runnable.length > 0 && (!outer || wanted?.open)) {
      const build = (running = runnable.pop()!);
      try {
        const values = resume(build);
        if (values) build.run.next(build.binding.source!.make!(values, build.scope, build));
      } catch (error) {
        // The stack may be full, so nothing is called here, and the build fails at its next turn.
        runnable[runnable.length] = build;
        // Failing can itself overflow the stack. An outer drain, with more room, then does it.
        if (build.thrown) throw error;
        build.thrown = { error };
      }
    }
  } finally {
    running = outer;
  }
}
