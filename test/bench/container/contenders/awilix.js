import { InjectionMode, Lifetime, asClass, asFunction, asValue, createContainer } from "awilix";
import { classSource } from "../source.js";

export const header = "";

export const declare = (bean) => classSource(bean);

const lifetimes = {
  singleton: Lifetime.SINGLETON,
  scoped: Lifetime.SCOPED,
  transient: Lifetime.TRANSIENT,
};

export function open(beans, classes) {
  // Awilix recommends CLASSIC in Node, as the faster to resolve.
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  for (const { key, name, scope, byFactory } of beans) {
    const Type = classes[name];
    // In this mode, the parameter's name says what it gets.
    if (byFactory) {
      container.register(
        key,
        asFunction((service0) => new Type(service0)),
      );
    } else container.register(key, asClass(Type, { lifetime: lifetimes[scope] }));
  }
  return {
    tokenOf: ({ key }) => key,
    resolve: (token) => container.resolve(token),
    enter(token) {
      const scope = container.createScope();
      return () => scope.resolve(token);
    },
    async request(token, value) {
      const scope = container.createScope();
      scope.register("request", asValue(value));
      const handler = scope.resolve(token);
      await scope.dispose();
      return handler;
    },
  };
}
