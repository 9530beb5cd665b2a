import { IncomingMessage, ServerResponse } from "node:http";
import type { Container } from "../container/container.js";
import { BeanwireError, userFailure } from "../core/errors/beanwire-error.js";
import { reportError } from "../core/errors/report.js";
import { LONGEST_TIMEOUT } from "./check-arguments.js";
import { watchScopedBeans } from "./current-scope.js";
import { ResponseWatcher } from "./response-watcher.js";
import { type RequestScope, scopesOf } from "./scopes-of-request.js";

/** The options of `scopePerRequest` and `fastifyScopes`. */
export interface ScopePerRequestOptions {
  /**
   * How many milliseconds a handler has to end its response after the client has hung up. Then its
   * scope is disposed all the same. Five minutes by default; `Infinity` waits for ever. The first
   * such case goes to the container's `onError`.
   */
  readonly abandonAfter?: number;
}

/** The default of `abandonAfter`. */
export const FIVE_MINUTES = 300_000;

/** Opens a scope of one container for each request, and disposes it when the handler is done. */
export class RequestScopes {
  private openCount = 0;
  private hasReportedAbandoned = false;
  private readonly drains: (() => void)[] = [];

  constructor(
    private readonly container: Container,
    private readonly abandonAfter: number,
    /** For the report of an abandoned response: who makes it, and how a handler ends a response. */
    private readonly report: { readonly label: string; readonly fix: string },
  ) {
    watchScopedBeans();
    // Left unregistered, these classes would be built on demand, as an empty request and response.
    for (const type of [IncomingMessage, ServerResponse]) {
      if (!container.has(type)) container.register<object>(type, { fromScope: true });
    }
  }

  /** Makes the request's scope, unless it has one of this container, and puts that innermost. */
  open(request: IncomingMessage, response: ServerResponse): RequestScope {
    const scopes = scopesOf(request, response);
    const index = scopes.findIndex(({ container }) => container === this.container);
    const opened = index < 0 ? this.create(request, response) : scopes.splice(index, 1)[0]!;
    scopes.push(opened);
    return opened;
  }

  /** Resolves once every scope has been disposed. */
  async drain(): Promise<void> {
    if (this.openCount === 0) return;
    // With the server closed, nothing else may keep the process alive until `abandonAfter`.
    const keepAlive = setInterval(() => {}, LONGEST_TIMEOUT);
    await new Promise<void>((resolve) => this.drains.push(resolve));
    clearInterval(keepAlive);
  }

  private create(request: IncomingMessage, response: ServerResponse): RequestScope {
    const { container } = this;
    const scope = container.createScope();
    scope.register(IncomingMessage, { useValue: request });
    scope.register(ServerResponse, { useValue: response });
    const watcher = new ResponseWatcher(request, response, this.abandonAfter, (wasAbandoned) => {
      this.close(scope);
      if (wasAbandoned) this.reportAbandoned();
    });
    this.openCount++;
    return { container, scope, watcher };
  }

  private close(scope: Container): void {
    const countClosed = (): void => {
      this.openCount--;
      if (this.openCount === 0) for (const resolve of this.drains.splice(0)) resolve();
    };
    scope.dispose().then(countClosed, (error: unknown) => {
      countClosed();
      reportError(this.container, error);
    });
  }

  private reportAbandoned(): void {
    if (this.hasReportedAbandoned) return;
    this.hasReportedAbandoned = true;
    const error = new BeanwireError(
      "LIMIT_EXCEEDED",
      `A handler had not ended its response ${this.abandonAfter} ms after the client hung up, so its scope was disposed. This is reported once.`,
      `${this.report.fix} If the handler needs longer, raise abandonAfter.`,
    );
    reportError(this.container, error, this.report.label);
  }
}

/**
 * What `prepare` threw, as an object for the framework. To that, `undefined` would mean success,
 * and to Express "route" is a command.
 */
export function asError(failure: unknown): Error {
  const isObject = typeof failure === "object" && failure !== null;
  return isObject ? (failure as Error) : userFailure("INJECTION_FAILED", "prepare", failure);
}
