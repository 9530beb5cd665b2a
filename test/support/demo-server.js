import { spawn } from "node:child_process";

/** Runs what `npm run demo` runs in `cwd`, on a free port. Resolves to `{ url, stop }`. */
export async function startDemo(cwd) {
  const demo = spawn(process.execPath, ["examples/demo.js"], {
    cwd,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const stop = () => demo.kill();
  let printed = "";
  for await (const text of demo.stdout.iterator({ destroyOnReturn: false })) {
    const url = /(http:\S+)\/todomvc\//.exec((printed += text))?.[1];
    if (url) return { url, stop };
  }
  throw new Error(`The demo ended without serving.\n${printed}`);
}
