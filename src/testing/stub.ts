import { descriptorOf } from "../core/descriptors.js";
import type { Token } from "../core/token-types.js";
import { type Recorder, createRecorder } from "./recorder.js";

type Callable = (...args: never[]) => unknown;
type Key = string | symbol;

type Stubbed<Value, Mock, Otherwise> = Value extends Callable
  ? [Mock] extends [never]
    ? Recorder<Value>
    : Mock
  : Otherwise;

/**
 * A `T` whose methods are stubs: the user's own kind `Mock`, or else a {@link Recorder}. If `T` is
 * a function, it is such a stub itself, and its `call`, `apply` and `bind` are taken for methods. It
 * has no `then`, so it can be awaited.
 */
export type Stub<T, Mock = never> = T &
  Stubbed<T, Mock, unknown> & {
    -readonly [Name in keyof T]: [T[Name]] extends [Callable]
      ? Stubbed<T[Name], Mock, never>
      : T[Name];
  };

/** Gives the stub that stands in for a token. */
export type StubOf<Mock = never> = <T>(token: Token<T>) => Stub<T, Mock>;

// What `await`, JSON and test runners look for. A stub that had them would be taken for a promise,
// a matcher or a DOM node.
const PROBED = ["then", "toJSON", "asymmetricMatch", "$$typeof", "nodeType"];

// A mock of Sinon's has these, but on a stub they are likelier to be an interface's methods.
const COMMON_NAMES = ["id", "get", "set", "value", "reset", "invoke"];

function define(target: object, name: Key, value: unknown): boolean {
  return Reflect.defineProperty(target, name, { value, writable: true, configurable: true });
}

/** The traps that give an object every method, made when it is first looked for. */
function stubbing(
  createMethod: () => unknown,
): Required<Pick<ProxyHandler<object>, "get" | "set" | "getOwnPropertyDescriptor">> {
  function get(target: object, name: Key): unknown {
    if (Object.hasOwn(target, name) || name === "constructor") return Reflect.get(target, name);
    // Not the class's own `toString` or `valueOf`, which is real code too.
    if (name in Object.prototype) return Reflect.get(Object.prototype, name, target);
    const found = descriptorOf(target, name as string);
    const isProbe = typeof name === "symbol" || PROBED.includes(name);
    if (found ? !found.isMethod || name === "then" : isProbe) return undefined;
    const method = createMethod();
    define(target, name, method);
    return method;
  }

  // A spy looks for what to call through to. If the stub lacked it, the spy would take the class's.
  function getOwnPropertyDescriptor(target: object, name: Key): PropertyDescriptor | undefined {
    const value = get(target, name);
    const own = Reflect.getOwnPropertyDescriptor(target, name);
    const inherited = descriptorOf(target, name as string);
    if (own || !inherited || name === "constructor") return own;
    if ("value" in inherited) return { value, writable: true, configurable: true };
    return { get: () => undefined, set: () => {}, configurable: true };
  }

  // The class's own setters would run real code, and reach for fields that are not there.
  return { get, getOwnPropertyDescriptor, set: define };
}

/**
 * The stub for a token that is no class. Nothing tells whether that stands for an object or for a
 * function, so the stub is both.
 */
function callableStub(createMock: () => unknown): object {
  const mock = Object(createMock()) as Callable;
  const isOfMock = (name: Key): boolean =>
    Reflect.get(mock, name) !== undefined &&
    !(name in Function.prototype) &&
    !COMMON_NAMES.includes(name as string);
  const traps = stubbing(createMock);
  const target = (): void => {};
  Reflect.deleteProperty(target, "name");
  Reflect.deleteProperty(target, "length");
  Reflect.setPrototypeOf(target, Object.prototype);
  return new Proxy(target, {
    ...traps,
    apply: (_, receiver, args): unknown => Reflect.apply(mock, receiver, args),
    get(_, name, receiver): unknown {
      if (Object.hasOwn(target, name) || !isOfMock(name)) return traps.get(target, name, receiver);
      const member: unknown = Reflect.get(mock, name);
      if (typeof member !== "function") return member;
      if (createMock !== createRecorder) return member.bind(mock);
      // An interface may have a method `returns` too, so this one is recorded like any other.
      const method = traps.get(target, name, receiver) as Recorder;
      method.does(member as (...args: unknown[]) => unknown);
      return method;
    },
  });
}

/** An object on which every method exists, as a mock that `createMock` makes. */
export function createStub(token: Token, createMock: () => unknown): object {
  if (typeof token !== "function") return callableStub(createMock);
  return new Proxy(Object.create(token.prototype as object) as object, stubbing(createMock));
}
