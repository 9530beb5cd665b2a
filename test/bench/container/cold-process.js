// A whole program: imports a library, defines its classes, registers them and resolves each once.
// It prints the CPU time of its process so far, so it loads none of the timing tools.
import { pathToFileURL } from "node:url";
import { singletonChecker } from "./check.js";
import { contenders, folderOf, loadStyle } from "./contenders.js";
import { programOf } from "./programs.js";

const contender = process.argv[3];
const style = await loadStyle(contender);
const { beans, roots } = programOf("application", style);
const { default: classes } = await import(pathToFileURL(`${folderOf(contender)}/application.js`));
const { resolve, tokenOf } = await style.open(beans, classes, contenders[contender].options);
const results = roots.map((bean) => resolve(tokenOf(bean)));
const { user, system } = process.cpuUsage();

roots.forEach((bean, index) => singletonChecker(bean, classes)(results[index]));
if (contenders[contender].binders) {
  const { usesBinder } = await import("beanwire/binder");
  const unbound = beans.find(({ name }) => !usesBinder(classes[name]));
  if (unbound) throw new Error(`${unbound.name} has no binder in use.`);
}
console.log((user + system) * 1000);
