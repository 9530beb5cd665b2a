import { once } from "node:events";
import { connect } from "node:http2";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import websocket from "@fastify/websocket";
import test from "ava";
import { Container } from "beanwire";
import { currentScope, fastifyScopes } from "beanwire/node";
import Fastify from "fastify";
import { WebSocket } from "ws";
import { application, signal, tx } from "./fixtures/application.js";
import { begin, post } from "./fixtures/servers.js";

/** Long enough for a scope that ends too early to have ended. */
async function aWhile() {
  for (let turn = 0; turn < 5; turn++) await nextTurn();
}

/** An app with the plug-in. `stop` closes it, and gives the disposals and the errors by then. */
async function serve(t, { prepare = tx, before, abandonAfter = 5000, options } = {}) {
  const { container, disposals, errors } = application();
  const app = Fastify(options);
  t.teardown(() => app.close());
  await before?.(app);
  await app.register(fastifyScopes(container, prepare, { abandonAfter }));
  const listen = () => app.listen({ port: 0, host: "127.0.0.1" });
  const stop = () => app.close().then(() => [disposals(), errors]);
  return { app, container, listen, stop };
}

/** Sends a request, and has the client hang up once `hangUp(reply)` is awaited. */
function client(url) {
  const { request } = post(url);
  const hasHungUp = signal();
  async function hangUp(reply) {
    request.destroy();
    await once(reply.raw, "close");
    hasHungUp.resolve();
    await aWhile();
  }
  return { hasHungUp, hangUp };
}

const endless = () => new ReadableStream({ start: (controller) => controller.enqueue("row") });

const answers = {
  "returns a value": () => ({ ok: true }),
  "returns nothing": (reply) => void reply.code(204),
  "returns a web Response": () => new Response("text"),
  "returns a web stream": endless,
  "returns a Node stream": () => new Readable({ read() {} }),
  "returns the reply that it has sent": (reply) => reply.send(endless()),
  "hijacks the reply": (reply) => void reply.hijack(),
  "writes to the raw response": (reply) => void reply.raw.write("row"),
  throws: () => Promise.reject(new Error("Broken.")),
};

for (const [name, answer] of Object.entries(answers)) {
  test(`after a hang-up, the scope ends with a handler that ${name}`, async (t) => {
    const { app, listen, stop } = await serve(t);
    let seen;
    app.post("/", async (_request, reply) => {
      await hangUp(reply);
      seen = tx().disposals;
      return answer(reply);
    });
    const { hasHungUp, hangUp } = client(await listen());
    await hasHungUp;
    t.deepEqual([await stop(), seen], [[[1], []], 0]);
  });
}

const streams = {
  "an async handler's": async (_request, reply) => reply.send(endless()),
  "a plain handler's": (_request, reply) => reply.send(endless()),
  "a hijacking handler's": async (_request, reply) => void reply.hijack().raw.write("row"),
};

for (const [name, handler] of Object.entries(streams)) {
  test(`${name} stream keeps the scope until the client hangs up`, async (t) => {
    const { app, listen, stop } = await serve(t, { prepare: () => (own = tx()) });
    let own;
    app.post("/", handler);
    const { request } = post(await listen());
    await once(request, "response");
    await aWhile();
    t.is(own.disposals, 0);
    request.destroy();
    t.deepEqual(await stop(), [[1], []]);
  });
}

const laterWork = {
  "a callback that sends the reply": (app, work) =>
    app.post("/", (_request, reply) => void work(reply).then(() => reply.send("late"))),
  "a callback for which the handler returns the reply": (app, work) =>
    app.post("/", async (_request, reply) => {
      void work(reply).then(() => reply.send("late"));
      return reply;
    }),
  "a preHandler hook": (app, work) =>
    app.post("/", { preHandler: (_request, reply) => work(reply) }, async () => {}),
  "an onSend hook": (app, work) =>
    app.post("/", { onSend: (_request, reply) => work(reply) }, async () => {}),
  "the error handler": (app, work) =>
    app
      .setErrorHandler((_error, _request, reply) => work(reply).then(() => "sorry"))
      .post("/", () => Promise.reject(new Error("Broken."))),
};

for (const [name, addRoute] of Object.entries(laterWork)) {
  test(`a hang-up takes no bean from ${name}`, async (t) => {
    const { app, listen, stop } = await serve(t);
    let seen;
    addRoute(app, async (reply) => {
      await hangUp(reply);
      seen = tx().disposals;
    });
    const { hasHungUp, hangUp } = client(await listen());
    await hasHungUp;
    t.deepEqual([await stop(), seen], [[[1], []], 0]);
  });
}

test("a handler keeps its beans after it has sent the reply", async (t) => {
  const { app, listen, stop } = await serve(t);
  let seen;
  app.post("/", async (_request, reply) => {
    await reply.send("early");
    await aWhile();
    seen = tx().disposals;
  });
  t.is((await post(await listen()).answer).text, "early");
  t.deepEqual([await stop(), seen], [[[1], []], 0]);
});

test("a client that hangs up in the middle of its body leaves no scope", async (t) => {
  const prepared = signal();
  const { app, listen, stop } = await serve(t, { prepare: () => prepared.resolve(tx()) });
  app.post("/", () => t.fail());
  const { request } = begin(await listen());
  request.write("{");
  await prepared;
  request.destroy();
  t.deepEqual(await stop(), [[1], []]);
});

