// Runs several test files in one process of AVA's. Their `import test from "ava"` is led here, so
// that each title gets its file's name, and the tests run one at a time, file after file.
import { register } from "node:module";
import ava from "ava";
import { LONG } from "./modes.js";

const HOOKS = ["before", "beforeEach", "after", "afterEach"];

/** What the file that is being loaded has declared. */
let declared = [];

/** A function like AVA's at that chain of modifiers, such as `["serial", "skip"]`, which only takes notes. */
function recorder(original, chain) {
  const record = (...args) => void declared.push({ chain, args });
  for (const [modifier, next] of Object.entries(original)) {
    if (typeof next === "function") record[modifier] = recorder(next, [...chain, modifier]);
  }
  return record;
}

export default Object.assign(recorder(ava, []), { macro: ava.macro, meta: ava.meta });

function declare({ name, part }, { chain, args }) {
  const [given, body, ...rest] = typeof args[0] === "string" ? args : [undefined, ...args];
  const prefix = `${name} › `;
  const title = prefix + (body?.title?.(given, ...rest) ?? given ?? chain.join("."));
  const isHook = HOOKS.some((hook) => chain.includes(hook));
  if (!isHook && part === (title.includes(LONG) ? "short" : "long")) return;

  const modifiers = chain.filter((modifier) => modifier !== "serial");
  const serial = modifiers.reduce((step, modifier) => step[modifier], ava.serial);
  const run = body?.exec ?? body;
  if (chain.includes("beforeEach") || chain.includes("afterEach")) {
    // AVA calls it for the other files' tests too, and ends its title with the test's.
    serial(title, (t) => t.title.includes(` for ${prefix}`) && run(t, ...rest));
  } else {
    serial(title, run, ...rest);
  }
}

async function declarationsOf(url) {
  declared = [];
  try {
    await import(url);
  } catch (error) {
    return [{ chain: [], args: ["loads", () => Promise.reject(error)] }];
  }
  if (declared.length === 0) return [{ chain: [], args: ["has tests", (t) => t.fail()] }];
  // AVA's own order.
  const isSerial = ({ chain }) => chain.includes("serial");
  return [...declared.filter(isSerial), ...declared.filter((one) => !isSerial(one))];
}

/** Loads the files, each given as `{ name, url, part }`, and hands their tests to AVA. */
export async function runFiles(files) {
  register("./redirect-ava.js", import.meta.url);
  const loaded = [];
  for (const file of files) loaded.push({ file, declarations: await declarationsOf(file.url) });
  // AVA starts a tick after the first declaration, so nothing may be awaited from here on.
  for (const { file, declarations } of loaded) {
    for (const declaration of declarations) declare(file, declaration);
  }
}
