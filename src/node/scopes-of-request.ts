import type { EventEmitter } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Container } from "../container/container.js";
import { scopeStorage } from "./current-scope.js";
import type { ResponseWatcher } from "./response-watcher.js";

/** The scope that one container has made for one request. */
export interface RequestScope {
  readonly container: Container;
  readonly scope: Container;
  readonly watcher: ResponseWatcher;
}

const SCOPES = /* @__PURE__ */ Symbol("beanwire.scopes");
type ScopedRequest = IncomingMessage & { [SCOPES]?: RequestScope[]; readonly upgrade?: boolean };

/** The request's scopes, one for each container. Its events are emitted in the last of them. */
export function scopesOf(request: ScopedRequest, response: ServerResponse): RequestScope[] {
  if (request[SCOPES]) return request[SCOPES];
  const scopes: RequestScope[] = [];
  request[SCOPES] = scopes;
  // The request that Fastify's `injectWS` makes up is a plain object.
  if ("emit" in request) emitInScope(request, scopes);
  emitInScope(response, scopes);
  // An upgraded connection serves this request alone, and a WebSocket's messages come through it.
  if (request.upgrade) emitInScope(request.socket, scopes);
  return scopes;
}

/** Node emits them in the connection's context, so a body parser would lose the scope. */
function emitInScope(emitter: EventEmitter, scopes: readonly RequestScope[]): void {
  const emit = emitter.emit.bind(emitter);
  emitter.emit = (...args: Parameters<typeof emit>) => {
    const current = scopes.at(-1);
    return current ? scopeStorage.run(current.scope, emit, ...args) : emit(...args);
  };
}
