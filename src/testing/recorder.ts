type Callable = (...args: never[]) => unknown;

/**
 * What the built-in stub of a method can do, beside being called. It returns `undefined` at first.
 */
export interface Recorder<Method extends Callable = (...args: unknown[]) => unknown> {
  /** The arguments of each call so far. */
  readonly calls: readonly Parameters<Method>[];
  /** Makes later calls return the value. */
  returns(value: ReturnType<Method>): void;
  /** Makes later calls return a promise of the value. */
  resolves(value: Awaited<ReturnType<Method>>): void;
  /** Makes later calls return a promise that is rejected with the error. */
  rejects(error: unknown): void;
  /** Makes later calls run the function. */
  does(implementation: (...args: Parameters<Method>) => ReturnType<Method>): void;
}

/** A function that records its calls. */
export function createRecorder(): Recorder & Callable {
  const calls: unknown[][] = [];
  let behaviour: ((...args: unknown[]) => unknown) | undefined;
  const record = (...args: unknown[]): unknown => {
    calls.push(args);
    return behaviour?.(...args);
  };
  const does: Recorder["does"] = (implementation) => {
    behaviour = implementation;
  };
  const recorder: Recorder = {
    calls,
    does,
    returns: (value) => does(() => value),
    resolves: (value) => does(() => Promise.resolve(value)),
    // Each call makes its own promise: one made now would be unhandled until the first call.
    rejects: (error) => does(() => Promise.reject(error as Error)),
  };
  return Object.assign(record, recorder);
}
