// A whole program: imports a library, defines its classes, registers them and resolves each once.
// It prints the CPU time from the import on, so it loads none of the timing tools.
import { pathToFileURL } from "node:url";
import { singletonChecker } from "./check.js";
import { contenders, folderOf, loadStyle, programFor } from "./contenders.js";
import { programOf } from "./programs.js";

const [, , , contender, programName] = process.argv;
const name = programFor(contender, programName);
const { beans, roots } = programOf(name, {});

const before = process.cpuUsage();
const style = await loadStyle(contender);
const { default: classes } = await import(pathToFileURL(`${folderOf(contender)}/${name}.js`));
const { resolve, tokenOf } = await style.open(beans, classes, contenders[contender].options);
const results = roots.map((bean) => resolve(tokenOf(bean)));
const { user, system } = process.cpuUsage(before);

roots.forEach((bean, index) => singletonChecker(bean, classes)(results[index]));
if (contenders[contender].binders) {
  const { usesBinder } = await import("beanwire/binder");
  const unbound = beans.find(({ name }) => !usesBinder(classes[name]));
  if (unbound) throw new Error(`${unbound.name} has no binder in use.`);
}
console.log((user + system) * 1000);
