// `check` against running the same program. RUNS and SEED in the environment try more of them.
import test from "ava";
import fc from "fast-check";
import { MISTAKES, madeSound, randomBeans, sourceOf, withMistake } from "./random-project.js";
import { LEGACY, METADATA, compiled } from "./reports.js";
import { runProject } from "./run-project.js";

const seed = Number(process.env.SEED ?? 14);
const numRuns = Number(process.env.RUNS ?? 5);

const FINDINGS = {
  MISSING_BEAN: "missing-bean",
  CIRCULAR_DEPENDENCY: "circular-dependency",
  SCOPE_MISMATCH: "scope-mismatch",
  UNKNOWN_TYPE: "unknown-type",
  INJECTION_FAILED: "not-injected",
};

/** What a lazy member alone lacks is a warning too, since it may never be read. */
const isWarned = ({ code, message }) =>
  code === "not-injected" || message.startsWith("The container that is asked");

/** Asserts that the two agree, and answers whether the program fails. */
async function fails(t, beans, mode, options) {
  const source = sourceOf(beans, mode);
  const result = await compiled(t, source, options);
  const thrown = await runProject(result, options);
  const found = result.diagnostics.map(({ code }) => code);
  const account = `${source}\n${JSON.stringify([thrown, result.diagnostics, result.coverage], null, 1)}`;
  t.deepEqual(result.coverage.unseen, [], account);
  t.is(found.length > 0, thrown.length > 0, account);
  t.true(
    result.diagnostics.every((one) => one.severity === "error" || isWarned(one)),
    account,
  );
  t.deepEqual(
    thrown.filter((code) => !found.includes(FINDINGS[code])),
    [],
    account,
  );
  return thrown.length > 0;
}

const MODES = [
  ["by reflection", "reflection", {}],
  ["by reflection with metadata", "metadata", METADATA],
  ["with binders and standard decorators", "binders", {}],
  ["with binders and legacy decorators", "binders", LEGACY],
];

for (const [index, [title, mode, options]] of MODES.entries()) {
  test.serial(`check agrees with the runtime ${title} [long]`, async (t) => {
    t.timeout(600_000);
    const samples = fc.sample(randomBeans, { seed: seed + title.length, numRuns });
    for (const [at, beans] of samples.entries()) {
      const mistake = MISTAKES[(at + index * numRuns) % MISTAKES.length];
      const sound = madeSound(beans);
      t.false(await fails(t, sound, mode, options), sourceOf(sound, mode));
      t.true(await fails(t, withMistake(sound, mistake, beans[0]), mode, options), mistake);
      await fails(t, beans, mode, options);
    }
  });
}
