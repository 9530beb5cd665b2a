import { BeanwireError } from "../../errors/beanwire-error.js";
import { hasUndo, rollBack } from "../../injection/release.js";
import { disposed, failure } from "../failures.js";
import { reach } from "../graph/reach.js";
import { adopt, disposeBeans, hold } from "../ownership.js";
import { type Build, CONSTRUCTED, FINISHED, SETTLED } from "./build.js";
import { loosen } from "./knot.js";

/** Takes the build out of its scope's unfinished ones. Answers whether it was there. */
function withdraw(build: Build): boolean {
  const { scope, binding } = build;
  return scope.pending?.get(binding) === build && scope.pending.delete(binding);
}

function isInjected({ binding, instance }: Build): boolean {
  return !!instance && !binding.source!.bare;
}

function answer(build: Build, error?: BeanwireError): void {
  build.stage = SETTLED;
  for (const wait of build.waiters) wait.close(error);
}

/** Hands out a finished bean, having stored its whole knot first. */
export function commit(build: Build): void {
  const { binding, scope, parent } = build;
  for (const member of build.knot?.toReversed() ?? [build]) {
    if (withdraw(member)) hold(member.binding, member.scope, member.instance);
  }
  binding.built = true;
  if (binding.scope === "transient" && isInjected(build) && hasUndo(build.instance)) {
    // Should one of these fail later, it has this part to undo, which a plain link would not.
    for (let at = parent; at; at = at.binding.scope === "transient" ? at.parent : undefined) {
      at.binding.intricate = true;
    }
  }
  if (!scope.disposed) return answer(build);
  if (binding.scope === "transient") undo(build);
  answer(build, disposed());
}

/** Undoes the build and the transients that were made for it. */
export function undo(build: Build): void {
  for (const part of reach([build], ({ parts }) => parts)) {
    if (isInjected(part)) rollBack(part.instance as object);
  }
}

/** Leaves nothing of a build that threw, nor of its knot, and tells those who wait for it. */
export function fail(build: Build): void {
  const { binding, knot = [build], stage } = build;
  const { error: thrown } = build.thrown!;
  const { label, args } = binding.source!;
  const isLabelled = thrown instanceof BeanwireError && !build.making;
  const error = isLabelled ? thrown : failure(label, thrown, args);
  for (const member of knot) {
    withdraw(member);
    member.doom ??= error;
  }
  const wasWhole = stage === FINISHED || (stage >= CONSTRUCTED && binding.source!.bare);
  const owned = wasWhole && binding.scope !== "transient" && adopt(binding, build.instance);
  if (!owned) undo(build);
  else {
    build.scope.waitFor(
      build,
      disposeBeans([owned]).then(() => undo(build)),
    );
  }
  for (const wait of build.waits) wait.close(error);
  answer(build, error);
  loosen(knot);
}
