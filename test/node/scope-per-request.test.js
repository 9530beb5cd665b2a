import { once } from "node:events";
import { Agent, IncomingMessage, ServerResponse, createServer } from "node:http";
import { connect } from "node:net";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import test from "ava";
import { Container } from "beanwire";
import { currentScope, scopePerRequest, withScope } from "beanwire/node";
import express from "express";
import Fastify from "fastify";
import { application, signal, tx } from "./fixtures/application.js";
import { begin, listen, post, servers } from "./fixtures/servers.js";

const plainServer = (inScope, handle) =>
  createServer((request, response) => inScope(request, response, () => handle(request, response)));

for (const [name, serverOf] of Object.entries(servers)) {
  test(`${name}: concurrent requests keep their own beans, also after the body parser`, async (t) => {
    const { container, disposals, errors } = application();
    const inScope = scopePerRequest(container);
    const users = Array.from({ length: 30 }, (_, index) => `user${index}`);
    const allHandling = signal();
    let handling = 0;
    async function handle({ user }) {
      const before = tx();
      if (++handling === users.length) allHandling.resolve();
      await allHandling;
      return [user, tx().user, tx() === before, before.disposals];
    }
    const url = await listen(t, await serverOf(inScope, handle));
    const calls = users.map((user) => ({ user, ...begin(url, { "x-user": user }) }));
    for (const { request } of calls) request.write('{"user":');
    await sleep(50);
    for (const { request, user } of calls.toReversed()) request.end(`"${user}"}`);
    for (const { answer, user } of calls) {
      t.deepEqual(JSON.parse((await answer).text), [user, user, true, 0]);
    }
    await inScope.drain();
    t.deepEqual([disposals(), errors], [users.map(() => 1), []]);
  });

  test(`${name}: requests on one connection each get a new scope`, async (t) => {
    const { container } = application();
    const server = await serverOf(scopePerRequest(container), async () => [tx().user]);
    // The server's own context must not show through.
    const url = await withScope(container.createScope(), () => listen(t, server));
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    for (const user of ["ada", "grace", "edsger"]) {
      t.is((await post(url, {}, { "x-user": user }, agent).answer).text, `["${user}"]`);
    }
  });

  test(`${name}: a client that hangs up takes no bean from a running handler`, async (t) => {
    const { container, disposals, errors } = application();
    const inScope = scopePerRequest(container);
    const [started, seen] = [signal(), signal()];
    async function handle() {
      const before = tx();
      started.resolve();
      await once(currentScope().resolve(ServerResponse), "close");
      await sleep(30);
      seen.resolve([tx() === before, before.disposals]);
      return {};
    }
    const { request } = post(await listen(t, await serverOf(inScope, handle)));
    await started;
    request.destroy();
    await inScope.drain();
    t.deepEqual([await seen, disposals(), errors], [[true, 0], [1], []]);
  });

  test(`${name}: an async prepare is awaited, and the handler runs once`, async (t) => {
    const { container } = application();
    let runs = 0;
    const inScope = scopePerRequest(container, async (scope, request) => {
      await sleep(5);
      scope.register("user", { useValue: request.headers["x-user"] });
    });
    const handle = async () => [currentScope().resolve("user"), ++runs];
    const url = await listen(t, await serverOf(inScope, handle));
    t.is((await post(url, {}, { "x-user": "ada" }).answer).text, '["ada",1]');
  });

  test(`${name}: if prepare fails, the handler does not run and the scope is disposed`, async (t) => {
    const failures = [new Error("No such user."), undefined, "route"].flatMap((failure) => [
      () => Promise.reject(failure),
      () => {
        throw failure;
      },
    ]);
    for (const fail of failures) {
      const { container, disposals } = application();
      const inScope = scopePerRequest(container, () => tx() && fail());
      const url = await listen(t, await serverOf(inScope, async () => t.fail()));
      t.is((await post(url).answer).status, 500);
      await inScope.drain();
      t.deepEqual(disposals(), [1]);
    }
  });

  test(`${name}: a request to a disposed container is answered with an error`, async (t) => {
    const { container } = application();
    const url = await listen(t, await serverOf(scopePerRequest(container), async () => t.fail()));
    await container.dispose();
    t.is((await post(url).answer).status, 500);
  });
}

for (const name of ["Express", "Fastify", "Hono"]) {
  test(`${name}: a client that hangs up in the middle of its body leaves no scope`, async (t) => {
    const { container, disposals } = application();
    const prepared = signal();
    const inScope = scopePerRequest(container, () => prepared.resolve(tx()));
    const { request } = begin(await listen(t, await servers[name](inScope, async () => t.fail())));
    request.write("{");
    await prepared;
    request.destroy();
    await inScope.drain();
    t.deepEqual(disposals(), [1]);
  });
}

