import "reflect-metadata";
import { Container } from "typedi";
import { classSource } from "../source.js";

export const header = 'import { Inject, Service } from "typedi";';

export function declare(bean) {
  if (bean.byFactory) return classSource(bean);
  // Each container that `Container.of` makes has its own instance of a service.
  const decorator = bean.scope === "transient" ? "@Service({ transient: true })" : "@Service()";
  return classSource(bean, {
    decorator,
    annotate: (need) => need.isRequest && '@Inject("request")',
  });
}

/** TypeDI searches its services and handlers one by one, so those of the warm-up must go. */
export function forget() {
  Container.of().reset({ strategy: "resetServices" });
  Container.handlers.length = 0;
}

let requests = 0;

/** `@Service` has registered the classes. */
export function open(beans, classes) {
  for (const { name, needs } of beans.filter(({ byFactory }) => byFactory)) {
    const [Type, Need] = [classes[name], classes[needs[0].name]];
    Container.set({ id: Type, factory: (asker) => new Type(asker.get(Need)), transient: true });
  }
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => Container.get(token),
    enter(token) {
      const scope = Container.of(`request-${requests++}`);
      return () => scope.get(token);
    },
    request(token, value) {
      const id = `request-${requests++}`;
      const handler = Container.of(id).set("request", value).get(token);
      Container.reset(id);
      return handler;
    },
  };
}
