import { AsyncResource } from "node:async_hooks";
import { once } from "node:events";
import { IncomingMessage, createServer, get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { Bean, Inject, PostConstruct } from "beanwire";
import { currentOf, currentScope, scopePerRequest, withScope } from "beanwire/node";
import { app, follow, followWith } from "./follow.js";

const scopeOf = (user) => app().createScope().register("user", { useValue: user });
const user = () => currentScope().resolve("user");

/** Sends one request to a server, and gives what `handle(request, response, client)` does. */
async function served(handle) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const client = get({ host: "127.0.0.1", port: server.address().port }).on("error", () => {});
  const [request, response] = await once(server, "request");
  try {
    return await handle(request, response, client);
  } finally {
    response.end();
    server.close().closeAllConnections();
  }
}

const behind = (middleware, work) =>
  served(
    (request, response) =>
      new Promise((resolve) => middleware(request, response, () => resolve(work()))),
  );
const prepare = (scope) => scope.register("user", { useValue: "ada" });
const url = () => currentScope().resolve(IncomingMessage).url;

follow({
  mistake: user,
  says: [
    "Call it in a handler that comes after scopePerRequest, or inside withScope(scope, work).",
    "If a pool or queue calls you back, wrap the callback in AsyncResource.bind.",
  ],
  mended: [
    () => behind(scopePerRequest(app(), prepare), user),
    () => withScope(scopeOf("ada"), user),
    () => withScope(scopeOf("ada"), () => AsyncResource.bind(user))(),
  ],
  gives: "ada",
});

followWith(
  (setUp) => {
    @Bean()
    class Greeter {
      @Inject(currentOf("user")) user;
      @PostConstruct() warmUp() {
        setUp(this.user);
      }
    }
    const scope = scopeOf("ada");
    return withScope(scope, () => scope.resolve(Greeter).user());
  },
  {
    wrong: (user) => user(),
    says: [
      "Call it in the methods that need the bean, or make a scope for the set-up and use withScope.",
    ],
    right: [() => {}, (user) => withScope(scopeOf("system"), user)],
    gives: "ada",
  },
);

async function greeted([wanted, root]) {
  @Bean()
  class Greeter {
    @Inject(wanted) user;
  }
  await root.register(Greeter).start();
  return behind(scopePerRequest(root, prepare), () => root.resolve(Greeter).user());
}
const declaring = () => app().register("user", { fromScope: true });
followWith(greeted, {
  wrong: ["user", declaring()],
  says: ["SCOPE_MISMATCH", "or on a server use currentOf."],
  right: [[currentOf("user"), declaring()]],
  gives: "ada",
});
followWith(greeted, {
  wrong: [currentOf("user"), app()],
  says: ["Register it, with { fromScope: true } if each scope is given its own."],
  right: [[currentOf("user"), declaring()]],
  gives: "ada",
});

for (const [name, enter] of [
  ["cart", (root, work) => behind(scopePerRequest(root), work)],
  ["basket", (root, work) => withScope(root.createScope(), work)],
] as const) {
  @Bean()
  class Shop {
    @Inject(currentOf(name)) cart;
  }
  followWith(
    async (cartOf) => {
      const root = app().register(name, { useFactory: () => [], scope: "scoped" });
      // The root's own bean, which it may have outside any scope.
      for (const item of ["a", "b", "c"]) root.resolve<string[]>(name).push(item);
      await enter(root, () => cartOf(root).push("ada"));
      return enter(root, () => cartOf(root));
    },
    {
      wrong: (root) => root.resolve(name),
      says: [
        `The root container was asked for the scoped "${name}" inside a scope`,
        "Resolve from currentScope(), or inject it with currentOf.",
      ],
      right: [() => currentScope().resolve(name), (root) => root.resolve(Shop).cart()],
      gives: [],
    },
  );
}

followWith((work) => withScope(scopeOf("ada"), work), {
  wrong: Promise.resolve(),
  says: ["Write withScope(scope, () => work())."],
  right: [() => user()],
  gives: "ada",
});

const made = (args) => behind(scopePerRequest(...(args as [never])), url);
followWith(made, {
  wrong: [prepare],
  says: ["Pass a Container, or a scope from its createScope()."],
  right: [[app()], [app().createScope()]],
  gives: "/",
});
followWith(made, {
  wrong: [app(), { abandonAfter: 5 }],
  says: ["Write scopePerRequest(container, prepare, options), with undefined if there is nothing"],
  right: [prepare, undefined].map((second) => [app(), second, { abandonAfter: 5 }]),
  gives: "/",
});
followWith((abandonAfter) => made([app(), undefined, { abandonAfter }]), {
  wrong: "5s",
  says: ["Give 0 to 2147483647 milliseconds, or Infinity."],
  right: [0, 2147483647, Infinity],
  gives: "/",
});

followWith(
  async (unwrap) => {
    const { default: Fastify } = await import("fastify");
    const inScope = scopePerRequest(app());
    const server = Fastify()
      .setErrorHandler((error, _, reply) => (console.error(error), reply.send("")))
      .addHook("onRequest", (request, reply, done) => inScope(unwrap(request), unwrap(reply), done))
      .get("/", async () => url());
    try {
      return await (await fetch(await server.listen({ host: "127.0.0.1", port: 0 }))).text();
    } finally {
      await server.close();
    }
  },
  {
    wrong: (wrapper) => wrapper,
    says: ["With Fastify, register fastifyScopes, or pass request.raw, reply.raw and done."],
    right: [({ raw }) => raw],
    gives: "/",
  },
);

followWith(
  ([abandonAfter, handle]) =>
    served(async (request, response, client) => {
      const inScope = scopePerRequest(app(), prepare, { abandonAfter });
      inScope(request, response, () => void once(response, "close").then(() => handle(response)));
      client.destroy();
      await inScope.drain();
      return response.writableEnded;
    }),
  {
    wrong: [10, () => {}],
    says: [
      "Call response.end() also when the client has gone.",
      "If the handler needs longer, raise abandonAfter.",
    ],
    right: [
      [10, (response) => response.end()],
      [60_000, (response) => sleep(30).then(() => response.end())],
    ],
    gives: true,
  },
);
