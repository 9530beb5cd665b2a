import { execFile } from "node:child_process";
import { join } from "node:path";

export const repository = join(import.meta.dirname, "..", "..");

// A user's shell has none of what `npm run` and AVA leave in the environment about this package.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|AVA_)/.test(name),
  ),
);

/** Runs a command to its end and answers with its exit code and output. */
export function attempt(cwd, [file, ...args], { env, timeout = 600_000 } = {}) {
  const options = { cwd, timeout, env: { ...inherited, NO_COLOR: "1", ...env } };
  return new Promise((resolve) => {
    execFile(file, args, options, (error, stdout, stderr) => {
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    });
  });
}

/** Runs a command that must succeed and answers with what it printed. */
export async function run(cwd, command, options) {
  const { code, stdout, stderr } = await attempt(cwd, command, options);
  if (code !== 0) throw new Error(`${command.join(" ")} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}
