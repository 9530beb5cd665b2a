import { InjectionMode, Lifetime, asClass, asValue, createContainer } from "awilix";
import { classSource } from "../source.js";

export const header = "";

export const declare = (bean) => classSource(bean);

const lifetimes = { singleton: Lifetime.SINGLETON, transient: Lifetime.TRANSIENT };

export function open(beans, classes) {
  // Awilix recommends CLASSIC in Node, as the faster to resolve.
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  for (const { key, name, scope } of beans) {
    container.register(key, asClass(classes[name], { lifetime: lifetimes[scope] }));
  }
  return {
    tokenOf: ({ key }) => key,
    resolve: (token) => container.resolve(token),
    async request(token, value) {
      const scope = container.createScope();
      scope.register("request", asValue(value));
      const handler = scope.resolve(token);
      await scope.dispose();
      return handler;
    },
  };
}
