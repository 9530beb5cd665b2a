/// <reference types="node" preserve="true" />
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Container } from "../container/container.js";
import { reportError } from "../core/errors/report.js";
import { isThenable } from "../core/injection/read-safely.js";
import { checkArguments, checkCall } from "./check-arguments.js";
import { scopeStorage } from "./current-scope.js";
import {
  FIVE_MINUTES,
  RequestScopes,
  type ScopePerRequestOptions,
  asError,
} from "./request-scopes.js";
import type { RequestScope } from "./scopes-of-request.js";

/** The middleware that `scopePerRequest` makes. */
export interface ScopeMiddleware<
  Request extends IncomingMessage = IncomingMessage,
  Response extends ServerResponse = ServerResponse,
> {
  /** Calls `next` in the request's scope, with the error if the scope could not be prepared. */
  (request: Request, response: Response, next: (error?: Error) => unknown): void;
  /** Resolves once no request has a scope, not even one whose client has hung up. */
  drain(): Promise<void>;
}

type Next = (error?: Error) => unknown;

/**
 * Middleware that gives each request a scope with its `IncomingMessage` and `ServerResponse`, makes
 * it the current scope, and disposes it when the handler has ended the response. `prepare` can
 * register more in the scope, and may be async. Its error goes to Express's error handler, or to a
 * `next` that has a parameter; otherwise to the container's `onError`, with a 500. Two middlewares
 * of one container prepare the same scope.
 *
 * @example
 * app.use(scopePerRequest(container, (scope, request) => {
 *   scope.register(USER, { useValue: userOf(request) });
 * }));
 */
export function scopePerRequest<
  Request extends IncomingMessage = IncomingMessage,
  Response extends ServerResponse = ServerResponse,
>(
  container: Container,
  prepare?: (scope: Container, request: Request, response: Response) => unknown,
  { abandonAfter = FIVE_MINUTES }: ScopePerRequestOptions = {},
): ScopeMiddleware<Request, Response> {
  checkArguments("scopePerRequest", container, prepare, abandonAfter);
  const scopes = new RequestScopes(container, abandonAfter, {
    label: "scopePerRequest",
    fix: "Call response.end() also when the client has gone.",
  });

  /** For a failure that no framework will answer. */
  function answerFailure(response: Response, error: unknown): void {
    if (!response.headersSent) response.writeHead(500, { "content-length": 0 }).end();
    else if (!response.writableEnded) response.destroy();
    reportError(container, error, "Serving a request");
  }

  function passOn(failure: unknown, request: Request, response: Response, next: Next): unknown {
    // A `next` with no parameter might run the handler as if nothing had happened. Tracing puts such
    // a wrapper around Express's, but Express also keeps its own on the request.
    const takeError = next.length > 0 ? next : (request as { next?: Next }).next;
    const error = asError(failure);
    return typeof takeError === "function" ? takeError(error) : answerFailure(response, error);
  }

  function serve(
    { scope, watcher }: RequestScope,
    request: Request,
    response: Response,
    next: Next,
  ): void {
    const follow = (handled: unknown): void => {
      if (!isThenable(handled)) return;
      const whole = Promise.resolve(handled).catch((error) => answerFailure(response, error));
      watcher.waitFor(whole, true);
    };
    // A `prepare` that has answered, say with 401, has turned the request away.
    const proceed = (): void => {
      if (!prepare || !response.writableEnded) follow(next());
    };
    const fail = (failure: unknown): void => follow(passOn(failure, request, response, next));
    let prepared: unknown;
    try {
      prepared = prepare?.(scope, request, response);
    } catch (error) {
      return fail(error);
    }
    if (!isThenable(prepared)) return proceed();
    const called = Promise.resolve(prepared)
      .then(proceed, fail)
      .catch((error) => answerFailure(response, error));
    watcher.waitFor(called, false);
  }

  // It returns nothing: Fastify would take a promise as a second call of `next`.
  function middleware(request: Request, response: Response, next: Next): void {
    checkCall(request, response, next);
    let opened: RequestScope;
    try {
      opened = scopes.open(request, response);
    } catch (error) {
      passOn(error, request, response, next);
      return;
    }
    scopeStorage.run(opened.scope, serve, opened, request, response, next);
  }

  return Object.assign(middleware, { drain: () => scopes.drain() });
}
