import type { Block, Word } from "./model.js";
import type { Placeholders } from "./placeholders.js";
import { type Problems, quote, warnAt } from "./problems.js";
import { isActive } from "./profiles.js";

/** What decides which files a load reads. */
interface Decider {
  readonly profiles: readonly string[];
  readonly placeholders: Placeholders;
  readonly problems: Problems;
}

const LOAD_IN_TEST = "In the test, load the wiring file into a new container that has them.";

/**
 * Where a load's files name other files. A test's container reads none again, so it must be told
 * where its own settings or profiles would have led to others.
 */
export class NamedFiles {
  /** The paths that were followed. */
  readonly paths: Word[] = [];
  /** The blocks that were off, and name files. */
  readonly skipped: Block[] = [];
  /** The blocks whose files have added to the settings. */
  readonly withSettings: Block[] = [];

  /** Reports where the test's load would read other files than the application's did. */
  compare(app: Decider, { profiles, placeholders, problems }: Decider): void {
    for (const path of this.paths) {
      if (placeholders.name(path)?.text === app.placeholders.name(path)?.text) continue;
      const problem = `The test's settings change ${quote(path.text)}, but it gets the application's file.`;
      warnAt(path.place, problem, LOAD_IN_TEST);
    }
    const isOn = (block: Block): boolean => isActive(block, profiles, placeholders, problems);
    const changed = [
      ...this.skipped.filter(isOn),
      ...this.withSettings.filter((one) => !isOn(one)),
    ];
    for (const { profile } of changed) {
      const problem = `The test's profiles change which files ${quote(profile!.text)} reads.`;
      problems.add(profile!.place, problem, LOAD_IN_TEST);
    }
    problems.throwIfAny();
  }
}
