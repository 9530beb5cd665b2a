// The `beanwire` command without a process of its own, which would take seconds to load TypeScript.
import { run } from "../../dist/cli/run.js";

/** Replaces `stream.write` until the function that it returns is called, which gives the text. */
function capture(stream) {
  const { write } = stream;
  let text = "";
  stream.write = (more) => ((text += more), true);
  return () => {
    stream.write = write;
    return text;
  };
}

async function runIn(folder, args, env) {
  const outer = { folder: process.cwd(), env: process.env };
  process.chdir(folder);
  process.env = { ...outer.env, NO_COLOR: "1", ...env };
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  try {
    return { code: await run(args), stdout: stdout(), stderr: stderr() };
  } finally {
    stdout();
    stderr();
    process.env = outer.env;
    process.chdir(outer.folder);
  }
}

let previous = Promise.resolve();

/** Runs the command in the folder, and answers with its exit code and output. Runs take turns. */
export function runBeanwire(folder, args, { env } = {}) {
  const result = previous.then(() => runIn(folder, args, env));
  previous = result.catch(() => {});
  return result;
}
