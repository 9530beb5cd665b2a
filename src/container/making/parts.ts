// A part is a transient that is released with its host: the bean of a value decorator, or one that
// is injected with `owned`, which is disposed as well.
import { isObject } from "../../bean/copy-value.js";
import { PARTS, hasUndo, keepUndo, release } from "../../injection/release.js";
import { addDisposal, cleanupTarget, disposesByPreDestroy } from "../owning/ownership.js";
import { type Build, CONSTRUCTING, ENDED } from "./build.js";

/** Has the parts released with the build's instance, which must be there. */
export function attachParts({ instance, binding }: Build, parts: readonly object[]): void {
  const step = { label: binding.source!.label, turn: PARTS };
  if (isObject(instance)) for (const part of parts) keepUndo(instance, step, () => release(part));
}

/** Makes the bean a part of the build's. An unfinished one may yet get something to undo. */
export function takePart(
  build: Build,
  bean: unknown,
  isOwned?: boolean,
  unfinished?: boolean,
): void {
  const { scope } = build;
  const { label } = build.binding.source!;
  const target = isOwned ? cleanupTarget(scope, bean) : undefined;
  if (target && !scope.family.owners.get(target)?.size) {
    if (!disposesByPreDestroy(target)) addDisposal(scope, target, `a part of ${label}`);
    if (build.stage < ENDED) build.parts.push(target);
  } else if (!unfinished && (isOwned || !hasUndo(bean))) return;
  if (build.stage === CONSTRUCTING) (build.ownParts ??= []).push(bean as object);
  else attachParts(build, [bean as object]);
}