test("an error of prepare reaches Express's handler through a next with no parameter", async (t) => {
  const inScope = scopePerRequest(new Container(), () => Promise.reject(new Error("Sign in.")));
  const app = express()
    .use((request, response, next) => inScope(request, response, () => next()))
    .use(() => t.fail())
    // eslint-disable-next-line no-unused-vars -- Express counts an error handler's parameters.
    .use((error, _request, response, _next) => response.status(401).send(error.message));
  const { answer } = post(await listen(t, createServer(app)));
  t.deepEqual(await answer, { status: 401, text: "Sign in." });
});

test("if prepare answers the request itself, the handler does not run", async (t) => {
  const refuse = (scope, request, response) => response.writeHead(401).end();
  for (const prepare of [refuse, async (...args) => refuse(...args)]) {
    const server = plainServer(scopePerRequest(new Container(), prepare), () => t.fail());
    t.is((await post(await listen(t, server)).answer).status, 401);
  }
});

test("listeners of the response still have their beans, however long the body", async (t) => {
  const { container } = application();
  const seen = [];
  const inScope = scopePerRequest(container);
  const server = plainServer(inScope, (_, response) => {
    for (const event of ["finish", "close"]) response.on(event, () => seen.push(tx().disposals));
    response.end(Buffer.alloc(8_000_000));
  });
  await post(await listen(t, server)).answer;
  await inScope.drain();
  t.deepEqual(seen, [0, 0]);
});

test("a handler that returns a promise keeps its beans after it has ended the response", async (t) => {
  const { container, disposals } = application();
  const inScope = scopePerRequest(container);
  let seen;
  const server = plainServer(inScope, async (_, response) => {
    await once(response.end(), "close");
    await sleep(20);
    seen = tx().disposals;
  });
  await post(await listen(t, server)).answer;
  await inScope.drain();
  t.deepEqual([seen, disposals()], [0, [1]]);
});

test("a handler whose promise rejects is answered with 500, and goes to onError", async (t) => {
  const { container, errors } = application();
  const failure = new Error("Broken.");
  const server = plainServer(scopePerRequest(container), () => Promise.reject(failure));
  t.is((await post(await listen(t, server)).answer).status, 500);
  t.deepEqual(
    errors.map(({ problem, cause }) => [problem, cause]),
    [["Serving a request threw: Broken.", failure]],
  );
});

async function* rows(seen) {
  for (;;) {
    yield "row\n";
    await sleep(20);
    seen.push(tx().disposals);
  }
}

const waysToStop = {
  "a pipe": (response, seen) => {
    const source = new Readable({ read: () => seen.push(0) });
    source.pipe(response);
    source.push("row\n");
  },
  "a pipeline": (response, seen) =>
    void pipeline(Readable.from(rows(seen)), response).catch(() => {}),
  "a handler that destroys the response": (response, seen) => {
    response.on("close", () =>
      setTimeout(() => seen.push(tx().disposals) && response.destroy(), 20),
    );
    response.write("row\n");
  },
  "an async handler that just returns": async (response, seen) => {
    response.write("row\n");
    await once(response, "close");
    await sleep(20);
    seen.push(tx().disposals);
  },
};

for (const [name, stream] of Object.entries(waysToStop)) {
  test(`after a hang-up, ${name} lets the scope go, but not too early`, async (t) => {
    const { container, disposals, errors } = application();
    const inScope = scopePerRequest(container);
    const seen = [];
    const server = plainServer(inScope, (_, response) => tx() && stream(response, seen));
    const { request } = post(await listen(t, server));
    await once(request, "response");
    request.destroy();
    await inScope.drain();
    t.deepEqual([[...new Set(seen)], disposals(), errors], [[0], [1], []]);
  });
}

test("a response that is never ended is given up after abandonAfter, with one report", async (t) => {
  const { container, disposals, errors } = application();
  const inScope = scopePerRequest(container, tx, { abandonAfter: 10 });
  const url = await listen(
    t,
    plainServer(inScope, (_, response) => response.write("event")),
  );
  for (const turn of [0, 1]) {
    const { request } = post(url);
    await once(request, "response");
    await sleep(30);
    t.is(disposals()[turn], 0, "the time counts only once the client has gone");
    request.destroy();
    await inScope.drain();
  }
  t.deepEqual(disposals(), [1, 1]);
  t.like(errors, [{ code: "LIMIT_EXCEEDED" }]);
  t.is(errors.length, 1);
  t.regex(errors[0].message, /response\.end\(\)/);
});

test("a client that hung up before the middleware ran leaves no scope", async (t) => {
  const { container, disposals } = application();
  const inScope = scopePerRequest(container);
  const [arrived, handled] = [signal(), signal()];
  const app = express()
    .use((_, response, next) => arrived.resolve(response.on("close", () => setImmediate(next))))
    .use(inScope)
    .use((_, response) => handled.resolve(response.json(tx())));
  const { request } = post(await listen(t, createServer(app)));
  await arrived;
  request.destroy();
  await handled;
  await inScope.drain();
  t.deepEqual(disposals(), [1]);
});

