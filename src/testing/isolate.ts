import type { Class } from "../annotation/class.js";
import type { Token } from "../annotation/token-types.js";
import type { Need } from "../bean/recipe.js";
import type { Source } from "../container/binding.js";
import { planFor } from "../container/building/make-bean.js";
import { argumentsOf } from "../container/class-source.js";
import { Container } from "../container/container.js";
import { reach } from "../container/graph/reach.js";
import { type HostOptions, creation } from "../container/hosts.js";
import { bindingsFor } from "../container/lookup.js";
import { SCOPE, type Scope } from "../container/scope.js";
import { nameOf, quoted } from "../container/token.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { didYouMean } from "../errors/nearest-name.js";
import { createRecorder } from "./recorder.js";
import { type StubOf, createStub } from "./stub.js";
import { type TestContainer, type TestContainerOptions, testContainer } from "./test-container.js";

/** The options of `isolate`. */
export interface IsolateOptions<Mock = never> extends TestContainerOptions, HostOptions {
  /** The dependencies to build for real. Their own dependencies are stubs too, unless listed. */
  readonly real?: readonly Token[];
  /** The container whose registrations and settings the real ones come from. It is not changed. */
  readonly app?: Container;
  /** Makes each stubbed method, as `() => sinon.stub()` or `() => mock.fn()` does. */
  readonly stub?: () => Mock;
  /** Runs before the unit is built, to set up stubs that its constructor or `@PostConstruct` uses. */
  readonly prepare?: (stubOf: StubOf<NoInfer<Mock>>) => void;
}

/** A class under test, with what surrounds it. */
export interface Isolated<T, Mock = never> {
  readonly unit: T;
  readonly stubOf: StubOf<Mock>;
  /** Holds the real dependencies; dispose it if they need that. */
  readonly container: TestContainer;
}

function needsOf(source: Source): Need[] {
  return [...(source.hidden ?? argumentsOf(source)), ...planFor(source).flatMap((s) => s.needs)];
}

/** The tokens that the class and the real beans around it need, and that are not real. */
function tokensToStub(scope: Scope, type: Class, real: readonly Token[]): Set<Token> {
  const tokens = new Set<Token>();
  reach([creation(scope, type).binding], ({ source, kind }) =>
    (source ? needsOf(source) : []).flatMap((need) => {
      if ("setting" in need) return [];
      const isStub =
        "token" in need && kind !== "alias" && ![Container, ...real].includes(need.token);
      if (isStub) tokens.add(need.token);
      return isStub ? [] : bindingsFor(scope, need);
    }),
  );
  return tokens;
}

function surround<Mock>(
  type: Class,
  options: IsolateOptions<Mock>,
): Omit<Isolated<never, Mock>, "unit"> {
  const { real = [], app, stub = createRecorder, prepare } = options;
  const container = testContainer(app, undefined, options);
  const stubs = new Map<Token, object>();
  for (const token of tokensToStub(container[SCOPE], type, real)) {
    stubs.set(token, createStub(token, stub));
    container.override(token as string, { useValue: stubs.get(token) });
  }
  const stubOf = ((token: Token): object => {
    const found = stubs.get(token);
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
  return { container, stubOf };
}

/**
 * Builds a class with a recording stub for each dependency that is not listed as `real`.
 *
 * @example
 * const { unit, stubOf } = isolate(Signup, { real: [Clock] });
 * unit.signUp("ada");
 * t.deepEqual(stubOf(Mailer).send.calls, [["ada"]]);
 */
export function isolate<T extends object, Mock = never>(
  type: Class<T>,
  options: IsolateOptions<Mock> = {},
): Isolated<T, Mock> {
  const around = surround(type, options);
  return { ...around, unit: around.container.create(type, options) };
}

/** As `isolate`, but waits for an async `@PostConstruct` and for real beans that are async. */
export async function isolateAsync<T extends object, Mock = never>(
  type: Class<T>,
  options: IsolateOptions<Mock> = {},
): Promise<Isolated<T, Mock>> {
  const around = surround(type, options);
  return { ...around, unit: await around.container.createAsync(type, options) };
}
