import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { OutputPlan } from "./plan-output.js";

/** Carries out a plan. Every text is on disk before any file is replaced, so none is half written. */
export function applyOutput({ writes, removals }: OutputPlan): void {
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafts: string[] = [];
  try {
    for (const { path, text } of writes) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draftOf(path), "", { flag: "wx" });
      drafts.push(draftOf(path));
      writeFileSync(draftOf(path), text);
    }
    for (const { path } of writes) renameSync(draftOf(path), path);
    for (const path of removals) rmSync(path, { force: true });
  } catch (cause) {
    for (const draft of drafts) rmSync(draft, { force: true });
    throw new BeanwireError(
      "INVALID_CONFIG",
      `The generated files could not be written: ${(cause as Error).message}`,
      "Check that the folder is writable and the disk has room.",
      { cause },
    );
  }
}
