// What happens when a caller that cannot wait meets a bean that is not ready.
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { reach } from "../../core/reach.js";
import { notReady } from "../registry/failures.js";
import type { Build } from "./build.js";
import type { Asker } from "./call.js";
import { inOneCycle, loopError } from "./cycle.js";
import { positionOf } from "./position.js";

/**
 * Ends the asker's wait, and gives the error for it. A singleton or scoped bean is still finished.
 */
export function stopWaiting(wanted: Build, asker: Asker): BeanwireError {
  const { build: parent, call } = asker;
  const chain = [...reach([wanted], ({ waitsFor }) => (waitsFor ? [waitsFor] : []))];
  const slow = chain.pop()!;
  const loop = inOneCycle(wanted, parent) && !slow.isAwaiting && loopError(wanted, parent!);
  wanted.waiters.splice(wanted.waiters.lastIndexOf(asker), 1);
  // `start` takes over the wait, and so will hear of a failure.
  if (call.round) {
    call.round.awaited.add(wanted);
    wanted.waiters.push(call.origin);
  }
  return loop || notReady(slow.binding, chain.reverse().flatMap(positionOf));
}
