export { currentOf, currentScope, withScope } from "./current-scope.js";
export {
  type ScopeMiddleware,
  type ScopePerRequestOptions,
  scopePerRequest,
} from "./scope-per-request.js";
