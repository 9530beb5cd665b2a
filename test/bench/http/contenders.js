// Each sets up a Fastify server for the beans, and gives the function that builds a request's root.
// They load their libraries on demand, so that none runs in another's process.
import { loadStyle } from "../container/contenders.js";

/** As the container suite does it, with a contender of that suite. */
const asInContainerSuite = (name) => async (server, beans, classes) => {
  const { tokenOf, request } = await (await loadStyle(name)).open(beans, classes);
  const token = tokenOf(beans.at(-1));
  return ({ raw }) => request(token, raw);
};

/** `program` names the contender of the container suite whose classes are used. */
export const contenders = {
  bare: { program: "hand-written", setUp: asInContainerSuite("hand-written") },
  beanwire: {
    program: "beanwire",
    async setUp(server, beans, classes) {
      const { Container } = await import("beanwire");
      const { currentScope, scopePerRequest } = await import("beanwire/node");
      const container = new Container();
      classes.expectRequests(container);
      for (const { name } of beans) container.register(classes[name]);
      const inScope = scopePerRequest(container, (scope, request) => {
        scope.register("request", { useValue: request });
      });
      server.addHook("onRequest", (request, reply, done) => inScope(request.raw, reply.raw, done));
      const root = classes[beans.at(-1).name];
      return () => currentScope().resolve(root);
    },
  },
  "fastify-awilix": {
    program: "awilix",
    async setUp(server, beans, classes) {
      const { asClass, asValue } = await import("awilix");
      const { fastifyAwilixPlugin } = await import("@fastify/awilix");
      await server.register(fastifyAwilixPlugin, { injectionMode: "CLASSIC" });
      for (const { key, name } of beans) server.diContainer.register(key, asClass(classes[name]));
      server.addHook("onRequest", (request, reply, done) => {
        request.diScope.register("request", asValue(request.raw));
        done();
      });
      const root = beans.at(-1).key;
      return ({ diScope }) => diScope.resolve(root);
    },
  },
  // Nest's injector alone. Its router, guards and pipes would only add to the figure.
  nestjs: { program: "nestjs", setUp: asInContainerSuite("nestjs") },
};
