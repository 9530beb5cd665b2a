import { descriptorOf } from "../core/descriptors.js";
import type { Token } from "../core/token-types.js";
import type { Recorder } from "./recorder.js";

/**
 * A `T` whose methods are stubs: the user's own kind `Mock`, or else a {@link Recorder}. It has no
 * `then`, so it can be awaited.
 */
export type Stub<T, Mock = never> = T & {
  -readonly [Key in keyof T]: T[Key] extends (...args: never[]) => unknown
    ? [Mock] extends [never]
      ? Recorder<T[Key]>
      : Mock
    : T[Key];
};

/** Gives the stub that stands in for a token. */
export type StubOf<Mock = never> = <T>(token: Token<T>) => Stub<T, Mock>;

// What `await`, JSON and test runners look for. A stub that had them would be taken for a promise,
// a matcher or a DOM node.
const PROBED = ["then", "toJSON", "asymmetricMatch", "$$typeof", "nodeType"];

/** An object on which every method exists, made by `createMethod` when it is first read. */
export function createStub(token: Token, createMethod: () => unknown): object {
  const isClass = typeof token === "function";
  const target = Object.create(isClass ? (token.prototype as object) : Object.prototype) as object;
  return new Proxy(target, {
    get(_, name): unknown {
      if (Object.hasOwn(target, name) || name === "constructor") return Reflect.get(target, name);
      // Not the class's own `toString` or `valueOf`, which is real code too.
      if (name in Object.prototype) return Reflect.get(Object.prototype, name, target);
      const found = descriptorOf(target, name as string);
      const isProbe = typeof name === "symbol" || PROBED.includes(name);
      if (found ? !found.isMethod || name === "then" : isProbe) return undefined;
      const value = createMethod();
      Object.defineProperty(target, name, { value, writable: true, configurable: true });
      return value;
    },
    // The class's own setters would run real code, and reach for fields that are not there.
    set: (_, name, value: unknown) =>
      Reflect.defineProperty(target, name, { value, writable: true, configurable: true }),
  });
}
