import { type FSWatcher, watch as watchFolder } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command, Invocation, Outcome } from "./commands/command.js";
import { reportFailure } from "./report.js";
import { isOlderThan, listProject, stampOf } from "./watched-files.js";

/** An editor's save, or a checkout, is a burst of events. */
const SETTLE_MS = 50;
/** How often to look where the system gives no events. */
const POLL_MS = 1000;

/** A stamp that no file has. */
const CHANGED = "changed";

type Stamps = Map<string, string>;

/** Resolves at the first event in any of the folders, or on a timer if one cannot be watched. */
function nextEvent(folders: ReadonlySet<string>, signal: AbortSignal): Promise<void> {
  return new Promise((wake) => {
    const watchers: FSWatcher[] = [];
    let timer: NodeJS.Timeout | undefined;
    for (const folder of folders) {
      try {
        watchers.push(watchFolder(folder, () => wake()).on("error", () => wake()));
      } catch {
        timer ??= setTimeout(wake, POLL_MS);
      }
    }
    signal.addEventListener("abort", () => {
      clearTimeout(timer);
      for (const watcher of watchers) watcher.close();
    });
  });
}

/** Resolves once a file differs from its stamp, or the tsconfig includes a new one. */
async function nextChange(tsconfig: string, stamps: Stamps): Promise<void> {
  const hasChanged = (): boolean =>
    [...stamps].some(([path, stamp]) => stampOf(path) !== stamp) ||
    listProject(tsconfig).files.some((path) => !stamps.has(path));
  for (;;) {
    const folders = [...listProject(tsconfig).folders, ...[...stamps.keys()].map(dirname)];
    const watching = new AbortController();
    // Listening starts before looking, so that no change falls between the two.
    const event = nextEvent(new Set(folders), watching.signal);
    const changed = hasChanged();
    if (!changed) await event;
    watching.abort();
    if (changed) return;
    await sleep(SETTLE_MS);
  }
}

async function runOnce(command: Command, invocation: Invocation): Promise<Outcome> {
  const { project, flags, terminal } = invocation;
  terminal.beginWork();
  project.refresh();
  try {
    const { inputs = [], ...outcome } = await command(invocation);
    const sources = project.program.getSourceFiles().map(({ fileName }) => fileName);
    const own = sources.filter((path) => !path.includes("/node_modules/"));
    return { ...outcome, inputs: [...inputs, ...own] };
  } catch (error) {
    reportFailure(error, flags, terminal);
    return { succeeded: false };
  }
}

/** Adds the files that the run turned out to read or write. One changed meanwhile is `CHANGED`. */
function stampOutcome(stamps: Stamps, { inputs = [], touched = [] }: Outcome, start: number): void {
  const own = new Set(touched);
  for (const path of inputs.map((input) => resolve(input))) {
    if (own.delete(path)) stamps.set(path, stampOf(path) || CHANGED);
    else if (!stamps.has(path)) {
      stamps.set(path, isOlderThan(path, start) ? stampOf(path) : CHANGED);
    }
  }
  for (const removed of own) stamps.delete(removed);
}

/** Runs the command now, and again after each change to what it read. Errors do not end it. */
export async function watch(command: Command, invocation: Invocation): Promise<never> {
  const { project, flags, terminal } = invocation;
  let known = (flags.html ?? []).map((path) => resolve(path));
  for (;;) {
    // Stamped before the run, so that a change during it counts.
    const start = Date.now();
    const paths = [...listProject(project.tsconfig).files, ...known];
    const stamps: Stamps = new Map(paths.map((path) => [path, stampOf(path)]));
    const outcome = await runOnce(command, invocation);
    stampOutcome(stamps, outcome, start);
    // A run that failed may have stopped before it read everything.
    known = outcome.succeeded
      ? (outcome.inputs ?? []).map((path) => resolve(path))
      : [...stamps.keys()];
    terminal.note("Watching for changes.");
    await nextChange(project.tsconfig, stamps);
  }
}
