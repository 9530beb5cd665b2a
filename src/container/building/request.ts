import type { BeanwireError } from "../../errors/beanwire-error.js";
import type { Binding } from "../binding.js";
import { circular, notReady } from "../failures.js";
import { reach } from "../graph/reach.js";
import type { Scope } from "../scope.js";
import { type Build, type Outcome, SETTLED, Wait } from "./build.js";
import { matesOf } from "./knot.js";
import { obtain } from "./obtain.js";
import { drain, running } from "./scheduler.js";
import { undo } from "./settle.js";

/** Who asks for a bean, and for what. */
export interface Request {
  /** The build whose factory was given the container that is being asked. */
  readonly asker?: Build | undefined;
  /** It is `create` or `inject`, which names no dependency. */
  readonly isHost?: boolean;
  readonly root?: object | undefined;
}

/** The build on whose behalf a bean is asked for now, if any. */
export function askerNow(asker: Build | undefined): Build | undefined {
  return running ?? (asker && asker.stage < SETTLED ? asker : undefined);
}

function begin(binding: Binding, scope: Scope, { asker, isHost, root }: Request = {}): Outcome {
  const outcome = obtain(binding, scope, askerNow(asker), isHost ? "host" : "resolved");
  if (root) (outcome as Wait).on.root = root;
  return outcome;
}

function whyBlocked({ on }: Wait): BeanwireError {
  const builds = [...reach([on], (b) => [...b.waits.map((wait) => wait.on), ...matesOf(b)])];
  const slow = builds.findIndex(({ awaiting }) => awaiting);
  if (slow < 0) return circular(builds.map(({ binding }) => binding));
  const path = builds.slice(0, slow).flatMap(({ at }) => at?.label ?? []);
  return notReady(builds[slow]!.binding.token, path.reverse());
}

/** Gives up a wait. Transients stop, as nobody else can want them; lasting beans build on. */
function abandon(wait: Wait, error: BeanwireError): void {
  const unwanted = reach([wait], ({ on }) => (isUnwanted(on) ? on.waits : []));
  for (const each of unwanted) {
    const { on } = each;
    each.close(error);
    if (!isUnwanted(on)) continue;
    on.doom = error;
    on.scope.busy?.delete(on);
    undo(on);
  }
  drain();
}

function isUnwanted({ binding, knot }: Build): boolean {
  return binding.scope === "transient" && !knot;
}

function beanOf(outcome: Outcome): unknown {
  if (outcome.open) abandon(outcome as Wait, whyBlocked(outcome as Wait));
  if (outcome.error) throw outcome.error;
  return outcome.instance;
}

/** The binding's bean, now. */
export function request(binding: Binding, scope: Scope, details?: Request): unknown {
  const outcome = begin(binding, scope, details);
  drain(outcome);
  return beanOf(outcome);
}

/** When the outcome is there. It is wrapped, since a bean may have a `then` of its own. */
export function settled(outcome: Outcome): Promise<Outcome> {
  return new Promise((resolve) => {
    if (outcome.open) (outcome as Wait).onClose = () => resolve(outcome);
    else resolve(outcome);
  });
}

/** Starts on the binding's bean, and does all that needs no waiting. */
export function requestEventually(binding: Binding, scope: Scope, details: Request = {}): Outcome {
  const outcome = begin(binding, scope, details);
  drain(outcome);
  return outcome;
}

/** The binding's bean, once it is ready. */
export async function requestAsync(
  binding: Binding,
  scope: Scope,
  details: Request,
): Promise<unknown> {
  return beanOf(await settled(requestEventually(binding, scope, details)));
}

/** When nothing is being built or cleaned up in the scope any more. */
export async function quiet(scope: Scope): Promise<void> {
  while (scope.pending?.size || scope.busy?.size) {
    for (const build of scope.pending?.values() ?? []) await settled(new Wait(undefined, build));
    for (const promise of scope.busy?.values() ?? []) await promise;
  }
}
