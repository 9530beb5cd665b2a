// Measures one contender on one workload, in a process of its own, and prints the figure.
import { writeFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { pathToFileURL } from "node:url";
import { checkerFor } from "./check.js";
import { contenders, folderOf, loadStyle, programFor } from "./contenders.js";
import { programOf } from "./programs.js";
import { workloads } from "./workloads.js";

const WARM_UP_TURNS = 25;

const [workloadName, contender, profilePath] = process.argv.slice(2);
const style = await loadStyle(contender);

function subjectOf(programName) {
  const name = programFor(contender, programName);
  return {
    program: programOf(name, style),
    load: async () => (await import(pathToFileURL(`${folderOf(contender)}/${name}.js`))).default,
    register: (beans, classes) => style.open(beans, classes, contenders[contender].options),
  };
}

/** Takes many classes through the library, so that its call sites have seen more than one shape. */
async function warmUp({ program, load, register }) {
  const classes = await load();
  const wiring = await register(program.beans, classes);
  const { tokenOf, resolve, resolveTransient = resolve, request } = wiring;
  const roots = program.roots.map((bean) => [bean, tokenOf(bean), checkerFor(bean, classes)]);
  for (let turn = 0; turn < WARM_UP_TURNS; turn++) {
    for (const [bean, token, check] of roots) {
      const value = { id: turn };
      const get = bean.scope === "singleton" ? resolve : resolveTransient;
      check(await (bean.perRequest ? request(token, value) : get(token)), undefined, value);
    }
  }
  style.forget?.();
}

async function profile(run) {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: 100 });
  await session.post("Profiler.start");
  const result = await run();
  writeFileSync(profilePath, JSON.stringify((await session.post("Profiler.stop")).profile));
  return result;
}

/** Reflection gives the same results, so only this shows that the binders were measured. */
async function checkBinders({ program, load }) {
  const { usesBinder } = await import("beanwire/binder");
  const classes = await load();
  const unbound = program.beans.find(({ name }) => !usesBinder(classes[name]));
  if (unbound) throw new Error(`${unbound.name} has no binder in use.`);
}

const { program, measure } = workloads[workloadName];
await warmUp(subjectOf("warm-up"));
const observe = profilePath ? profile : (run) => run();
const subject = program && subjectOf(program);
console.log(await measure({ ...subject, contender, observe }));
if (contenders[contender].binders) await checkBinders(subject);
