import { Scope, createInjector } from "typed-inject";
import { classSource, dependenciesOf } from "../source.js";

export const header = "";

export function declare(bean) {
  const tokens = JSON.stringify(dependenciesOf(bean).map(({ key }) => key));
  return classSource(bean, { body: `static inject = ${tokens} as const;` });
}

const scopes = { singleton: Scope.Singleton, scoped: Scope.Singleton, transient: Scope.Transient };

export function open(beans, classes) {
  function provide(injector, { key, name, scope, byFactory }) {
    const Type = classes[name];
    if (!byFactory) return injector.provideClass(key, Type, scopes[scope]);
    const factory = Object.assign((need) => new Type(need), { inject: Type.inject });
    return injector.provideFactory(key, factory, scopes[scope]);
  }
  const injector = beans.filter((bean) => !bean.perRequest).reduce(provide, createInjector());
  // A class sees only what was provided before it, so those that lead to the value come after it.
  const pathTo = (bean) => [...bean.needs.filter((need) => need.perRequest).flatMap(pathTo), bean];
  return {
    tokenOf: (bean) => (bean.perRequest ? pathTo(bean) : bean.key),
    resolve: (token) => injector.resolve(token),
    enter(path) {
      const scope = path.reduce(provide, injector);
      const { key } = path.at(-1);
      return () => scope.resolve(key);
    },
    async request(path, value) {
      const scope = injector.provideValue("request", value);
      const handler = path.reduce(provide, scope).resolve(path.at(-1).key);
      await scope.dispose();
      return handler;
    },
  };
}
