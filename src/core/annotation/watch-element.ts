import { showingSource } from "../../interop/function-source/code.js";
import type { Site } from "./decorator-modes.js";
import { originalOf, originals } from "./wrappers.js";

type OnUse = (receiver?: unknown) => void;

function watch(original: unknown, onUse: OnUse): unknown {
  if (typeof original !== "function") return original;
  const proxy = new Proxy<typeof original>(original, {
    get: showingSource(originalOf),
    apply(target, receiver, args): unknown {
      onUse(receiver);
      return Reflect.apply(target, receiver, args);
    },
    construct(target, args, type) {
      onUse();
      return Reflect.construct(target, args, type) as object;
    },
  });
  originals.set(proxy, original);
  return proxy;
}

/** A replacement for the element that calls `onUse` first. A plain field cannot be watched. */
export function watchElement({ args, kind, context }: Site, onUse: OnUse): unknown {
  if (kind === "field" || kind === "parameter") return undefined;
  const element = kind === "class" || context ? args[0] : args[2];
  if (typeof element === "function") return watch(element, onUse);
  const parts = Object.entries(element as object);
  return Object.fromEntries(parts.map(([part, value]) => [part, watch(value, onUse)]));
}
