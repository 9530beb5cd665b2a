export { ContainerProvider, type ContainerProviderProps } from "./container-provider.js";
export { ScopeProvider, type ScopeProviderProps } from "./scope-provider.js";
export { useBean } from "./use-bean.js";
