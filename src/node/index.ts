export { currentOf, currentScope, withScope } from "./current-scope.js";
export { fastifyScopes } from "./fastify-scopes.js";
export type { ScopePerRequestOptions } from "./request-scopes.js";
export { type ScopeMiddleware, scopePerRequest } from "./scope-per-request.js";
