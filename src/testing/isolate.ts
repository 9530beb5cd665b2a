import type { Container } from "../container/container.js";
import {
  type Creatable,
  type CreateOptions,
  type HostJob,
  type HostOptions,
  runJob,
  runJobAsync,
} from "../container/making/hosts.js";
import type { List } from "../container/registry/argument-types.js";
import { SCOPE } from "../container/registry/scope-container.js";
import type { AnnotationType } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { BeanwireError, amended } from "../core/errors/beanwire-error.js";
import { didYouMean } from "../core/errors/nearest-name.js";
import { warnOfUnknownOptions } from "../core/errors/unknown-options.js";
import type { Token } from "../core/token-types.js";
import { nameOf, quoted } from "../core/token.js";
import { createRecorder } from "./recorder.js";
import { stubAround } from "./stub-around.js";
import type { StubOf } from "./stub.js";
import { type TestContainer, type TestContainerOptions, testContainer } from "./test-container.js";
import { unitJob } from "./unit-job.js";

/** The options of `isolate`. */
export interface IsolateOptions<Mock = never> extends TestContainerOptions, HostOptions {
  /**
   * The dependencies to build for real. Their own dependencies are stubs too, unless listed. That
   * includes what a factory needs, by `args` or from its container. A real `@Provides` method is
   * called on its real module. Interceptors are skipped, unless they are listed here.
   */
  readonly real?: readonly (Token | AnnotationType<object>)[];
  /** The container whose registrations and settings the real ones come from. It is not changed. */
  readonly app?: Container;
  /** Makes each stubbed method, as `() => sinon.stub()` or `() => mock.fn()` does. */
  readonly stub?: () => Mock;
  /**
   * Runs before the unit is built, to set up stubs that its constructor or `@PostConstruct` uses.
   */
  readonly prepare?: (stubOf: StubOf<NoInfer<Mock>>) => void;
}

/** A class under test, with what surrounds it. */
export interface Isolated<T, Mock = never> {
  readonly unit: T;
  readonly stubOf: StubOf<Mock>;
  /** Holds the real dependencies; dispose it if they need that. */
  readonly container: TestContainer;
}

const OPTIONS = [
  "real",
  "app",
  "settings",
  "profiles",
  "stub",
  "prepare",
  "root",
  "signal",
  "extraArgs",
];

/** Those of the options that are for `create`. */
function createOptionsOf({ root, signal, extraArgs }: CreateOptions): CreateOptions {
  return { root, signal, extraArgs };
}

function surround<Mock>(
  type: Class,
  options: IsolateOptions<Mock>,
): Omit<Isolated<never, Mock>, "unit"> & { readonly job: HostJob } {
  warnOfUnknownOptions("isolate()", options, OPTIONS);
  const { real = [], app, settings, profiles, stub = createRecorder, prepare } = options;
  const container = testContainer(app, undefined, { settings, profiles });
  const job = unitJob(container[SCOPE], type, createOptionsOf(options));
  const { stubs, stubFor, hasFactoryWithoutArgs } = stubAround(
    container[SCOPE],
    job.binding,
    real,
    stub,
  );
  const stubOf = ((token: Token): object => {
    // What a factory resolves is known only once it runs.
    const found = stubs.get(token) ?? (hasFactoryWithoutArgs && stubFor(token));
    if (found) return found;
    const reason = real.includes(token) ? "it is listed as real" : "nothing here needs it";
    const names = [...stubs.keys()].map(nameOf);
    throw new BeanwireError(
      "MISSING_BEAN",
      `${type.name} has no stub for ${quoted(token)}: ${reason}.`,
      `${didYouMean(nameOf(token), names)}Its stubs are: ${names.join(", ") || "none"}.`,
    );
  }) as StubOf<Mock>;
  prepare?.(stubOf);
  return { container, stubOf, job };
}

/**
 * Builds a class with a recording stub for each dependency that is not listed as `real`.
 * `factoryOf(Class)` gives the stub of that class.
 *
 * @example
 * const { unit, stubOf } = isolate(Signup, { real: [Clock] });
 * unit.signUp("ada");
 * t.deepEqual(stubOf(Mailer).send.calls, [["ada"]]);
 */
export function isolate<T extends object, Mock = never, Declared extends List = never[]>(
  type: Creatable<T, Declared>,
  options: IsolateOptions<Mock> & CreateOptions<NoInfer<Declared>> = {},
): Isolated<T, Mock> {
  const { job, ...around } = surround(type, options);
  try {
    return { ...around, unit: runJob(around.container[SCOPE], job) as T };
  } catch (error) {
    const isAsync = error instanceof BeanwireError && error.code === "ASYNC_BEAN";
    if (!isAsync) throw error;
    throw amended(error, { fix: "Await isolateAsync() instead." });
  }
}

/** As `isolate`, but waits for an async `@PostConstruct` and for real beans that are async. */
export async function isolateAsync<T extends object, Mock = never, Declared extends List = never[]>(
  type: Creatable<T, Declared>,
  options: IsolateOptions<Mock> & CreateOptions<NoInfer<Declared>> = {},
): Promise<Isolated<T, Mock>> {
  const { job, ...around } = surround(type, options);
  return { ...around, unit: (await runJobAsync(around.container[SCOPE], job)) as T };
}
