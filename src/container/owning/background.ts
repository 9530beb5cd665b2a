// Work that no caller waits for. Disposing does, and its failures go to `onError`.
import { BeanwireError } from "../../errors/beanwire-error.js";
import { runCleanups, takeCleanups } from "../../injection/release.js";
import { failureIn } from "../failures.js";
import type { Scope } from "../scope.js";

/** Hands over a failure that has no caller to receive it. */
export function report({ family }: Scope, error: BeanwireError): void {
  const tell = async (): Promise<unknown> => await Promise.resolve(family.onError(error));
  tell().catch(console.error);
}

/** Reports it if the promise, which the code at `label` returned, is rejected. */
export function reportRejection(scope: Scope, label: string, promise: unknown): Promise<unknown> {
  return Promise.resolve(promise).catch((thrown) => {
    const isNamed = thrown instanceof BeanwireError && thrown.code === "DISPOSE_FAILED";
    report(scope, isNamed ? thrown : failureIn(scope, label, thrown));
  });
}

/** The same for a promise that the scope's disposal has to wait for. */
export function inBackground(scope: Scope, label: string, promise: unknown): void {
  const work: Promise<unknown> = reportRejection(scope, label, promise).then(() =>
    scope.endWork(work),
  );
  scope.addWork(work);
}

/** Empties the list of hosts, and undoes each in turn, the last first. `first` is awaited before. */
export function rollBackAll(scope: Scope, hosts: object[], first?: Promise<BeanwireError[]>): void {
  if (!hosts[0] && !first) return;
  // Whatever needs no waiting is done before this function returns.
  const undoAll = async (newestFirst: object[]): Promise<void> => {
    for (const error of first ? await first : []) report(scope, error);
    for (const host of newestFirst) {
      try {
        const pending = runCleanups(takeCleanups(host), true);
        if (pending) await pending;
      } catch (error) {
        report(scope, error as BeanwireError);
      }
    }
  };
  inBackground(scope, "Cleaning up", undoAll(hosts.splice(0).reverse()));
}