for (const when of ["before", "after"]) {
  test(`a queued response that ends ${when} its connection is cut leaves no scope`, async (t) => {
    const { container, disposals } = application();
    const inScope = scopePerRequest(container, tx);
    const [responses, both] = [[], signal()];
    const server = plainServer(inScope, (_, response) => {
      if (responses.push(response) === 2) both.resolve();
    });
    const socket = connect(new URL(await listen(t, server)).port, "127.0.0.1");
    socket.write("GET / HTTP/1.1\r\nHost: test\r\n\r\n".repeat(2));
    await both;
    if (when === "before") responses[1].end();
    socket.destroy();
    await once(responses[0], "close");
    for (const response of responses) if (!response.writableEnded) response.end();
    await inScope.drain();
    t.deepEqual(disposals(), [1, 1]);
  });
}

test("a queued response keeps its beans until it has been sent", async (t) => {
  const { container } = application();
  const inScope = scopePerRequest(container);
  const [seen, both] = [[], signal()];
  const server = plainServer(inScope, (request, response) => {
    const own = tx();
    response.on("finish", () => seen.push(own.disposals) === 2 && both.resolve());
    setTimeout(() => response.end(), request.url === "/slow" ? 40 : 0);
  });
  const socket = connect(new URL(await listen(t, server)).port, "127.0.0.1");
  socket.on("error", () => {});
  socket.write("GET /slow HTTP/1.1\r\nHost: test\r\n\r\nGET / HTTP/1.1\r\nHost: test\r\n\r\n");
  await both;
  t.deepEqual(seen, [0, 0]);
});

test("a request that meets two middlewares of one container has one scope", async (t) => {
  const { container, disposals } = application();
  const outer = scopePerRequest(container, tx);
  const inner = scopePerRequest(container, (scope) =>
    scope.register("role", { useValue: "admin" }),
  );
  const app = express().use(outer, inner, (_, response) =>
    response.json([currentScope().resolve("role"), tx().disposals]),
  );
  t.is((await post(await listen(t, createServer(app))).answer).text, '["admin",0]');
  await outer.drain();
  t.deepEqual(disposals(), [1]);
});

test("of two containers, the later one's scope is current, in events too", async (t) => {
  const [outer, inner] = ["outer", "inner"].map((useValue) =>
    scopePerRequest(new Container().register("name", { useValue })),
  );
  const app = express().use(outer, inner, (request, response) =>
    request.resume().on("end", () => response.end(currentScope().resolve("name"))),
  );
  t.is((await post(await listen(t, createServer(app))).answer).text, "inner");
});

test("Fastify's inject() gets a scope too", async (t) => {
  const { container, disposals } = application();
  const inScope = scopePerRequest(container);
  const app = Fastify()
    .addHook("onRequest", (request, reply, done) => inScope(request.raw, reply.raw, done))
    .post("/", async () => [tx().user]);
  const answer = await app.inject({
    method: "POST",
    url: "/",
    body: {},
    headers: { "x-user": "ada" },
  });
  await inScope.drain();
  t.deepEqual([answer.json(), disposals()], [["ada"], [1]]);
});

test("a failure to dispose goes to onError", async (t) => {
  const { container, errors } = application();
  container.register("tx", {
    useFactory: () => ({}),
    scope: "scoped",
    dispose: () => Promise.reject(new Error("No rollback.")),
  });
  const inScope = scopePerRequest(container, tx);
  const server = plainServer(inScope, (_, response) => void response.end());
  t.is((await post(await listen(t, server)).answer).status, 200);
  await inScope.drain();
  t.deepEqual(
    errors.map(({ code }) => code),
    ["DISPOSE_FAILED"],
  );
});

test("outside a request, no empty request or response is made up", (t) => {
  const container = new Container();
  scopePerRequest(container);
  for (const type of [IncomingMessage, ServerResponse]) {
    t.throws(() => container.resolve(type), { message: /scope/ });
  }
});

test("wrong arguments are refused by name", (t) => {
  const container = new Container();
  const refuses = (call, message) => t.throws(call, { code: "INVALID_VALUE", message });
  refuses(() => scopePerRequest({}), /first argument/);
  refuses(() => scopePerRequest(container, { abandonAfter: 1 }), /second argument/);
  for (const abandonAfter of [-1, NaN, "5", 2 ** 31]) {
    refuses(() => scopePerRequest(container, undefined, { abandonAfter }), /abandonAfter/);
  }
  refuses(() => scopePerRequest(container)({ raw: {} }, { raw: {} }, () => {}), /request\.raw/);
});
