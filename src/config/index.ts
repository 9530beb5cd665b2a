export { type LoadBeansOptions, loadBeans } from "./load-beans.js";
export type { WiringOptions } from "./options.js";
