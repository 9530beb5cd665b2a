// The compilers, runtimes and frameworks that are installed in test/toolchains.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { repository, run } from "./command.js";

export const toolchains = join(repository, "test", "toolchains");
export const tools = join(toolchains, "node_modules");
if (!existsSync(tools)) throw new Error("Run `npm ci --prefix test/toolchains` first.");

// Several packages each claim the commands `node` and `tsc`, so those are named by their package.
const commands = {
  "node-20": "node-20/bin/node",
  "node-24": "node-24/bin/node",
  "node-current": "node-current/bin/node",
  "tsc-5": "typescript/bin/tsc",
  "tsc-7": "typescript-7/bin/tsc",
};

/** Keeps the tools from reporting their use or looking for updates. */
export const offline = {
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
};

export const toolPath = (name) => join(tools, commands[name] ?? `.bin/${name}`);

/** Runs a line that starts with the name of a tool, and answers with what it printed. */
export function execute(project, line, env) {
  const [name, ...args] = line.split(" ");
  return run(project, [toolPath(name), ...args], { env: { ...offline, ...env } });
}
