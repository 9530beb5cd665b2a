// `figures[workload][contender]` holds one figure for each round.
import { median } from "./timing.js";
import { workloads } from "./workloads.js";

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const tenths = new Intl.NumberFormat("en", { maximumFractionDigits: 1, signDisplay: "negative" });

function spread(values, { format }, unit) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map(
    format,
  );
  return values.length === 1 ? middle + unit : `${middle}${unit} (${low} to ${high})`;
}

function timeSpread(nanoseconds) {
  const middle = median(nanoseconds);
  const [scale, unit] = middle >= 1e6 ? [1e6, " ms"] : middle >= 1e3 ? [1e3, " µs"] : [1, " ns"];
  const scaled = nanoseconds.map((time) => time / scale);
  return spread(scaled, digits, unit);
}

const ratios = (above, below) => above.map((figure, round) => figure / below[round]);

/** The label and the figures that a target bounds, or nothing if the run left a part of it out. */
function evaluate(target, workload, figures) {
  const { ofFastest, over, minus } = target;
  const overWorkload = target.overWorkload && workloads[workload].comparedWith;
  const here = figures[workload];
  if (ofFastest?.some((peer) => !here[peer])) return;
  const of = target.of ?? ofFastest.toSorted((a, b) => median(here[a]) - median(here[b]))[0];
  const other = overWorkload ? figures[overWorkload]?.[of] : here[over ?? minus ?? of];
  if (!here[of] || !other) return;
  if (minus) return [`${of} - ${minus}`, here[of].map((figure, round) => figure - other[round])];
  if (overWorkload) return [`${of}: ${workload} / ${overWorkload}`, ratios(here[of], other)];
  if (!over) return [of, here[of]];
  return [`${of}${ofFastest ? " (fastest peer)" : ""} / ${over}`, ratios(here[of], other)];
}

/** Prints a workload's figures and targets, and returns whether each target is met. */
export function report(workload, figures) {
  const { title, unit, targets } = workloads[workload];
  const here = figures[workload];
  const inUnit = (values) => spread(values, tenths, ` ${unit}`);
  console.log(`\n${title} [${workload}]`);
  for (const [contender, values] of Object.entries(here)) {
    const compared = !unit && here.beanwire && contender !== "beanwire";
    const ratio = compared ? spread(ratios(values, here.beanwire), digits, "x beanwire") : "";
    const figure = unit ? inUnit(values) : timeSpread(values);
    console.log(`  ${contender.padEnd(19)}${figure.padEnd(30)}${ratio}`.trimEnd());
  }
  return targets.flatMap((target) => {
    const [label, values] = evaluate(target, workload, figures) ?? [];
    if (!values) return [];
    const { atLeast = -Infinity, atMost = Infinity } = target;
    const met = median(values) >= atLeast && median(values) <= atMost;
    const bound = `at ${target.atLeast ? "least" : "most"} ${digits.format(target.atLeast ?? atMost)}`;
    const figure = unit ? inUnit(values) : spread(values, digits, "x");
    console.log(`  ${met ? "met   " : "MISSED"} ${label}: ${figure}, ${bound}`);
    return [met];
  });
}
