// Work that no caller waits for. `dispose` waits for it, and its failures go to `onError`.
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { runCleanups, takeCleanups } from "../../core/injection/release.js";
import { redactedFailure } from "../registry/failures.js";
import type { Scope } from "../registry/scope.js";
import { addWork, endWork } from "./holdings.js";

/** Hands over a failure that has no caller to receive it. */
export function report({ family }: Scope, error: BeanwireError): void {
  const tell = async (): Promise<unknown> => await Promise.resolve(family.onError(error));
  tell().catch(console.error);
}

/** Reports it if the promise, which the code at `label` returned, is rejected. */
export function reportRejection(scope: Scope, label: string, promise: unknown): Promise<unknown> {
  return Promise.resolve(promise).catch((thrown) => {
    const isNamed = thrown instanceof BeanwireError && thrown.code === "DISPOSE_FAILED";
    report(
      scope,
      isNamed ? scope.family.hideSecrets(thrown) : redactedFailure(scope, label, thrown),
    );
  });
}

/** The same for a promise that the scope's disposal has to wait for. */
export function inBackground(scope: Scope, label: string, promise: unknown): object {
  const work: Promise<unknown> = reportRejection(scope, label, promise).then(() =>
    endWork(scope, work),
  );
  addWork(scope, work);
  return work;
}

function rollBackInTurn(scope: Scope, hosts: object[]): Promise<unknown> | undefined {
  const note = (error: unknown): void => report(scope, error as BeanwireError);
  while (hosts.length > 0) {
    try {
      const pending = runCleanups(takeCleanups(hosts.pop()!), true);
      if (pending) return pending.catch(note).then(() => rollBackInTurn(scope, hosts));
    } catch (error) {
      note(error);
    }
  }
  return undefined;
}

/** Empties the list of hosts, and undoes each in turn, the last first. */
export function rollBackAll(scope: Scope, hosts: object[]): void {
  const pending = rollBackInTurn(scope, hosts.splice(0));
  if (pending) inBackground(scope, "Cleaning up", pending);
}
