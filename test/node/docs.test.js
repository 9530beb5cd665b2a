import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import test from "ava";
import { transform } from "esbuild";
import { readPage } from "../docs/pages.js";
import { post } from "./fixtures/servers.js";

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const answers = {
  express: (user) => `Hello, ${user}`,
  fastify: (user) => [user],
  hono: (user) => user,
};

for (const [framework, answerTo] of Object.entries(answers)) {
  test.serial(`the manual's server for ${framework} answers each caller by name`, async (t) => {
    const { blocks } = readPage("docs/node.md");
    const block = blocks.find(({ code }) => code.includes(`from "${framework}"`));
    const port = await freePort();
    const source = block.code.replace("3000", port);
    const { code } = await transform(source, { loader: "ts", target: "es2022" });
    const server = spawn(process.execPath, ["--input-type=module", "--eval", code], {
      stdio: "inherit",
    });
    t.teardown(() => server.kill());
    const ask = (user) => post(`http://127.0.0.1:${port}`, {}, { "x-user": user }).answer;
    while (server.exitCode === null && !(await ask("first").catch(() => sleep(50))));

    const users = ["ada", "grace", "edsger"];
    const given = await Promise.all(users.map(ask));
    t.deepEqual(
      given.map(({ text }) => JSON.parse(text)),
      users.map(answerTo),
    );
  });
}
