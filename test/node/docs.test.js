import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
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

/** Runs the page's first block that holds the text, in a process of its own. */
async function runBlock(t, page, text, port) {
  const block = readPage(page).blocks.find(({ code }) => code.includes(text));
  const source = block.code.replace("3000", port);
  const { code } = await transform(source, { loader: "ts", target: "es2022" });
  const child = spawn(process.execPath, ["--input-type=module", "--eval", code], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  t.teardown(() => child.kill("SIGKILL"));
  return child;
}

async function startServer(t, framework) {
  const port = await freePort();
  const server = await runBlock(t, "docs/node.md", `from "${framework}"`, port);
  const ask = (user) => post(`http://127.0.0.1:${port}`, {}, { "x-user": user }).answer;
  while (server.exitCode === null && !(await ask("first").catch(() => sleep(50))));
  return { server, port, ask };
}

async function isListening(port) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

for (const [framework, answerTo] of Object.entries(answers)) {
  test.serial(`the manual's server for ${framework} answers each caller by name`, async (t) => {
    const { ask } = await startServer(t, framework);

    const users = ["ada", "grace", "edsger"];
    const given = await Promise.all(users.map(ask));
    t.deepEqual(
      given.map(({ text }) => JSON.parse(text)),
      users.map(answerTo),
    );
  });
}

const request =
  "POST / HTTP/1.1\r\nhost: localhost\r\nx-user: ada\r\n" +
  "content-type: application/json\r\ncontent-length: 2\r\n\r\n{}";
// Fastify waits for the body, but Hono's handler answers as soon as the headers are there.
const sentBeforeStop = { fastify: request.indexOf("{}"), hono: request.indexOf("x-user") };

for (const [framework, length] of Object.entries(sentBeforeStop)) {
  test.serial(`the manual's server for ${framework} stops despite keep-alive`, async (t) => {
    const { server, port, ask } = await startServer(t, framework);
    const exited = once(server, "exit");
    const socket = connect(port, "127.0.0.1").setEncoding("utf8");
    t.teardown(() => socket.destroy());
    await new Promise((resolve) => socket.write(request.slice(0, length), resolve));
    // Two round trips later, the server has accepted the connection and read that part.
    await ask("second");
    await ask("third");

    server.kill("SIGTERM");
    while (await isListening(port)) await sleep(10);
    socket.write(request.slice(length));

    const [response] = await once(socket, "data");
    t.regex(response, /^HTTP\/1.1 200/);
    t.regex(response, /connection: close/i);
    t.deepEqual(await exited, [0, null]);
  });
}

test.serial("the shutdown recipe ends by itself after a signal", async (t) => {
  const poller = await runBlock(t, "docs/recipes.md", "class Poller");
  await once(poller.stdout, "data");
  poller.kill("SIGTERM");
  t.deepEqual(await once(poller, "exit"), [0, null]);
});
