import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import test from "ava";

async function run(t, file, use) {
  const env = { ...process.env, PORT: "0", NOTES_FILE: file };
  const child = spawn(process.execPath, ["examples/run.js", "server"], { env });
  t.teardown(() => child.kill());
  const exited = once(child, "exit");
  const failed = text(child.stderr).then((output) => [output]);
  const [line] = await Promise.race([once(child.stdout, "data"), failed]);
  t.regex(String(line), /^Listening on/);
  const result = await use(/http:\S+/.exec(line)[0]);
  child.kill("SIGTERM");
  t.deepEqual(await exited, [0, null]);
  return result;
}

test("the server example stops cleanly on SIGTERM, and has its notes when it starts again [long]", async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "beanwire-server-"));
  t.teardown(() => rm(folder, { recursive: true }));
  const file = join(folder, "notes.pgdata");
  await run(t, file, (url) => fetch(url, { method: "POST", body: "kept" }));
  const notes = await run(t, file, async (url) => (await fetch(url)).json());
  t.deepEqual(notes, [{ author: "anonymous", text: "kept" }]);
});