for (const order of ["before", "after"]) {
  async function serveSockets(t, handler) {
    const before = order === "before" ? (app) => app.register(websocket) : undefined;
    const served = await serve(t, { before });
    if (!before) await served.app.register(websocket);
    served.app.get("/", { websocket: true }, handler);
    return served;
  }

  test(`a WebSocket has one scope until it closes, with its plug-in ${order} ours`, async (t) => {
    const { listen, stop } = await serveSockets(t, async (socket) => {
      const own = tx();
      socket.on("message", () => socket.send(JSON.stringify([tx() === own, tx()])));
    });
    const socket = new WebSocket(await listen(), { headers: { "x-user": "ada" } });
    await once(socket, "open");
    await aWhile();
    socket.send("Who am I?");
    const [answer] = await once(socket, "message");
    t.deepEqual(JSON.parse(answer), [true, { user: "ada", disposals: 0 }]);
    t.deepEqual(await stop(), [[1], []]);
  });

  test(`injectWS gets a scope, with its plug-in ${order} ours`, async (t) => {
    const { app, stop } = await serveSockets(t, (socket) => {
      const { user } = tx();
      socket.on("message", () => socket.send(user));
    });
    await app.ready();
    const socket = await app.injectWS("/", { headers: { "x-user": "ada" } });
    socket.send("Who am I?");
    t.is(String(await once(socket, "message").then(([answer]) => answer)), "ada");
    socket.terminate();
    t.deepEqual(await stop(), [[1], []]);
  });
}

test("routes keep their this, their hooks and their results, also in other plug-ins", async (t) => {
  const { app, stop } = await serve(t);
  let runs = 0;
  await app.register(async (child) => {
    child.decorate("greeting", "Hello");
    const onSend = async (_request, _reply, payload) => `${payload}!`;
    child.get("/", { onSend }, function () {
      return { then: (resolve) => resolve(`${this.greeting} ${tx().user} ${++runs}`) };
    });
  });
  const ask = (method, url) => app.inject({ method, url, headers: { "x-user": "ada" } });
  t.is((await ask("GET", "/")).body, "Hello ada 1!");
  t.is((await ask("HEAD", "/")).statusCode, 200);
  t.is((await ask("GET", "/nowhere")).statusCode, 404);
  t.deepEqual(await stop(), [[1, 1, 1], []]);
});

test("a request over HTTP/2 has a scope", async (t) => {
  const { app, listen, stop } = await serve(t, { options: { http2: true } });
  app.get("/", async () => tx().user);
  const session = connect(await listen());
  t.is(await text(session.request({ "x-user": "ada" })), "ada");
  session.close();
  t.deepEqual(await stop(), [[1], []]);
});

const outcomes = {
  "registers a bean": [(scope, { url }) => scope.register("url", { useValue: url }), 200, "/"],
  "sets a header": [(_scope, _request, reply) => reply.header("x-seen", "1"), 200, "none"],
  "sends the reply": [(_scope, _request, reply) => void reply.code(401).send("No."), 401, "No."],
  "returns the sent reply": [(_scope, _request, reply) => reply.code(401).send("No."), 401, "No."],
  throws: [() => JSON.parse("{"), 400, "SyntaxError"],
};

for (const [name, [act, status, body]] of Object.entries(outcomes)) {
  // An async function that returns an unsent reply waits for it, in any hook of Fastify.
  const forms = name === "sets a header" ? [act] : [act, async (...args) => act(...args)];
  test(`a prepare that ${name} gives status ${status}`, async (t) => {
    for (const form of forms) {
      const { app, stop } = await serve(t, { prepare: (...args) => tx() && form(...args) });
      let runs = 0;
      app.addHook("onSend", aWhile);
      app.setErrorHandler((error, _request, reply) => reply.code(400).send(error.name));
      app.get("/", async () => ++runs && (currentScope().has("url") ? "/" : "none"));
      const answer = await app.inject("/");
      t.deepEqual([answer.statusCode, answer.body, runs], [status, body, Number(status === 200)]);
      t.deepEqual(await stop(), [[1], []]);
    }
  });
}

test("a request to a disposed container is answered with an error", async (t) => {
  const { app, container } = await serve(t);
  app.get("/", () => t.fail());
  await container.dispose();
  t.is((await app.inject("/")).json().code, "DISPOSED");
});

test("a route that came before the plug-in has a scope, and the report names the fix", async (t) => {
  const before = (app) => void app.post("/", (_request, reply) => hangUp(reply));
  const { listen, stop } = await serve(t, { before, abandonAfter: 10 });
  const { hasHungUp, hangUp } = client(await listen());
  await hasHungUp;
  const [disposals, [error]] = await stop();
  t.deepEqual([disposals, error.code], [[1], "LIMIT_EXCEEDED"]);
  t.regex(error.message, /Await app\.register/);
});

test("wrong arguments are refused by name", (t) => {
  const refuses = (call, message) => t.throws(call, { code: "INVALID_VALUE", message });
  refuses(() => fastifyScopes(Fastify()), /first argument of fastifyScopes/);
  refuses(() => fastifyScopes(new Container(), {}), /second argument of fastifyScopes/);
});
