// A part is a transient that is released with its host: the bean of a value decorator, or one that
// is injected with `owned`, which is disposed as well.
import { PARTS, hasUndo, keepUndo, release, runCleanups } from "../../core/injection/release.js";
import { isObject } from "../../core/is-object.js";
import { addDisposal, cleanupTarget, disposesByPreDestroy } from "../owning/ownership.js";
import type { Scope } from "../registry/scope.js";
import { type Build, CONSTRUCTING } from "./build.js";

/** Has the parts released with the host. */
export function attachParts(host: unknown, label: string, parts: readonly object[]): void {
  const step = { label, turn: PARTS };
  if (isObject(host)) for (const part of parts) keepUndo(host, step, () => release(part));
}

/**
 * Makes the bean's release dispose it too, unless it has an owner. Returns what will be disposed.
 */
export function disposeOnRelease(scope: Scope, label: string, bean: unknown): object | undefined {
  const target = cleanupTarget(scope, bean);
  if (!target || scope.family.owners.get(target)?.size) return undefined;
  if (!disposesByPreDestroy(target)) addDisposal(scope, target, `a part of ${label}`);
  return target;
}

/** Has the part released with the build's instance, once there is one. */
function addPart(build: Build, part: object): void {
  if (build.stage === CONSTRUCTING) (build.ownParts ??= []).push(part);
  else attachParts(build.instance, build.binding.recipe!.label, [part]);
}

/**
 * For an `owned` lazy member or provider: gives a function that makes a bean a part of the build's.
 * A part that is released before its host is forgotten.
 */
export function ownProducts(build: Build): (bean: unknown) => void {
  const { scope } = build;
  const step = { label: build.binding.recipe!.label, turn: PARTS };
  const products = new Set<object>();
  const releaseAll = (): unknown =>
    runCleanups([...products].reverse().map((part) => ({ step, undo: () => release(part) })));
  // The host gets its undo now, though there is no product yet.
  const placeholder = {};
  keepUndo(placeholder, step, releaseAll);
  addPart(build, placeholder);
  return (bean) => {
    const part = disposeOnRelease(scope, step.label, bean);
    if (!part) return;
    products.add(part);
    keepUndo(part, step, () => products.delete(part));
  };
}

/**
 * Has the bean released with the build's. An `unfinished` one is added even if it has no undo yet.
 */
export function takePart(
  build: Build,
  bean: unknown,
  isOwned?: boolean,
  unfinished?: boolean,
): void {
  // In a cycle, an alias or factory may pass on a singleton before its owner is recorded.
  const isCached = ({ binding, instance }: Build): boolean =>
    instance === bean && binding.scope !== "transient";
  if (isOwned && build.cycle?.members.some(isCached)) return;
  const target = isOwned && disposeOnRelease(build.scope, build.binding.recipe!.label, bean);
  if (target) build.parts.push(target);
  // A value decorator's factory may pass on a bean that has an owner.
  const isPart = !isOwned && hasUndo(bean) && !build.scope.family.owners.get(bean as object)?.size;
  if (target || unfinished || isPart) addPart(build, bean as object);
}
