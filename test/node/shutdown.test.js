import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { Agent } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { PGlite } from "@electric-sql/pglite";
import test from "ava";
import { repository } from "../support/command.js";
import { temporaryFolder } from "../support/consumer.js";
import { begin } from "./fixtures/servers.js";

const CLIENTS = 20;

async function startExample(t) {
  const folder = temporaryFolder();
  const file = join(folder, "notes.pgdata");
  const server = spawn(process.execPath, ["examples/run.js", "server"], {
    cwd: repository,
    env: { ...process.env, SERVER_PORT: "0", NOTES_FILE: file },
    stdio: ["ignore", "pipe", "inherit"],
  });
  t.teardown(() => {
    server.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  });
  const [log, exited] = [[], once(server, "close")];
  const lines = createInterface(server.stdout).on("line", (line) => log.push(line));
  await Promise.race([once(lines, "line"), exited]);
  async function stored() {
    const postgres = await PGlite.create(file);
    const { rows } = await postgres.query("select author, text from notes");
    await postgres.close();
    return rows;
  }
  return { server, exited, log, stored, url: /http:\S+/.exec(log[0])[0] };
}

test("a SIGTERM under load loses no request of the example server [long]", async (t) => {
  const { server, exited, log, stored, url } = await startExample(t);
  const agent = new Agent({ keepAlive: true });
  const [answered, lost] = [[], []];
  let underWayAtSignal = 0;
  let isSignalled = false;

  // "100 Continue" shows that the server has taken the request. From then on it has to answer.
  async function send(author, text, whenTaken) {
    const headers = { "x-user": author, "content-type": "text/plain", expect: "100-continue" };
    const { request, answer } = begin(url, headers, agent);
    if (!(await once(request, "continue").catch(() => false))) return false;
    const wasSignalled = isSignalled;
    await whenTaken();
    request.end(text);
    const { status } = await answer.catch((error) => ({ status: error.code }));
    if (isSignalled && !wasSignalled) underWayAtSignal++;
    if (status === 201) answered.push(`${author}: ${text}`);
    else lost.push(status);
    return true;
  }
  async function client(_, index) {
    for (let turn = 0; await send(`user${index}`, `note ${turn}`, () => sleep(index)); turn++);
  }
  const clients = Array.from({ length: CLIENTS }, client);
  while (answered.length + lost.length < 200 && server.exitCode === null) await sleep(5);
  await send("last", "sent well after the signal", () => {
    isSignalled = server.kill("SIGTERM");
    return sleep(300);
  });
  await Promise.all(clients);

  t.deepEqual(await exited, [0, null]);
  t.deepEqual(lost, []);
  t.true(underWayAtSignal > 1);
  t.true(answered.includes("last: sent well after the signal"));
  t.deepEqual(
    (await stored()).map(({ author, text }) => `${author}: ${text}`).sort(),
    answered.sort(),
  );
  t.deepEqual(log.slice(1), ["Stopped. [HttpServer]"]);
});
