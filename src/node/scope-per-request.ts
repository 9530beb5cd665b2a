/// <reference types="node" preserve="true" />
import { IncomingMessage, ServerResponse } from "node:http";
import type { Container } from "../container/container.js";
import { reportError } from "../container/internals.js";
import { BeanwireError, userFailure } from "../core/errors/beanwire-error.js";
import { isThenable } from "../core/injection/read-safely.js";
import { LONGEST_TIMEOUT, checkArguments, checkCall } from "./check-arguments.js";
import { scopeStorage, watchScopedBeans } from "./current-scope.js";
import { type RequestScope, scopesOf } from "./request-scopes.js";
import { ResponseWatcher } from "./response-watcher.js";

/** The options of `scopePerRequest`. */
export interface ScopePerRequestOptions {
  /**
   * How many milliseconds a handler has to end its response after the client has hung up. Then its
   * scope is disposed all the same. Five minutes by default; `Infinity` waits for ever. The first
   * such case goes to the container's `onError`.
   */
  readonly abandonAfter?: number;
}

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

const FIVE_MINUTES = 300_000;

/**
 * Middleware that gives each request a scope with its `IncomingMessage` and `ServerResponse`, makes
 * it the current scope, and disposes it when the handler has ended the response. `prepare` can
 * register more in the scope, and may be async. Its error goes to `next` or, if that takes no
 * parameter, to the container's `onError`, with a 500. Two middlewares of one container prepare the
 * same scope.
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
  checkArguments(container, prepare, abandonAfter);
  watchScopedBeans();
  // Left unregistered, these classes would be built on demand, as an empty request and response.
  for (const type of [IncomingMessage, ServerResponse]) {
    if (!container.has(type)) container.register<object>(type, { fromScope: true });
  }

  let openScopes = 0;
  let hasReportedAbandoned = false;
  const drains: (() => void)[] = [];

  function countClosed(): void {
    if (--openScopes === 0) for (const resolve of drains.splice(0)) resolve();
  }

  function close(scope: Container, wasAbandoned: boolean): void {
    scope.dispose().then(countClosed, (error: unknown) => {
      countClosed();
      reportError(container, error);
    });
    if (!wasAbandoned || hasReportedAbandoned) return;
    hasReportedAbandoned = true;
    reportError(container, abandoned(abandonAfter), "scopePerRequest");
  }

  function open(request: Request, response: Response): RequestScope {
    const scopes = scopesOf(request, response);
    const index = scopes.findIndex((one) => one.container === container);
    if (index >= 0) {
      scopes.push(...scopes.splice(index, 1));
    } else {
      const scope = container.createScope();
      scope.register(IncomingMessage, { useValue: request });
      scope.register(ServerResponse, { useValue: response });
      const watcher = new ResponseWatcher(request, response, abandonAfter, (wasAbandoned) =>
        close(scope, wasAbandoned),
      );
      openScopes++;
      scopes.push({ container, scope, watcher });
    }
    return scopes.at(-1)!;
  }

  /** For a failure that no framework will answer. */
  function answerFailure(response: Response, error: unknown): void {
    if (!response.headersSent) response.writeHead(500, { "content-length": 0 }).end();
    else if (!response.writableEnded) response.destroy();
    reportError(container, error, "Serving a request");
  }

  function passOn(failure: unknown, response: Response, next: Next): unknown {
    const error = isError(failure) ? failure : userFailure("INJECTION_FAILED", "prepare", failure);
    // A `next` with no parameter would run the handler as if nothing had happened.
    return next.length > 0 ? next(error) : answerFailure(response, error);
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
    const proceed = (): void => (prepare && response.writableEnded ? undefined : follow(next()));
    let prepared: unknown;
    try {
      prepared = prepare?.(scope, request, response);
    } catch (error) {
      return follow(passOn(error, response, next));
    }
    if (!isThenable(prepared)) return proceed();
    const called = Promise.resolve(prepared)
      .then(proceed, (error) => follow(passOn(error, response, next)))
      .catch((error) => answerFailure(response, error));
    watcher.waitFor(called, false);
  }

  // It returns nothing: Fastify would take a promise as a second call of `next`.
  function middleware(request: Request, response: Response, next: Next): void {
    checkCall(request, response, next);
    let opened: RequestScope;
    try {
      opened = open(request, response);
    } catch (error) {
      return void passOn(error, response, next);
    }
    scopeStorage.run(opened.scope, serve, opened, request, response, next);
  }

  async function drain(): Promise<void> {
    if (openScopes === 0) return;
    // With the server closed, nothing else may keep the process alive until `abandonAfter`.
    const keepAlive = setInterval(() => {}, LONGEST_TIMEOUT);
    await new Promise<void>((resolve) => drains.push(resolve));
    clearInterval(keepAlive);
  }

  return Object.assign(middleware, { drain });
}

/**
 * Only an object is passed to `next`: `undefined` would mean success, and to Express "route" is a
 * command.
 */
function isError(value: unknown): value is Error {
  return typeof value === "object" && value !== null;
}

function abandoned(milliseconds: number): BeanwireError {
  return new BeanwireError(
    "LIMIT_EXCEEDED",
    `A handler had not ended its response ${milliseconds} ms after the client hung up, so its scope was disposed. This is reported once.`,
    "Call response.end() also when the client has gone. If the handler needs longer, raise abandonAfter.",
  );
}
