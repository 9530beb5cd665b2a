/// <reference types="node" preserve="true" />
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import type { Container } from "../container/container.js";
import { isThenable } from "../core/injection/read-safely.js";
import { checkArguments } from "./check-arguments.js";
import { scopeStorage } from "./current-scope.js";
import { type Reply, ReplyWatcher } from "./reply-watcher.js";
import {
  FIVE_MINUTES,
  RequestScopes,
  type ScopePerRequestOptions,
  asError,
} from "./request-scopes.js";

/** A part of Fastify's request. For the rest, declare `prepare`'s parameter as `FastifyRequest`. */
interface BasicRequest {
  readonly raw: IncomingMessage;
  readonly headers: IncomingHttpHeaders;
  readonly method: string;
  readonly url: string;
}

/** A part of Fastify's reply. For the rest, declare `prepare`'s parameter as `FastifyReply`. */
interface BasicReply {
  readonly raw: ServerResponse;
  code(status: number): this;
  header(name: string, value: unknown): this;
  send(payload?: unknown): this;
}

type Done = (error?: Error) => void;
type OnSend = (request: object, reply: Reply, payload: unknown, done: Done) => void;

interface Route {
  handler: (this: unknown, ...args: object[]) => unknown;
  onSend?: OnSend | OnSend[];
}

interface App {
  addHook(name: "onRequest", hook: (request: BasicRequest, reply: Reply, done: Done) => void): void;
  addHook(name: "onRoute", hook: (route: Route) => void): void;
  addHook(name: "onClose", hook: () => Promise<void>): void;
}

/**
 * A Fastify plug-in that gives each request a scope, as `scopePerRequest` does. The scope ends when
 * the handler has finished and the response or WebSocket has closed, and `app.close()` waits for it.
 * `prepare` gets Fastify's request and reply, and may be async. If it sends the reply, the handler
 * is skipped, and its error goes to Fastify's error handler.
 *
 * Await the registration before you add routes: Fastify shows a plug-in only the later ones.
 *
 * @example
 * await app.register(fastifyScopes(container, (scope, request) => {
 *   scope.register(USER, { useValue: userOf(request.headers) });
 * }));
 */
export function fastifyScopes<FastifyRequest = BasicRequest, FastifyReply = BasicReply>(
  container: Container,
  prepare?: (scope: Container, request: FastifyRequest, reply: FastifyReply) => unknown,
  { abandonAfter = FIVE_MINUTES }: ScopePerRequestOptions = {},
): (app: object, options: object, done: () => void) => void {
  checkArguments("fastifyScopes", container, prepare, abandonAfter);
  const scopes = new RequestScopes(container, abandonAfter, {
    label: "fastifyScopes",
    fix: "Await app.register(fastifyScopes(…)) before you add routes, and call reply.send() also when the client has gone.",
  });
  const watchers = new WeakMap<object, ReplyWatcher>();

  // Fastify takes what a hook throws as its error.
  function onRequest(request: BasicRequest, reply: Reply, done: Done): void {
    const { scope, watcher: response } = scopes.open(request.raw, reply.raw);
    const watcher = new ReplyWatcher(reply, response);
    watchers.set(request, watcher);
    const proceed = (): void => {
      if (!watcher.isAnswered) done();
    };
    const fail = (failure: unknown): void => done(asError(failure));
    scopeStorage.run(scope, () => {
      let prepared: unknown;
      try {
        prepared = prepare?.(scope, request as FastifyRequest, reply as FastifyReply);
      } catch (failure) {
        return fail(failure);
      }
      // A reply is thenable, but `reply.header(…)` as an arrow's result is no reason to wait for it.
      if (prepared === reply || !isThenable(prepared)) return proceed();
      watcher.waitFor(Promise.resolve(prepared).then(proceed, fail));
    });
  }

  const afterOnSend: OnSend = (request, _reply, _payload, done) => {
    watchers.get(request)?.markSent();
    done();
  };

  function onRoute(route: Route): void {
    const { handler, onSend = [] } = route;
    route.onSend = [onSend, afterOnSend].flat();
    route.handler = function (...args) {
      const result = handler.apply(this, args);
      if (args.includes(result as object) || !isThenable(result)) return result;
      // Fastify gets this promise too, since a thenable such as a query may run on each `then`.
      const handled = Promise.resolve(result);
      // The handler of a WebSocket gets the request second.
      for (const arg of args) watchers.get(arg)?.waitForHandler(handled);
      return handled;
    };
  }

  function plugin(instance: object, _options: object, done: () => void): void {
    const app = instance as App;
    app.addHook("onRequest", onRequest);
    app.addHook("onRoute", onRoute);
    app.addHook("onClose", () => scopes.drain());
    done();
  }

  // Without "skip-override", Fastify would keep the hooks to the plug-in's own routes.
  return Object.assign(plugin, {
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "beanwire",
  });
}
