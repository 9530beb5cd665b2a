import { Scope, createInjector } from "typed-inject";
import { classSource, dependenciesOf } from "../source.js";

export const header = "";

export function declare(bean) {
  const tokens = JSON.stringify(dependenciesOf(bean).map(({ key }) => key));
  return classSource(bean, { body: `static inject = ${tokens} as const;` });
}

const scopes = { singleton: Scope.Singleton, transient: Scope.Transient };

export function open(beans, classes) {
  function provide(injector, { key, name, scope }) {
    return injector.provideClass(key, classes[name], scopes[scope]);
  }
  const injector = beans.filter((bean) => !bean.perRequest).reduce(provide, createInjector());
  // A class sees only what was provided before it, so those that lead to the value come after it.
  const pathTo = (bean) => [...bean.needs.filter((need) => need.perRequest).flatMap(pathTo), bean];
  return {
    tokenOf: (bean) => (bean.perRequest ? pathTo(bean) : bean.key),
    resolve: (token) => injector.resolve(token),
    async request(path, value) {
      const scope = injector.provideValue("request", value);
      const handler = path.reduce(provide, scope).resolve(path.at(-1).key);
      await scope.dispose();
      return handler;
    },
  };
}
