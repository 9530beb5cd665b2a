// Runs the container's workloads. Arguments name workloads and contenders to keep; ROUNDS sets the
// number of rounds; --profile writes a CPU profile of each timed part beside the compiled programs.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { compile } from "./compile.js";
import { contenders, folderOf, programFor } from "./contenders.js";
import { report } from "./report.js";
import { workloads } from "./workloads.js";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
// On one thread, the time of the collector and the optimiser is counted where it falls.
const NODE_FLAGS = ["--expose-gc", "--single-threaded"];
const words = process.argv.slice(2);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** The pairs of workload and contender that the arguments ask for. */
function chooseCases() {
  const [workloadNames, contenderNames] = [workloads, contenders].map(Object.keys);
  const known = [...workloadNames, ...contenderNames, "--profile"];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown !== undefined) {
    refuse(`"${unknown}" is no workload or contender.
Workloads: ${workloadNames.join(", ")}.
Contenders: ${contenderNames.join(", ")}.`);
  }
  function narrow(names) {
    const named = names.filter((name) => words.includes(name));
    return named.length > 0 ? named : names;
  }
  const cases = narrow(workloadNames).flatMap((workload) =>
    workloads[workload].contenders
      .filter((contender) => narrow(contenderNames).includes(contender))
      .map((contender) => ({ workload, contender })),
  );
  if (cases.length === 0) refuse("None of these contenders takes part in these workloads.");
  // A workload that is compared with another brings that one along.
  return cases.flatMap(({ workload, contender }) => {
    const base = workloads[workload].comparedWith;
    const isMissing = base && !narrow(workloadNames).includes(base);
    return [...(isMissing ? [{ workload: base, contender }] : []), { workload, contender }];
  });
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

function fail(cases, message) {
  for (const one of cases) one.failed = true;
  console.error(message);
  process.exitCode = 1;
}

async function compileAll(cases) {
  for (const group of groupBy(cases, ({ contender }) => folderOf(contender))) {
    const programs = group.flatMap(
      ({ workload, contender }) => programFor(contender, workloads[workload].program) ?? [],
    );
    const { contender } = group[0];
    await compile(contender, [...new Set(["warm-up", ...programs])]).catch((error) =>
      fail(group, `The programs of ${contender} did not compile: ${error.message}`),
    );
  }
}

function measure({ workload, contender }) {
  const { script = "measure.js", program } = workloads[workload];
  const args = [...NODE_FLAGS, join(import.meta.dirname, script), workload, contender];
  if (workloads[workload].script) args.push(program);
  else if (words.includes("--profile")) {
    args.push(`${folderOf(contender)}/${workload}.${contender}.cpuprofile`);
  }
  return Number(execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" }));
}

/** The cases take turns, in alternating order, so that a busy moment meets them all. */
function measureAll(cases) {
  // The heap hardly varies between processes.
  const rounds = workloads[cases[0].workload].unit ? 1 : ROUNDS;
  for (const one of cases) one.figures = [];
  for (let round = 0; round < rounds; round++) {
    for (const one of round % 2 ? cases.toReversed() : cases) {
      try {
        if (!one.failed) one.figures.push(measure(one));
      } catch (error) {
        fail([one], `${one.contender} failed on ${one.workload}:\n${error.stderr ?? error}`);
      }
    }
  }
}

if (!Number.isInteger(ROUNDS) || ROUNDS < 1) refuse("ROUNDS must be a whole number from 1 up.");
const cases = chooseCases();
console.log(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0]?.model}`);
console.log(`CPU time and ratios: the median of ${ROUNDS} rounds (lowest to highest)`);
await compileAll(cases);

const figures = {};
const verdicts = [];
// Workloads that are compared with each other share their rounds.
const familyOf = ({ workload }) => workloads[workload].comparedWith ?? workload;
for (const family of groupBy(cases, familyOf)) {
  measureAll(family);
  const measured = family.filter(({ failed }) => !failed);
  for (const one of measured) (figures[one.workload] ??= {})[one.contender] = one.figures;
  for (const workload of new Set(measured.map((one) => one.workload))) {
    verdicts.push(...report(workload, figures));
  }
}
console.log(`\n${verdicts.filter(Boolean).length} of ${verdicts.length} measured targets met.`);
