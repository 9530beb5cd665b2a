import type { BeanwireError } from "../../errors/beanwire-error.js";
import type { Binding } from "../binding.js";
import { circular, notReady } from "../failures.js";
import { reach } from "../graph/reach.js";
import type { Scope } from "../scope.js";
import { type Build, CONSTRUCTED, type Outcome, SETTLED, type Wait } from "./build.js";
import { matesOf } from "./knot.js";
import { obtain } from "./obtain.js";
import { drain, running } from "./scheduler.js";
import { undo } from "./settle.js";

/** Who asks for a bean, and for what. */
export interface Request {
  /** The build whose factory was given the container that is being asked. */
  readonly asker?: Build | undefined;
  /** It is `create` or `inject`, which names no dependency. */
  readonly apart?: boolean;
  readonly root?: object | undefined;
}

/** The build on whose behalf a bean is asked for now, if any. */
export function askerNow(asker: Build | undefined): Build | undefined {
  return running ?? (asker && asker.stage < SETTLED ? asker : undefined);
}

function begin(binding: Binding, scope: Scope, { asker, apart, root }: Request): Outcome {
  const by = askerNow(asker);
  if (by && !apart) (by.binding.asked ??= new Set()).add(binding.token);
  const outcome = obtain(binding, scope, by, apart || (by && by.stage >= CONSTRUCTED));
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
    undo(on);
  }
  drain();
}

function isUnwanted({ binding, knot }: Build): boolean {
  return binding.scope === "transient" && !knot;
}

/** The binding's bean, now. */
export function request(binding: Binding, scope: Scope, details: Request = {}): unknown {
  const outcome = begin(binding, scope, details);
  drain(outcome);
  if (outcome.open) abandon(outcome as Wait, whyBlocked(outcome as Wait));
  if (outcome.error) throw outcome.error;
  return outcome.instance;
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
  const { error, instance } = await settled(requestEventually(binding, scope, details));
  if (error) throw error;
  return instance;
}
