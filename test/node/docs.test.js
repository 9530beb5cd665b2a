// @long: it starts a process for each server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent } from "node:http";
import { connect, createServer } from "node:net";
import { createInterface } from "node:readline";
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

const blockWith = (page, text) =>
  readPage(page).blocks.find(({ code }) => code.includes(text)).code;

/** Runs the code in a process of its own. */
async function start(t, source) {
  const { code } = await transform(source, { loader: "ts", target: "es2022" });
  const child = spawn(process.execPath, ["--input-type=module", "--eval", code], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  t.teardown(() => child.kill("SIGKILL"));
  return child;
}

const stopOnSignal = `${blockWith("docs/node.md", "function stopper")}
  server.keepAliveTimeout = 600_000;
  process.once("SIGTERM", stopper(server));`;

async function startServer(t, framework) {
  const port = await freePort();
  const block = blockWith("docs/node.md", `from "${framework}"`).replace("3000", port);
  const server = await start(t, framework === "fastify" ? block : block + stopOnSignal);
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
// Fastify waits for the body, but the others answer as soon as the headers are there.
const sentBeforeStop = {
  fastify: request.indexOf("{}"),
  hono: request.indexOf("x-user"),
  express: request.indexOf("x-user"),
};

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

test.serial("the stop recipe closes connections whose request was under way", async (t) => {
  const source = `import express from "express";
    const server = express()
      .use((request, response) => {
        if (request.url === "/begun") response.write("first ");
        console.log("taken");
        process.once("SIGTERM", () => setImmediate(() => response.end("last")));
      })
      .listen(0, "127.0.0.1", () => console.log(server.address().port));`;
  const server = await start(t, source + stopOnSignal);
  const exited = once(server, "exit");
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const { value: port } = await lines.next();
  const agent = new Agent({ keepAlive: true });
  const calls = ["begun", "waiting"].map((path) =>
    post(`http://127.0.0.1:${port}/${path}`, {}, {}, agent),
  );
  await Promise.all(calls.map(() => lines.next()));

  server.kill("SIGTERM");
  const given = await Promise.all(calls.map(({ answer }) => answer));
  t.deepEqual(
    given.map(({ text }) => text),
    ["first last", "last"],
  );
  t.deepEqual(await exited, [0, null]);
});

test.serial("the shutdown recipe ends by itself after a signal", async (t) => {
  const poller = await start(t, blockWith("docs/recipes.md", "class Poller"));
  await once(poller.stdout, "data");
  poller.kill("SIGTERM");
  t.deepEqual(await once(poller, "exit"), [0, null]);
});
